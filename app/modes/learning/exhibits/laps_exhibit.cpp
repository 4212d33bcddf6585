#include <cmath>

#include "base/text.h"
#include "modes/learning/exhibits/exhibit.h"
#include "protocol/insights.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// A cycle, and what the protocol is worth if play may go round once, twice, and for ever.
class LapsExhibit final : public Exhibit {
public:
    explicit LapsExhibit(const Props& props) : Exhibit(props.spec), analysis_(props.analysis) {
        const std::vector<Cycle> cycles = listCycles(*analysis_, props.stop);
        if (cycles.empty()) throw InputError("this protocol has no cycle");
        const Graph& graph = analysis_->graph();
        const NodeId head = props.step.select ? graph.find(*props.step.select) : cycles[0].head;
        if (head == none || !analysis_->isOnCycle(head))
            throw InputError("the selected position is on no cycle");
        split_ = graph.split(analysis_->strategy()[head]);
        returning_ = analysis_->returning(head);
        writeEquation(analysis_->rate(head));
        splits_ = sizeOf(analysis_->components()[analysis_->components().of(head)]);
        const Position& start = analysis_->protocol().start;
        isSuccess_ = head != Graph::start || !hasShortEntries(start);
        values_ = unrolledValues(*analysis_, head, mostLaps);
        values_.push_back(analysis_->approximateRate(Graph::start));
        for (double& value : values_) value *= isSuccess_ ? 1 : start.mass().get_d();
    }

    void paint(Canvas& canvas, const QRectF& area) const override {
        const QRectF left =
            centredAt({area.left() + 235, area.center().y()}, {470, leastSize.height()});
        const double motion = std::exchange(canvas.motion, 1);
        splits_ == 1 ? paintOneSplit(canvas, left.adjusted(0, 0, 0, -equationRoom))
                     : paintLoop(canvas, left);
        if (beat() > mostLaps)
            canvas.label({left.center().x(), left.bottom() - 16}, equation_, canvas.palette.cycle,
                         QFont::Bold, 28);
        canvas.motion = motion;
        paintColumns(canvas, area.adjusted(510, 0, 0, 0));
    }

    QString caption() const override {
        if (beat() == 0) return "With no lap at all, the players stop at this position.";
        if (beat() > mostLaps)
            return "As a cycle, the splits of one lap serve for all laps. Call this position's "
                   "worth "
                   "v. It is what the plays win that never come back, and v again for the part "
                   "that does. So v " +
                   worth_ + outOf_ + ".";
        if (beat() == 1)
            return "Now they may go on from there once, and must stop when they come back.";
        const bool passes =
            isSuccess_ && values_[beat() - 1] <= 1.0 / 3 && values_[beat()] > 1.0 / 3;
        return (passes ? "This lap takes the score past 1/3"
                       : "This lap gains less than the last") +
               qs(", and written out it costs " + countText(splits_, "more split") + ".");
    }
    QString nextName(Audience /*audience*/) const override {
        return beat() < mostLaps ? "One more lap" : "For ever";
    }

private:
    static constexpr int mostLaps = 4;
    static constexpr double equationRoom = 40;
    int lastOwnBeat() const override { return mostLaps + 1; }

    /// v = g + r·v, where r is the part that comes back. In the numbers of the card.
    void writeEquation(const ProvedValue& rate) {
        const Position& card = split_.value().whole();
        const bool isWhole = unitFor(card) == Unit::WholeNumbers;
        const Rational worth = rate.value * (isWhole ? card.mass() : 100),
                       back = returning_.exact.value_or(exactly(returning_.approximate)),
                       gain = worth * (1 - back);
        const auto isShort = [](const Rational& number) { return number.get_str().size() <= 7; };
        const bool isExact =
            rate.exact && returning_.exact && isShort(worth) && isShort(back) && isShort(gain);
        const auto textOf = [&](const Rational& number) {
            return qs(isExact ? number.get_str() : digitsText(number.get_d(), 4));
        };
        const QString sign = isExact ? "=" : "≈", unit = isWhole ? "" : "%";
        equation_ = QString("v %1 %2%3 + %4 · v").arg(sign, textOf(gain), unit, textOf(back));
        worth_ = sign + " " + textOf(worth) + unit;
        outOf_ = isWhole ? ", out of the card's weight of " + qs(shortText(card.mass())) : "";
        if (Canvas::widthOf(equation_ + worth_, QFont::Bold, 28) < 390)
            equation_ += ", so v " + worth_;
    }

