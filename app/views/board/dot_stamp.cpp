#include "views/board/dot_stamp.h"

#include <algorithm>
#include <cmath>

namespace splitgame::app {
namespace {

/// Two channels at a time, each in half of a word.
QRgb blended(QRgb under, QRgb over, std::uint32_t part) {
    constexpr std::uint32_t alternate = 0x00FF00FF;
    const std::uint32_t rest = 256 - part;
    return ((((under & alternate) * rest + (over & alternate) * part) >> 8) & alternate) |
           ((((under >> 8) & alternate) * rest + ((over >> 8) & alternate) * part) & ~alternate);
}

}  // namespace

DotStamp::DotStamp(double radius, bool isSquare)
    : reach_(static_cast<int>(std::ceil(radius - 0.15))), side_(2 * reach_ + 1) {
    for (int phase = 0; phase < phases * phases; ++phase) {
        const int column = phase % phases, line = phase / phases;
        for (int y = -reach_; y <= reach_; ++y) {
            for (int x = -reach_; x <= reach_; ++x) {
                const double across = std::abs(x + 0.5 - (column + 0.5) / phases),
                             down = std::abs(y + 0.5 - (line + 0.5) / phases);
                const double distance =
                    isSquare ? std::max(across, down) : std::hypot(across, down);
                coverage_.push_back(static_cast<std::uint16_t>(
                    256 * std::clamp(radius + 0.5 - distance, 0.0, 1.0)));
            }
        }
    }
}

void DotStamp::press(QImage& image, QPointF centre, QRgb colour) const {
    const int fineX = static_cast<int>(centre.x() * phases),
              fineY = static_cast<int>(centre.y() * phases);
    const int left = fineX / phases - reach_, top = fineY / phases - reach_, width = image.width();
    if (left < 0 || top < 0 || left + side_ > width || top + side_ > image.height()) return;
    auto covered = coverage_.begin() +
                   std::ptrdiff_t{fineY % phases * phases + fineX % phases} * side_ * side_;
    QRgb* pixels = reinterpret_cast<QRgb*>(image.scanLine(top)) + left;
    for (int y = 0; y < side_; ++y) {
        for (int x = 0; x < side_; ++x) {
            QRgb& pixel = pixels[y * width + x];
            pixel = blended(pixel, colour, *covered++);
        }
    }
}

}  // namespace splitgame::app
