#include "widgets/stance_diagram.h"

#include "base/text.h"
#include "notation/rule_words.h"
#include "notation/stance_words.h"
#include "widgets/shapes.h"

namespace splitgame::app {
namespace {

constexpr double diagramText = 12, diagramLine = 16;

/// A jump that is never taken is pale.
QColor paintJump(const Strokes& strokes, QPointF from, QPointF to, int speaker, double times) {
    const QColor colour = times > 0 ? strokes.palette.player(speaker) : strokes.palette.faint;
    QPainterPath path(from);
    path.lineTo(to);
    strokes.arrow(path, colour);
    return colour;
}

QString timesInAPlay(double mean) {
    return qs(timesText(mean)) + "×";
}

}  // namespace

QColor colourOf(const Stance& stance, const Colors& palette) {
    return palette.player(stance.backer == Stance::both ? none : stance.backer);
}

QRectF StanceDiagram::boxOf(const Stance& stance) const {
    const QSizeF size(std::min(0.37 * area.width(), 130.0), 40);
    const double down = std::array{0.0, 1.0, 0.5}[stance.backer];
    return {area.topLeft() + QPointF(stance.bit * (area.width() - size.width()),
                                     down * (area.height() - size.height())),
            size};
}

QString StanceDiagram::wordsFor(const Stance& stance) const {
    return qs(stanceText(stance) + "\n" + percentText(rule.ends[stance.index()], 1) + " end here");
}

QString StanceDiagram::text() const {
    QStringList lines;
    for (int from = 0; from < Stance::count; ++from) {
        const Stance stance = Stance::withIndex(from);
        lines += wordsFor(stance).replace('\n', ": ") + ". " + qs(jumpsText(rule, stance));
    }
    return lines.join('\n');
}

void StanceDiagram::paintJumps(const Strokes& strokes) const {
    constexpr double clearance = 4;
    for (int backer = 0; backer < 2; ++backer) {
        const QRectF left = boxOf({backer, 0}), right = boxOf({backer, 1});
        for (int bit = 0; bit < 2; ++bit) {
            const Stance alone{backer, bit}, turned{backer, 1 - bit}, together{Stance::both, bit};
            // The turn from this bit, above or below the other one.
            const double turns = rule.jumps[alone.index()][turned.index()],
                         y = left.center().y() + (bit == 0 ? -4 : 4);
            const std::array<double, 2> sides{left.right() + clearance, right.left() - clearance};
            const QColor colour =
                paintJump(strokes, {sides[bit], y}, {sides[1 - bit], y}, backer, turns);
            strokes.line({left.right(), bit == 0 ? y - diagramLine - 3 : y + 3,
                          right.left() - left.right(), diagramLine},
                         "turns " + timesInAPlay(turns), colour, diagramText, Qt::AlignHCenter);

            // The other player's two jumps, at the outer side of this bit's column.
            const QRectF own = boxOf(alone), shared = boxOf(together);
            const double inwards = bit == 0 ? 1 : -1, edge = bit == 0 ? own.left() : own.right();
            const std::array<double, 2> ends =
                backer == 0 ? std::array{own.bottom() + clearance, shared.top() - clearance}
                            : std::array{own.top() - clearance, shared.bottom() + clearance};
            for (const int back : {0, 1}) {
                const auto timesAt = [&](int of) {
                    const int lone = Stance{backer, of}.index(),
                              joint = Stance{Stance::both, of}.index();
                    return back == 0 ? rule.jumps[lone][joint] : rule.jumps[joint][lone];
                };
                const double x = edge + inwards * (5 + 9 * back), middle = (ends[0] + ends[1]) / 2;
                const QColor ink = paintJump(strokes, {x, ends[back]}, {x, ends[1 - back]},
                                             1 - backer, timesAt(bit));
                if (bit == 1) continue;
                // One name serves both columns, nearer to the stance that its jump leaves.
                const QString arrow = ends[back] < middle ? "↓" : "↑";
                strokes.line(
                    {area.left(), ends[back] < middle ? middle - diagramLine : middle, area.width(),
                     diagramLine},
                    QStringList{arrow, timesInAPlay(timesAt(0)), qs(playerName(1 - backer)),
                                back == 0 ? "seconds" : "withdraws", timesInAPlay(timesAt(1)),
                                arrow}
                        .join(' '),
                    ink, diagramText, Qt::AlignHCenter);
            }
        }
    }
}

void StanceDiagram::paintBoxes(const Strokes& strokes) const {
    for (int index = 0; index < Stance::count; ++index) {
        const Stance stance = Stance::withIndex(index);
        const QColor colour = colourOf(stance, strokes.palette);
        paintBox(strokes.painter, boxOf(stance), colour, mix(strokes.palette.panel, colour, 0.12),
                 5);
        strokes.paragraph(boxOf(stance).adjusted(0, 5, 0, 0), wordsFor(stance), strokes.palette.ink,
                          diagramText, Qt::AlignHCenter);
    }
}

}  // namespace splitgame::app
