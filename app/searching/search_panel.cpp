#include "searching/search_panel.h"

#include "ceiling/landmarks.h"
#include "notation/card_text.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// Seconds between two passes, from the slowest setting to the fastest.
constexpr std::array passDelays{4.0, 2.0, 1.0, 0.5, 0.2, 0.05, 0.0};

}  // namespace

SearchPanel::SearchPanel(Workspace& workspace)
    : workspace_(workspace),
      form_(new SearchForm),
      speed_(makeSlider("searchSpeed", "Speed", sizeOf(passDelays) - 1,
                        "From one pass in four seconds to as fast as possible")),
      start_(makeButton("searchStartButton", "Start", {}, "primary")),
      step_(makeButton("searchStep", "Step", "Run one pass, then pause")),
      stop_(makeButton("searchStop", "Stop", "End the search, and keep the best protocol so far")),
      bar_(named(new QProgressBar, "searchProgress", "Search progress")),
      status_(makeParagraph("searchStatus", {}, "small")),
      smaller_(makeButton("searchSmaller", "Make it smaller…",
                          "A far smaller protocol is often nearly as good. Choose a size, and "
                          "watch the picture follow.")),
      chart_(new Chart("searchChart", "Value by iteration")),
      history_(makeSlider("searchHistory", "Iteration shown", 0,
                          "Go back to the best protocol after an earlier iteration")),
      historyLabel_(makeLabel({}, "small")),
      map_(new ValueMap(workspace)) {
    setRole(this, "panel");
    speed_->setValue(speed_->maximum());
    speed_->setPageStep(1);
    bar_->setTextVisible(false);
    status_->setAlignment(Qt::AlignTop);
    withLeastSize(status_, 40, 32);
    setLayout(row({makeScrollable(holding(padded(
        column({form_,
                row({withWidth(start_, 72), step_, stop_, makeLabel("Speed", "small"), {speed_, 1}},
                    5),
                bar_,
                status_,
                smaller_,
                {chart_, 1},
                row({historyLabel_, history_}),
                {map_, 1}},
               7),
        14, 10)))}));
    // Nothing is reported when a pause takes effect.
    connect(&statusTimer_, &QTimer::timeout, this, [this] { status_->setText(statusText()); });
    connect(start_, &QPushButton::clicked, this, &SearchPanel::startOrPause);
    connect(step_, &QPushButton::clicked, this, &SearchPanel::step);
    connect(stop_, &QPushButton::clicked, this, &SearchPanel::stop);
    connect(smaller_, &QPushButton::clicked, this, [this] {
        run_->showResult();
        emit workspace_.simplifyWanted();
    });
    connect(speed_, &QSlider::valueChanged, this, [this] {
        if (run_) run_->search()->setDelay(delay());
    });
    connect(history_, &QSlider::valueChanged, this, [this](int index) {
        run_->showSnapshot(index);
        historyLabel_->setText(QString("Iteration %1").arg(run_->snapshots()[index].iteration));
    });
    showState();
}

double SearchPanel::delay() const {
    return passDelays[speed_->value()];
}

void SearchPanel::start(bool paused) {
    constexpr int mostEarlierRuns = 4;
    std::unique_ptr<SearchRun> next;
    try {
        next = std::make_unique<SearchRun>(
            workspace_, form_->options(workspace_.document().selection()), paused, delay());
    } catch (const InputError& error) {
        workspace_.complain("start the search", error.what());
        return;
    }
    if (run_ && Ray(run_->search()->options().start) == Ray(next->search()->options().start)) {
        earlierRuns_.prepend({"earlier runs", Plot::Faint, Plot::Line, run_->estimates()});
        if (earlierRuns_.size() > mostEarlierRuns) earlierRuns_.removeLast();
    } else {
        earlierRuns_.clear();
    }
    run_ = std::move(next);
    isPaused_ = paused;
    isStopping_ = false;
    chart_->setPlot({});
    map_->watch(run_->search());
    connect(run_.get(), &SearchRun::advanced, map_, &ValueMap::sample);
    for (const auto signal : {&SearchRun::advanced, &SearchRun::ended})
        connect(run_.get(), signal, this, &SearchPanel::showState);
    showState();
}

void SearchPanel::setSearchOnly(bool only) {
    offersMore_ = !only;
    smaller_->setVisible(offersMore_ && run_ && run_->result() &&
                         run_->result()->optimized.analysis->summary().splits > 1);
}

void SearchPanel::startOrPause() {
    if (!isRunning()) {
        start(false);
        return;
    }
    isPaused_ = !isPaused_;
    isPaused_ ? run_->search()->pause() : run_->search()->resume();
    showState();
}

