#include "base/text.h"
#include "ceiling/polynomial_check.h"
#include "formats/polynomial_reader.h"
#include "lessons/ceiling_walk.h"
#include "modes/learning/exhibits/exhibit.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// A protocol round by round, between what stopping would win and a ceiling that only falls.
class CeilingExhibit final : public Exhibit {
public:
    explicit CeilingExhibit(const Props& props) : Exhibit(props.spec) {
        constexpr int mostRounds = 6;
        const Polynomial ceiling =
            readPolynomial(props.step.polynomial.empty() ? paperPolynomial : props.step.polynomial);
        if (checkPolynomial(ceiling, props.stop).outcome != PolynomialVerdict::Proved)
            throw InputError("its polynomial is not a proved ceiling");
        sums_ = walkUnderCeiling(*props.analysis, ceiling, mostRounds);
    }

    void paint(Canvas& canvas, const QRectF& area) const override {
        const Colors& palette = canvas.palette;
        const double low = std::ranges::min(sums_, {}, &CeilingSums::stopping).stopping.get_d();
        const PlotBox plot{area.adjusted(60, 44, -520, -84),
                           {0, low, std::max(1.0, 1.0 * lastOwnBeat()),
                            std::max(1e-9, sums_[0].ceiling.get_d() - low)}};
        QPolygonF above, below;
        for (int round = 0; round <= beat(); ++round) {
            above += plot.map(round, sums_[round].ceiling.get_d());
            below += plot.map(round, sums_[round].stopping.get_d());
        }
        paintBetween(canvas.painter, above, below, palette.chrome);
        paintSums(canvas, above, &CeilingSums::ceiling, palette.error, area.top() + 14);
        paintSums(canvas, below, &CeilingSums::stopping, palette.good, area.bottom() - 54);
        for (int round = 0; round <= lastOwnBeat(); ++round)
            canvas.label({plot.map(round, low).x(), area.bottom() - 18},
                         round == 0 ? "start" : QString("round %1").arg(round), palette.muted);

        QRectF words(area.right() - 430, area.top() + 10, 430, 0);
        for (const auto& [colour, text] :
             {std::pair(palette.error,
                        "The ceiling rates every position. No split raises the sum of the ratings, "
                        "so this line can only fall."),
              {palette.good,
               "What stopping after that round would win. No position wins more than its rating, "
               "so this line stays below."}}) {
            words.moveTop(canvas.paragraph(words, text, colour) + 26);
        }
    }

    QString caption() const override {
        if (beat() == 0) return "The red rating of the start is all that there is to spend.";
        if (sums_[beat()].ceiling == sums_[beat() - 1].ceiling)
            return "This round costs the ceiling nothing, but no round can add to it.";
        return "After another round, the ratings of all the positions add up to less than before.";
    }
    QString nextName(Audience /*audience*/) const override { return "Next round"; }

private:
    int lastOwnBeat() const override { return sizeOf(sums_) - 1; }

    void paintSums(Canvas& canvas, const QPolygonF& points, Rational CeilingSums::* sum,
                   const QColor& colour, double labelsAt) const {
        paintLine(canvas.painter, {colour, 4}, points);
        for (int round = 0; round < points.size(); ++round) {
            canvas.strokes.dot(points[round], 7, colour);
            canvas.figure({points[round].x(), labelsAt},
                          qs(decimal(sums_[round].*sum, 3, Rounding::Nearest)), colour);
        }
    }

    std::vector<CeilingSums> sums_;
};

}  // namespace

ExhibitPtr ceilingExhibit(const Props& props) {
    return std::make_shared<CeilingExhibit>(props);
}

}  // namespace splitgame::app
