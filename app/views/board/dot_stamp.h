#pragma once

#include <QImage>
#include <vector>

namespace splitgame::app {

/// A round or square dot with a soft edge, ready to be pressed into an image. A million of them
/// take a few hundredths of a second, where QPainter would need seconds.
class DotStamp {
public:
    /// In pixels.
    DotStamp(double radius, bool isSquare);

    /// The image is premultiplied ARGB. A dot that does not lie wholly inside it is left out.
    void press(QImage& image, QPointF centre, QRgb colour) const;

private:
    /// A dot's centre is rounded to this part of a pixel.
    static constexpr int phases = 4;

    int reach_;
    int side_;
    /// For each phase down and across, how much of each pixel is covered, out of 256.
    std::vector<std::uint16_t> coverage_;
};

}  // namespace splitgame::app
