#include <cmath>

#include "base/text.h"
#include "modes/searching/picture/picture.h"
#include "support/size.h"
#include "widgets/card_painter.h"

namespace splitgame::app {
namespace {

/// How far the move of one act has come in a frame of another, or of the same.
double progressOf(Act act, const Frame& frame, double motion) {
    if (frame.act == act) return motion;
    return frame.act > act ? 1 : 0;
}

/// The laps in rows, which slide onto the first and close.
class LapsPainter {
public:
    LapsPainter(const Strokes& strokes, const Folding& folding, const QRectF& area)
        : strokes_(strokes),
          palette_(strokes.palette),
          folding_(folding),
          area_(area),
          unit_(unitFor(folding.laps[0].head)),
          card_(cardSize(unit_ == Unit::Percent ? 74 : 62, folding.laps[0].head.players())),
          mass_(unit_ == Unit::Percent ? 100 : folding.laps[0].head.mass().get_d()),
          places_(std::min(7, placesToShow(mass_ * (folding.limit - folding.laps[0].rate)))) {}

    /// Where the closed cycle ends.
    double bottom() const { return area_.top() + 30 + card_.height() + 44; }
    /// What the head is worth at this rate, in the unit of its card.
    QString worth(double rate) const {
        return qs(fixedText(rate * mass_, places_)) + (unit_ == Unit::Percent ? "%" : "");
    }

    void paint(double folded) const {
        const std::vector<Folding::Lap>& laps = folding_.laps;
        const double pitch = card_.height() + 52;
        const int rows = std::clamp(static_cast<int>(area_.height() / pitch), 2, sizeOf(laps));
        strokes_.heading(area_, folded < 0.5
                                    ? "One position inside the protocol, again and again"
                                    : "One position inside the protocol, and its way back");
        for (int row = folded < 1 ? rows - 1 : 0; row >= 0; --row) {
            // The rows in the middle are left out if there are too many.
            const int lap = row == rows - 1 ? sizeOf(laps) - 1 : row;
            strokes_.painter.setOpacity(row == 0 ? 1 : std::pow(1 - folded, 2));
            const QRectF head(
                {area_.left() + labelWidth, area_.top() + 30 + row * pitch * (1 - folded)}, card_);
            if (row == 0 || folded < 0.3) paintLabel(laps[lap], head, row == 0 && folded > 0.5);
            paintLap(laps[lap], head, row == 0 ? folded : 0,
                     row == rows - 2 && folded == 0 ? sizeOf(laps) - rows : 0);
        }
        strokes_.painter.setOpacity(1);
    }

private:
    static constexpr double labelWidth = 104, linkWidth = 46;

    void paintLabel(const Folding::Lap& lap, const QRectF& head, bool isUnknown) const {
        const QRectF box(area_.left(), head.center().y() - 17, labelWidth - 8, 16);
        QString when = lap.iteration == 0 ? "stopping" : QString("iteration %1").arg(lap.iteration);
        if (!folding_.isSearchsOwn && lap.iteration > 0) when = qs(countText(lap.iteration, "lap"));
        strokes_.line(box, isUnknown ? "at all times" : when, palette_.muted, 12);
        strokes_.line(box.translated(0, 18), "worth " + (isUnknown ? "x" : worth(lap.rate)),
                      isUnknown ? palette_.cycle : palette_.ink, 13, Qt::AlignLeft,
                      QFont::DemiBold);
    }

    QColor colourOf(const Folding::Link& link) const {
        return link.speaker == none ? palette_.cycle : palette_.player(link.speaker);
    }
    static QString nameOf(const Folding::Link& link) {
        if (link.speaker == none && link.factor == 1) return "gives up";
        return link.speaker == none ? QString("× %1").arg(link.factor)
                                    : qs(playerName(link.speaker));
    }

    void paintLap(const Folding::Lap& lap, const QRectF& head, double closed,
                  int lapsLeftOut) const {
        strokes_.card(head, lap.head, unit_, palette_.cycle);
        if (lap.links.empty()) {
            strokes_.line(
                {head.right() + 12, head.top(), area_.right() - head.right() - 12, head.height()},
                "The chain ends: this value rests on no older copy.", palette_.muted, 12);
            return;
        }
        const int room =
            static_cast<int>((area_.right() - head.right()) / (card_.width() + linkWidth));
        const int between = sizeOf(lap.links) - 1, shown = std::min(between, std::max(2, room));
        QRectF card = head;
        for (int slot = 0; slot < shown; ++slot) {
            const Folding::Link& link = lap.links[slot == shown - 1 ? between - 1 : slot];
            const bool skips = slot == shown - 1 && shown < between;
            const QColor colour = skips ? palette_.muted : colourOf(link);
            QPainterPath path({card.right() + 3, card.center().y()});
            path.lineTo(card.right() + linkWidth - 5, card.center().y());
            strokes_.arrow(path, colour);
            strokes_.line({card.right() + 1, card.center().y() - 19, linkWidth - 2, 14},
                          skips ? QString("%1 steps").arg(between - slot) : nameOf(link), colour,
                          11, Qt::AlignCenter, QFont::Medium);
            if (!skips && link.speaker != none) {
                QPainterPath otherPart({card.right() + 12, card.center().y()});
                otherPart.quadTo({card.right() + 24, card.center().y() + 2},
                                 {card.right() + 26, card.bottom() + 6});
                strokes_.arrow(otherPart, palette_.faint, 1.2);
            }
            card.translate(card_.width() + linkWidth, 0);
            strokes_.card(card, link.to, unit_, palette_.line);
        }
        paintWayBack(lap.links.back(), head, card, closed, lapsLeftOut);
    }

