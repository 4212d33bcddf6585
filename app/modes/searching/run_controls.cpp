#include "modes/searching/run_controls.h"

#include "base/text.h"
#include "modes/searching/picture/picture.h"
#include "modes/searching/search_chart.h"

namespace splitgame::app {

class RecipeView : public QWidget {
public:
    RecipeView() {
        named(this, "searchRecipe", "The algorithm");
        sized(this, [this] { fitHeight(); });
    }

    void setRecipe(Recipe recipe) {
        recipe_ = std::move(recipe);
        setAccessibleDescription(recipe_.title + ". Now: " + recipe_.lines[recipe_.current].text);
        fitHeight();
        update();
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override { fitHeight(); }
    void paintEvent(QPaintEvent* /*event*/) override {
        PlainPainter painter(this);
        paintRecipe({painter, colors()}, plainRect(this), recipe_);
    }

private:
    void fitHeight() {
        // About as high as the longest, so that the chart below stays where it is.
        constexpr double usualHeight = 158;
        QPainter measuring;
        setFixedHeight(px(
            std::max(usualHeight, paintRecipe({measuring, colors()}, plainRect(this), recipe_))));
    }

    Recipe recipe_;
};

RunControls::RunControls(Workspace& workspace)
    : play_(makeButton("searchPlay", "Pause", "Play or pause (F5)", "primary")),
      back_(makeButton("searchBack", "◂", "One step back (Shift+F6)")),
      next_(makeButton("searchStep", "Step ▸",
                       "One step on: a single update, where there are any (F6)")),
      nextPass_(makeButton("searchNextPass", "Pass ▸▸", "To the end of a pass (Ctrl+F6)")),
      stop_(makeButton("searchStop", "Stop",
                       "Go to the result. A search that still runs ends with its best protocol so "
                       "far (Shift+F5)")),
      history_(makeSlider("searchHistory", "Pass shown", 0, "Wind the whole stage back or forth")),
      status_(makeParagraph("searchStatus", {}, "small")),
      recipe_(new RecipeView),
      chart_(new SearchChart(workspace)),
      smaller_(makeButton("searchSmaller", "Make it smaller…",
                          "A far smaller protocol is often nearly as good. Choose a size, and "
                          "watch the picture follow.")),
      frames_(makeButton("searchFrames", "Save frames…",
                         "Save what playing at this pace shows, as numbered pictures for a talk")) {
    back_->setAccessibleName("One step back");
    history_->setPageStep(1);
    status_->setAlignment(Qt::AlignTop);
    withLeastSize(status_, 40, 32);
    sized(chart_, [this] { chart_->setMaximumHeight(px(440)); });

    setLayout(column({row({{withLeastSize(play_, 60, 0), 1}, back_, next_, nextPass_, stop_}, 4),
                      history_,
                      status_,
                      recipe_,
                      {chart_, 1000},
                      {},
                      row({{smaller_, 1}, {frames_, 1}})},
                     7));
    onClick(play_, [this] { playhead_->playOrPause(); });
    onClick(back_, [this] { playhead_->step(false); });
    onClick(next_, [this] { playhead_->step(true); });
    onClick(nextPass_, [this] { playhead_->stepPass(); });
    onClick(stop_, [this] { playhead_->stop(); });
    connect(history_, &QSlider::valueChanged, this, [this](int tick) { playhead_->goTo({tick}); });
    connect(smaller_, &QPushButton::clicked, this, &RunControls::smallerWanted);
    connect(frames_, &QPushButton::clicked, this, &RunControls::framesWanted);
}

void RunControls::watch(SearchRun& run, Playhead& playhead, const SearchRun* before) {
    run_ = &run;
    playhead_ = &playhead;
    chart_->watch(run, before);
    connect(&playhead, &Playhead::changed, this, &RunControls::showState);
    showState();
}

void RunControls::setInLesson(bool inLesson) {
    isInLesson_ = inLesson;
    if (run_) showState();
}

QString RunControls::statusText() const {
    if (const std::optional<SearchResult>& result = run_->result()) {
        const QString searched = qs(countText(result->iterations, "iteration")) + " and " +
                                 qs(durationText(result->searchSeconds + result->proofSeconds));
        if (!playhead_->isAtEnd())
            return QString("This is a replay. The search took %1.").arg(searched);
        // The ray search's estimate is of its table, which is no input of the linear program.
        const bool isLattice = run_->search().options().engine == EngineKind::Lattice;
        return QString(isLattice ? "%1 after %2.\nLinear program: %3 → %4."
                                 : "%1 after %2.\nEstimated %3, proved %4.")
            .arg(result->ranOutOfMemory ? "Out of memory" : (result->cutShort ? "Stopped" : "Done"),
                 searched, qs(decimal(result->searchValue + 1e-12, 7, Rounding::Down)),
                 qs(decimal(result->optimized.analysis->successProbability().value, 7,
                            Rounding::Down)));
    }
    if (!run_->isRunning()) return "The search failed.";
    if (run_->isStopping() && playhead_->shown()) {
        return QString("Stopped, with %1 proved. The linear program may add a little…")
            .arg(qs(lowerText(playhead_->shown()->frame.analysis->successProbability())));
    }
    if (!run_->passes().empty() && run_->passes().back().pass.endsSearch)
        return "Searched. Solving the linear program, and proving its result…";
    if (run_->passes().empty()) return "Setting up…";
    const SearchProgress& progress = run_->passes().back();
    const bool isAhead = run_->lastTick() > playhead_->wish().moment.tick + 2;
    const bool isAtWork = playhead_->isPlaying() || playhead_->isWaiting();
    return QString("%1%2, after %3 and %4%5.")
        .arg(isAtWork ? "Searching" : "Paused", isAhead ? " ahead of the picture" : "",
             qs(countText(progress.iterations, "iteration")), qs(durationText(progress.seconds)),
             progress.expectedSeconds > 0
                 ? " of about " + qs(durationText(progress.expectedSeconds))
                 : "");
}

void RunControls::showState() {
    const bool isAtEnd = playhead_->isAtEnd();
    play_->setText(playhead_->isPlaying() ? "Pause" : (isAtEnd ? "Replay" : "Play"));
    back_->setEnabled(playhead_->wish().moment.tick > 0);
    next_->setEnabled(!isAtEnd);
    nextPass_->setEnabled(!isAtEnd);
    stop_->setText(run_->isRunning() ? "Stop" : "End");
    stop_->setEnabled(!isAtEnd && !run_->isStopping());
    status_->setText(statusText());
    const QSignalBlocker blocker(history_);
    history_->setMaximum(std::max(0, run_->lastTick()));
    history_->setValue(playhead_->wish().moment.tick);
    const std::optional<SearchResult>& result = run_->result();
    smaller_->setVisible(!isInLesson_ && result &&
                         result->optimized.analysis->summary().splits > 1);
    frames_->setVisible(!isInLesson_ && result);
    recipe_->setVisible(playhead_->shown() != nullptr);
    if (const ShownPtr& shown = playhead_->shown()) {
        recipe_->setRecipe(recipeFor(shown->frame));
        chart_->showUpTo(shown->frame);
    }
}

}  // namespace splitgame::app
