#include "modes/inspecting/gap_view.h"

#include "hints/advisor.h"
#include "shipped/shipped_ceiling.h"

namespace splitgame::app {
namespace {

/// Alice's entries run from 0 to `gapExtent` in halves.
constexpr int gapExtent = 24;
constexpr int gapSide = 2 * gapExtent + 1;

}  // namespace

GapView::GapView(Workspace& workspace)
    : workspace_(workspace),
      showing_(
          makeCombo("boundShown", "What the map shows", {"Gap", "Best known", "Ceiling"},
                    "All are success probabilities. The best known value is an estimate here.")),
      bob_{makeSpin("bobZero", "Bob's bit 0", 1, gapExtent),
           makeSpin("bobOne", "Bob's bit 1", 1, gapExtent)},
      words_(makeParagraph("gapWords", {}, "note")),
      map_(new HeatMap("gapMap", "Bounds over a slice")),
      curves_(new Chart("gapCurves", "Bounds along a line")),
      chosen_(gapExtent, gapExtent) {
    for (QSpinBox* entry : bob_) {
        entry->setValue(gapExtent / 2);
        connect(entry, &QSpinBox::valueChanged, this, &GapView::compute);
    }
    setLayout(
        column({words_, makeParagraph("gapHelp", "Click the map for another position.", "small"),
                row({showing_, makeLabel("Bob", "muted"), bob_[0], bob_[1]}, 4), map_, curves_}));
    connect(showing_, &QComboBox::currentIndexChanged, this, &GapView::display);
    connect(map_, &HeatMap::chosen, this, [this](int x, int y) {
        chosen_ = {x, y};
        display();
    });
    display();
}

void GapView::showEvent(QShowEvent* /*event*/) {
    if (samples_.empty()) compute();
}

void GapView::compute() {
    computing_.start(
        [c = static_cast<double>(bob_[0]->value()),
         d = static_cast<double>(bob_[1]->value())](const Job::Context& /*job*/) {
            std::vector<Sample> samples;
            for (int cell = 0; cell < gapSide * gapSide; ++cell) {
                const int up = cell / gapSide;
                const std::array position{cell % gapSide / 2.0, up / 2.0, c, d};
                const double mass = position[0] + position[1] + c + d;
                samples.push_back({Advisor::shared().estimate(position) / mass,
                                   shippedCeiling().bounds.approximate(position) / mass});
            }
            return samples;
        },
        [this](std::vector<Sample> samples) {
            samples_ = std::move(samples);
            display();
        },
        [this](const QString& reason) { workspace_.complain("draw the bounds", reason); });
}

QString GapView::wordsFor(QPoint cell) const {
    const bool isUniform = cell.x() == cell.y() && cell.x() == 2 * bob_[0]->value() &&
                           cell.x() == 2 * bob_[1]->value();
    const auto [lower, upper] = samples_[cell.y() * gapSide + cell.x()];
    return QString("At (%1,%2,%3,%4)%8 the best play wins between ≈ %5 and %6, a gap of %7.")
        .arg(cell.x() / 2.0)
        .arg(cell.y() / 2.0)
        .arg(bob_[0]->value())
        .arg(bob_[1]->value())
        .arg(lower, 0, 'f', 4)
        .arg(upper, 0, 'f', 4)
        .arg(std::max(0.0, upper - lower), 0, 'f', 4)
        .arg(isUniform ? ", the usual start," : "");
}

void GapView::display() {
    HeatMap::Grid grid{.side = gapSide,
                       .xTitle = QString("Alice's bit 0, from 0 to %1").arg(gapExtent),
                       .yTitle = "Alice's bit 1",
                       .placeholder = "Computing…",
                       .chosen = chosen_};
    Plot plot{.xTitle = QString("Alice's bit 0: the x of (x, %1, %2, %3)")
                            .arg(chosen_.y() / 2.0)
                            .arg(bob_[0]->value())
                            .arg(bob_[1]->value())};
    const bool showsGap = showing_->currentIndex() == 0;
    plot.series = showsGap
                      ? QList<Plot::Series>{{"gap", Plot::Violet}}
                      : QList<Plot::Series>{{"best known", Plot::Good}, {"ceiling", Plot::Gold}};
    if (showsGap) plot.yTitle = "The gap along the marked row";
    for (int cell = 0; cell < std::ssize(samples_); ++cell) {
        const auto [lower, upper] = samples_[cell];
        const double gap = std::max(0.0, upper - lower), x = cell % gapSide / 2.0;
        const bool isOnLine = cell / gapSide == chosen_.y();
        grid.cells.push_back({std::array{gap, lower, upper}[showing_->currentIndex()], isOnLine});
        if (isOnLine) plot.series[0].points += QPointF(x, showsGap ? gap : lower);
        if (isOnLine && !showsGap) plot.series[1].points += QPointF(x, upper);
    }
    grid.describe = [this](int x, int y) { return wordsFor({x, y}); };
    words_->setText(samples_.empty() ? "" : wordsFor(chosen_));
    map_->setGrid(std::move(grid));
    curves_->setPlot(std::move(plot));
}

}  // namespace splitgame::app