void SearchPanel::step() {
    if (!isRunning()) {
        start(true);
        return;
    }
    isPaused_ = true;
    run_->search()->step();
    showState();
}

void SearchPanel::stop() {
    if (!isRunning()) return;
    isStopping_ = true;
    run_->search()->stop();
    showState();
}

QString SearchPanel::statusText() const {
    if (!run_) return "The result opens in a new tab, with its value proved.";
    if (const std::optional<SearchResult>& result = run_->result()) {
        const Analysis& best = *result->optimized.analysis;
        return QString(
                   "%1 after %2 and %3 of computing.\nLinear program: %4 → %5, constraints %6 → "
                   "%7, %8 closed.")
            .arg(result->ranOutOfMemory ? "Out of memory" : (result->cutShort ? "Stopped" : "Done"),
                 qs(countText(result->iterations, "iteration")),
                 durationText(result->searchSeconds + result->proofSeconds),
                 qs(decimal(result->searchValue + 1e-12, 7, Rounding::Down)),
                 qs(decimal(best.successProbability().value, 7, Rounding::Down)))
            .arg(result->optimized.constraintsBefore)
            .arg(result->optimized.constraintsAfter())
            .arg(qs(countText(best.summary().cycles, "cycle")));
    }
    const SearchProgress& progress = run_->progress();
    if (!isRunning()) return "The search failed.";
    if (isStopping_ || progress.pass.endsSearch)
        return (isStopping_ ? "Stopped." : "Searched.") +
               QString(" Solving the linear program, and proving its result…");
    // A pass that is under way is not paused, and the figures below are those of the one before.
    if (progress.pass.name.empty() || (isPaused_ && !run_->search()->isResting()))
        return isPaused_ ? "Computing one pass, and then pausing…" : "Setting up…";
    return QString("%1 %2 (%3), estimate %4\n%5%6")
        .arg(isPaused_ ? "Paused in iteration" : "Iteration")
        .arg(progress.iterations + (progress.pass.endsIteration ? 0 : 1))
        .arg(qs(progress.pass.name), QString::number(progress.value, 'f', 7),
             durationText(progress.seconds),
             progress.expectedSeconds > 0 ? " of about " + durationText(progress.expectedSeconds)
                                          : "");
}

void SearchPanel::showState() {
    const bool steerable = isRunning() && !isStopping_;
    form_->setEnabled(!isRunning());
    start_->setText(!isRunning() ? "Start" : (isPaused_ ? "Resume" : "Pause"));
    start_->setEnabled(steerable || !isRunning());
    step_->setEnabled(steerable || !isRunning());
    stop_->setEnabled(steerable);
    status_->setText(statusText());
    isRunning() ? statusTimer_.start(100) : statusTimer_.stop();
    const bool hasGuess = isRunning() && run_->progress().expectedSeconds > 0;
    bar_->setValue(hasGuess
                       ? qRound(100 * run_->progress().seconds / run_->progress().expectedSeconds)
                       : (run_ && !isRunning() ? 100 : 0));

    const bool hasHistory = run_ && run_->result();
    const QSignalBlocker blocker(history_);
    setSearchOnly(!offersMore_);
    history_->setVisible(hasHistory);
    historyLabel_->setVisible(hasHistory);
    if (hasHistory) {
        history_->setMaximum(sizeOf(run_->snapshots()) - 1);
        history_->setValue(history_->maximum());
        historyLabel_->setText(QString("Iteration %1").arg(run_->snapshots().back().iteration));
    }
    showChart();
}

void SearchPanel::showChart() {
    Plot plot{.xTitle = "iteration", .placeholder = "Press Start to watch the value climb."};
    const bool isStandard =
        !run_ || run_->search()->options().start.reduced() == Position::uniform(2);
    double top = recordLandmark.value;
    if (run_) {
        plot.series = {{"search", Plot::Plain, Plot::Line, run_->estimates()},
                       {"proved", Plot::Good, Plot::LineAndDots, run_->proofs()}};
        plot.series += earlierRuns_;
        for (const Plot::Series& series : plot.series) {
            for (const QPointF& point : series.points) top = std::max(top, point.y());
        }
    }
    if (isStandard) {
        for (const Landmark& mark : {twoBitLandmark, recordLandmark})
            plot.levels.push_back({QString("%1, %2").arg(mark.label, mark.text), mark.value});
        // All that matters happens above one third.
        plot.yRange = {twoBitLandmark.value - 3e-4, top + 8e-4};
    }
    chart_->setPlot(std::move(plot));
}

}  // namespace splitgame::app
