#include <cmath>

#include "modes/searching/picture/picture.h"
#include "support/size.h"
#include "base/text.h"

namespace splitgame::app {
namespace {

/// A square for each, in a grid that fills the area.
void paintConstraintTiles(const Strokes& strokes, const QRectF& area, const Folding& folding,
                          const QColor& slack, const QColor& tight) {
    const int count = sizeOf(folding.isUsed);
    double size = std::min(20.0, std::sqrt(area.width() * area.height() / count));
    while (std::floor(area.width() / size) * std::floor(area.height() / size) < count) size *= 0.98;
    const int across = static_cast<int>(area.width() / size);
    const double side = size > 5 ? size - 1.5 : size;
    strokes.painter.setRenderHint(QPainter::Antialiasing, size > 5);
    for (int id = 0; id < count; ++id) {
        const int row = id / across;
        strokes.painter.fillRect(
            QRectF(area.left() + id % across * size, area.top() + row * size, side, side),
            folding.isUsed[id] ? tight : slack);
    }
    strokes.painter.setRenderHint(QPainter::Antialiasing);
}

}  // namespace

void paintConstraints(const Strokes& strokes, const QRectF& area, const Folding& folding,
                      double faded) {
    constexpr double lineHeight = 16;
    constexpr std::size_t longestLine = 60;
    const Colors& palette = strokes.palette;
    const std::vector<Split>& splits = folding.proposed->protocol().splits;
    const int used = static_cast<int>(std::ranges::count(folding.isUsed, true));
    strokes.heading(area, qs(countText(sizeOf(splits), "split")) + " as constraints");
    strokes.line({area.left(), area.top() + 19, area.width(), 16},
                 faded > 0 ? qs(countText(used, "tight one")) + " kept, and the rest dropped"
                           : "each position is worth at least its parts",
                 faded > 0 ? palette.good : palette.muted, 12);
    const QColor slack = mix(palette.faint, palette.hover, faded),
                 tight = mix(palette.faint, palette.good, faded);
    QRectF line(area.left(), area.top() + 42, area.width(), lineHeight);
    const int room = static_cast<int>((area.bottom() - line.top()) / lineHeight);
    const int lines = sizeOf(splits) <= room ? sizeOf(splits) : std::min(12, room / 2);
    int written = 0;
    for (; written < lines; ++written) {
        const SplitId id = written * sizeOf(splits) / lines;
        if (splits[id].text().size() > longestLine) break;
        strokes.line(line, qs(splits[id].text()).replace(">=", "≥"),
                     mix(palette.muted, folding.isUsed[id] ? palette.good : palette.faint, faded),
                     12);
        if (!folding.isUsed[id] && faded > 0) {
            const double length = std::min(
                line.width(),
                QFontMetricsF(strokes.painter.font()).horizontalAdvance(qs(splits[id].text())) - 6);
            strokes.painter.drawLine(QLineF(line.left(), line.center().y() + 1,
                                            line.left() + faded * length, line.center().y() + 1));
        }
        line.translate(0, lineHeight);
    }
    if (written == sizeOf(splits)) return;
    strokes.line(line.translated(0, 4),
                 written > 0 ? "Those are examples. Each square is one:" : "Each square is one:",
                 palette.muted, 12);
    paintConstraintTiles(strokes, {QPointF(area.left(), line.bottom() + 10), area.bottomRight()},
                         folding, slack, tight);
}

}  // namespace splitgame::app
