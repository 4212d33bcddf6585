#include "base/text.h"
#include "ceiling/landmarks.h"
#include "modes/learning/exhibits/exhibit.h"
#include "shipped/library.h"
#include "shipped/shipped_ceiling.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// The bounds on the two-player value, closing in from both sides.
class GapExhibit final : public Exhibit {
public:
    explicit GapExhibit(const Props& props) : Exhibit(props.spec) {
        for (const Landmark& mark : publishedBounds)
            rows_.push_back({mark.label, mark.text, mark.value, mark.isUpper});
        const Position start = Position::uniform(2, Rational(1, 4));
        const Rational best = libraryValue(start).value,
                       ceiling = shippedCeiling().bounds.at(start);
        rows_.push_back({"Splitgame's protocol", qs(decimal(best, 5, Rounding::Down)), best.get_d(),
                         false, true});
        rows_.push_back({"Splitgame's ceiling", qs(decimal(ceiling, 5, Rounding::Up)),
                         ceiling.get_d(), true, true});
        std::ranges::stable_sort(rows_, {}, &Row::value);
        open_ = {best.get_d(), ceiling.get_d()};
    }

    void paint(Canvas& canvas, const QRectF& area) const override {
        const Colors& palette = canvas.palette;
        const double pitch = (area.height() - 40) / sizeOf(rows_);
        const PlotBox plot{area.adjusted(440, 40, -10, 0), {0.33, 0, 0.05, 1}};
        const QRectF gap(plot.map(open_.first, 1), plot.map(open_.second, 0));
        canvas.painter.fillRect(gap, palette.gold);
        canvas.label({gap.center().x(), area.top() + 16}, "still open", palette.gold, QFont::Bold);
        for (int index = 0; index < sizeOf(rows_); ++index) {
            const Row& row = rows_[index];
            const QRectF line(area.left(), plot.box.top() + index * pitch, 420, pitch);
            const QColor colour = row.isUpper ? palette.error : palette.good;
            const QFont::Weight weight = row.isOurs ? QFont::Bold : QFont::Normal;
            canvas.text(line, row.name, palette.ink, Qt::AlignLeft, weight);
            canvas.text(line, row.figure, colour, Qt::AlignRight, weight);
            const double end = plot.map(row.value, 0).x(),
                         edge = row.isUpper ? plot.box.right() : plot.box.left();
            canvas.painter.fillRect(
                QRectF(QPointF(edge, line.center().y() - 12), QPointF(end, line.center().y() + 12))
                    .normalized(),
                row.isOurs ? colour : mix(palette.panel, colour, 0.45));
        }
    }

    QString caption() const override {
        return "Green is what some protocol reaches, and red is what none can. The true value lies "
               "in the strip between.";
    }

private:
    struct Row {
        QString name;
        QString figure;
        double value = 0;
        bool isUpper = false;
        bool isOurs = false;
    };
    std::vector<Row> rows_;
    std::pair<double, double> open_;
};

}  // namespace

ExhibitPtr gapExhibit(const Props& props) {
    return std::make_shared<GapExhibit>(props);
}

}  // namespace splitgame::app
