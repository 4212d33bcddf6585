

#include "base/text.h"
#include "modes/searching/picture/picture.h"
#include "support/size.h"

namespace splitgame::app {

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
    const QString all = qs(countText(sizeOf(splits), "constraint"));
    strokes.paragraph(line.translated(0, 6),
                      written > 0 ? QString("That is %1 of the %2.").arg(written).arg(all)
                                  : "The numbers are too long to write out the " + all + ".",
                      palette.muted, 12);
}

}  // namespace splitgame::app