    /// Down to the next row's first card, or once the cycle is closed, up to this row's.
    void paintWayBack(const Folding::Link& link, const QRectF& head, const QRectF& last,
                      double closed, int lapsLeftOut) const {
        constexpr double drop = 24, radius = 10;
        const double y = head.bottom() + drop, from = last.center().x() + 14,
                     to = head.center().x() - 10;
        const double end = y + (drop - 2) * (1 - 2 * closed) + (closed > 0.5 ? 2 : 1);
        QPainterPath path({from, last.bottom() + 2});
        path.lineTo(from, y - radius);
        path.quadTo({from, y}, {from - radius, y});
        path.lineTo(to + radius, y);
        path.quadTo({to, y}, {to, (y + end) / 2});
        path.lineTo(to, end);
        strokes_.arrow(path, colourOf(link), 1.6 + closed);
        QString words = link.factor != 1 ? nameOf(link) + ", a scaling" : nameOf(link);
        if (const std::string mirror = mirrorText(link.to, folding_.laps[0].head); !mirror.empty())
            words += ", " + qs(mirror);
        if (lapsLeftOut > 0) words += ", and " + qs(countText(lapsLeftOut, "more lap"));
        strokes_.line({to + 16, y + 3, area_.right() - to - 16, 14}, words, colourOf(link), 11,
                      Qt::AlignLeft, QFont::Medium);
    }

    const Strokes& strokes_;
    const Colors& palette_;
    const Folding& folding_;
    QRectF area_;
    Unit unit_;
    QSizeF card_;
    double mass_;
    int places_;
};

void paintClimb(const Strokes& strokes, const QRectF& area, const Folding& folding,
                const LapsPainter& laps, double risen) {
    const Colors& palette = strokes.palette;
    const double first = folding.laps[0].rate, gain = folding.limit - first;
    if (gain < 1e-9) {
        strokes.paragraph(area, "More laps would add less than a billionth.", palette.muted);
        return;
    }
    constexpr int mostDots = 12;
    const int needed =
        static_cast<int>(std::clamp(std::log(0.01) / std::log(folding.returning), 5.0, 1e6));
    const int stride = (needed + mostDots - 1) / mostDots, dots = needed / stride;
    const PlotBox plot{area.adjusted(10, 24, -10, -36), {0, 0, 1.0 * dots, 1}};
    paintLine(strokes.painter, {palette.good, 1.2, Qt::DashLine},
              {plot.map(0, 1), plot.map(dots, 1)});
    strokes.line({area.left(), area.top(), area.width(), 16},
                 "the cycle's limit, x = " + laps.worth(folding.limit), palette.good, 13,
                 Qt::AlignRight, QFont::DemiBold);
    QPolygonF curve;
    for (int dot = 0; dot <= dots; ++dot) {
        strokes.line(centredAt(plot.map(dot, 0) + QPointF(0, 15), {40, 14}),
                     "+" + QString::number(dot * stride), palette.muted, 11, Qt::AlignCenter);
        if (dot <= risen * dots)
            curve += plot.map(dot, (folding.rateAfter(dot * stride) - first) / gain);
    }
    strokes.line({area.left(), area.bottom() - 14, area.width(), 14}, "more laps", palette.muted,
                 11, Qt::AlignCenter);
    paintLine(strokes.painter, {palette.cycle, 2}, curve);
    for (const QPointF& point : curve) strokes.dot(point, 3.5, palette.cycle, false);
    strokes.dot(curve[0], 4, palette.ink);
    strokes.line(
        {curve[0].x() + 26, curve[0].y() - 12, area.width() - 40, 16},
        (folding.isSearchsOwn ? "the search's chain: " : "the chain: ") + laps.worth(first),
        palette.ink, 13);
}

}  // namespace

void paintFolding(const Strokes& strokes, const QRectF& area, const Frame& frame, double motion) {
    constexpr double listWidth = 256, gap = 26, mostWidth = 900;
    const Folding& folding = *frame.folding;
    const double margin = std::max(0.0, area.width() - mostWidth) / 2;
    const QRectF left = area.adjusted(margin, 2, -margin - listWidth - gap, -6);
    paintConstraints(strokes, {left.right() + gap, left.top(), listWidth, left.height()}, folding,
                     progressOf(Act::Fade, frame, motion));
    if (folding.laps.empty()) {
        strokes.painter.setFont(uiFont(13));
        paintPlaceholder(strokes.painter, left,
                         frame.options.scalingStep
                             ? "No position of this protocol leads back to itself."
                             : "Without scaling, every step leads to a lighter position, so play "
                               "can never come back.");
        return;
    }
    const LapsPainter laps(strokes, folding, left);
    const double folded = progressOf(Act::Fold, frame, motion);
    laps.paint(folded);
    if (folded < 1) return;
    const QString leaving = laps.worth(folding.limit * (1 - folding.returning));
    const double bottom = strokes.paragraph(
        {left.left(), laps.bottom() + 8, left.width(), 0},
        QString(
            "%1 of the mass comes back, and is worth as much of x. The rest leaves the cycle as "
            "the splits' other parts, and is worth %2. So x is at least the sum:")
            .arg(qs(chanceText(folding.returning)), leaving),
        strokes.palette.ink);
    strokes.line({left.left(), bottom + 8, left.width(), 26},
                 QString("x ≥ %1 + %2 · x").arg(leaving, qs(valueText(folding.returning, 5))),
                 strokes.palette.cycle, 18, Qt::AlignLeft, QFont::DemiBold);
    if (frame.act == Act::Rise) {
        paintClimb(strokes, {QPointF(left.left(), bottom + 44), left.bottomRight()}, folding, laps,
                   motion);
    }
}

}  // namespace splitgame::app
