#include "modes/searching/search_chart.h"

#include "ceiling/landmarks.h"
#include "protocol/account.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

QList<QPointF> estimatesOf(const SearchRun& run, int count) {
    QList<QPointF> points;
    for (const SearchProgress& progress : std::span(run.passes()).first(count))
        points +=
            QPointF(progress.iterations + (progress.pass.endsIteration ? 0 : 0.5), progress.value);
    return points;
}

/// What has reached the best known value has no place on a scale of logarithms.
void turnIntoDistances(Plot& plot, double bestKnown) {
    constexpr double leastDistance = 1e-10;
    for (Plot::Series& series : plot.series) {
        for (QPointF& point : series.points) point.setY(bestKnown - point.y());
        series.points.removeIf([](const QPointF& point) { return point.y() < leastDistance; });
    }
    for (Plot::Level& level : plot.levels) level.value = bestKnown - level.value;
    plot.levels.removeIf([](const Plot::Level& level) { return level.value < leastDistance; });
    plot.yTitle = "Distance to the best known";
    plot.yRange.reset();
    plot.logarithmicY = true;
    plot.placeholder = "No distance is left.";
}

}  // namespace

SearchChart::SearchChart(Workspace& workspace)
    : workspace_(workspace),
      chart_(new Chart("searchChart", "Value by iteration")),
      showsDistance_(makeCheck("chartDistance", "Distance to the best known value",
                               "On a log scale, where the last small gains can still be seen")) {
    setLayout(column({{chart_, 1}, showsDistance_}, 0));
    connect(showsDistance_, &QCheckBox::toggled, this, &SearchChart::display);
    workspace.watch(this, Change::Bounds, [this] {
        if (showsDistance_->isChecked()) display();
    });
}

void SearchChart::watch(const SearchRun& run, const SearchRun* before) {
    constexpr int mostEarlierRuns = 4;
    const Position& start = run.search().options().start;
    if (before != nullptr && before->search().options().engine == run.search().options().engine &&
        Ray(before->search().options().start) == Ray(start)) {
        earlierRuns_.prepend({"earlier runs", Plot::Faint, Plot::Line,
                              estimatesOf(*before, sizeOf(before->passes()))});
        if (earlierRuns_.size() > mostEarlierRuns) earlierRuns_.removeLast();
    } else {
        earlierRuns_.clear();
    }
    run_ = &run;
    passesShown_ = 0;
    showsProof_ = false;

    chart_->setPlot({});
    display();
}

void SearchChart::showUpTo(const Frame& frame) {
    const std::pair now(std::min(frame.wish.moment.passesOver() + 1, sizeOf(run_->passes())),
                        frame.isLast || frame.act == Act::Rise);
    if (now == std::pair(passesShown_, showsProof_)) return;
    std::tie(passesShown_, showsProof_) = now;
    display();
}

void SearchChart::display() {
    const Position& start = run_->search().options().start;
    Plot plot{.xTitle = "iteration",
              .yTitle = "Success probability",
              .series = {{"search", Plot::Plain, Plot::Line, estimatesOf(*run_, passesShown_)}}};
    if (const std::optional<SearchResult>& result = run_->result(); result && showsProof_) {
        plot.series += {"proved",
                        Plot::Good,
                        Plot::Dots,
                        {QPointF(result->iterations,
                                 result->optimized.analysis->approximateRate(Graph::start))}};
    }
    plot.series += earlierRuns_;
    plot.leastWidth = 4;
    if (Baseline(start).isTwoBit()) {
        double top = recordLandmark.value;
        for (const Plot::Series& series : plot.series) {
            for (const QPointF& point : series.points) top = std::max(top, point.y());
        }
        for (const Landmark& mark : {twoBitLandmark, recordLandmark})
            plot.levels.push_back({QString("%1, %2").arg(mark.label, mark.text), mark.value});
        // Once the search is well past one third, all that matters happens above it.
        const auto isAbove = [](const QPointF& point) {
            return point.y() > twoBitLandmark.value + 1e-9;
        };
        if (std::ranges::count_if(plot.series[0].points, isAbove) >= 4)
            plot.yRange = {twoBitLandmark.value - 3e-4, top + 8e-4};
    }
    const RateBounds* bounds =
        showsDistance_->isChecked() ? workspace_.bounds().of(start) : nullptr;
    if (bounds != nullptr) turnIntoDistances(plot, bounds->bestKnown.value.get_d());
    chart_->setPlot(std::move(plot));
}

}  // namespace splitgame::app