    QString returningText() const {
        return (returning_.exact && returning_.exact->get_den() < 100
                    ? qs(returning_.exact->get_str())
                    : qs(chanceText(returning_.approximate))) +
               " comes back";
    }

    void paintOneSplit(Canvas& canvas, const QRectF& area) const {
        const Split& split = split_.value();
        SplitPicture picture{split.whole(), split};
        for (const Position& part : split.parts()) {
            picture.partNotes += Ray(part) == Ray(split.whole())
                                     ? returningText()
                                     : "wins " + qs(lowerText(analysis_->valueOf(part)));
        }
        picture.paint(canvas, area);
    }

    void paintLoop(Canvas& canvas, const QRectF& area) const {
        const Position& head = split_.value().whole();
        const Unit unit = unitFor(head);
        const QSizeF size = Canvas::cardSize(head, unit);
        const QPointF centre = area.center() - QPointF(20, 70);
        canvas.card(centre, head, unit, true, canvas.palette.cycle);
        const QPointF from = centre + QPointF(0, size.height() / 2 + 4),
                      to = centre + QPointF(size.width() / 2 + 10, 0);
        QPainterPath path(from);
        path.cubicTo(from + QPointF(0, 190), to + QPointF(260, 0), to);
        canvas.arrow(path, canvas.palette.cycle);
        canvas.label({area.center().x(), from.y() + 150}, returningText(), canvas.palette.cycle,
                     QFont::DemiBold);
    }

    void paintColumns(Canvas& canvas, const QRectF& area) const {
        const Colors& palette = canvas.palette;
        const double range = std::max(1e-12, values_.back() - values_[0]),
                     pitch = area.width() / sizeOf(values_);
        const PlotBox plot{area.adjusted(0, 80, 0, -72),
                           {0, values_[0] - range / 4, area.width(), 1.25 * range}};
        canvas.text({area.topLeft(), QSizeF(area.width(), Canvas::lineHeight)},
                    isSuccess_ ? "The protocol's score (the bars begin above 0)"
                               : "What the position is worth (the bars begin above 0)",
                    palette.muted);
        const bool hasLine = isSuccess_ && values_[0] <= 1.0 / 3 && values_.back() >= 1.0 / 3;
        if (hasLine) canvas.oneThird(plot);
        for (int laps = 0; laps <= beat(); ++laps) {
            const bool isLimit = laps > mostLaps;
            const double before = values_[std::max(0, laps - 1)], x = (laps + 0.5) * pitch;
            const QPointF top =
                plot.map(x, laps == beat() ? std::lerp(before, values_[laps], canvas.motion)
                                           : values_[laps]);
            canvas.painter.fillRect(
                QRectF(top - QPointF(38, 0), QPointF(top.x() + 38, plot.box.bottom())),
                palette.hover);
            canvas.painter.fillRect(
                QRectF(top - QPointF(38, 0), plot.map(x + 38, isLimit ? values_[0] : before)),
                isLimit ? palette.cycle : palette.good);
            // A column that falls just short must not hide the line with its figure.
            const double shortfall = top.y() - plot.map(0, 1.0 / 3).y(),
                         lift = hasLine && shortfall > 0 && shortfall < 36 ? shortfall : 0;
            canvas.figure(top - QPointF(0, 20 + lift), qs(valueText(values_[laps] + 1e-12, 5)),
                          palette.ink);
            const QColor ink = isLimit ? palette.cycle : palette.muted;
            canvas.label({top.x(), area.bottom() - 50},
                         isLimit ? "for ever" : qs(countText(laps, "lap")), ink);
            canvas.label({top.x(), area.bottom() - 18},
                         qs(countText(isLimit ? splits_ : laps * splits_, "split")), ink,
                         QFont::DemiBold);
        }
    }

    AnalysisPtr analysis_;
    /// Of the position at which the laps are counted.
    std::optional<Split> split_;
    Returning returning_;
    QString equation_;
    /// Its solution, such as "= 6".
    QString worth_;
    QString outOf_;
    /// On the cycle.
    int splits_ = 0;
    /// Whether the values are success probabilities, or else in the start's whole numbers.
    bool isSuccess_ = true;
    std::vector<double> values_;
};

}  // namespace

ExhibitPtr lapsExhibit(const Props& props) {
    return std::make_shared<LapsExhibit>(props);
}

}  // namespace splitgame::app
