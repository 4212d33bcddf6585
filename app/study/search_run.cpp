#include "study/search_run.h"

#include "support/size.h"

namespace splitgame::app {

SearchRun::SearchRun(Workspace& workspace, const SearchOptions& options, bool paused)
    : QObject(&workspace), workspace_(workspace), recording_(std::make_shared<Recording>(options)) {
    openTab(analyse({.title = searchTitle(options), .start = options.start}), {});
    if (paused) search().pause();
    keepTimer_.setSingleShot(true);
    connect(&keepTimer_, &QTimer::timeout, this, &SearchRun::keepBestSoFar);
    keepTimer_.start(1000);
    job_.start(
        [this, recording = recording_](const Job::Context& job) {
            const std::stop_callback onCancel(job.stop, [&] { recording->search().abandon(); });
            return recording->run([&](const SearchProgress& progress) {
                job.post([this, progress] {
                    passes_.push_back(progress);
                    emit advanced();
                });
            });
        },
        [this](SearchResult result) {
            result_ = std::move(result);
            keep(result_->optimized.analysis->protocol());
            if (!study_) emit foundAfterClosing(result_->optimized.analysis);
            end();
        },
        [this](const QString& reason) {
            workspace_.notices().complain("finish the search", reason);
            end();
        });
}

SearchRun::~SearchRun() {
    // Freeing gigabytes takes a moment, which the window should not spend.
    job_.start([recording = std::move(recording_)](
                   const Job::Context& /*job*/) { return recording.use_count(); },
               [](long /*users*/) {});
}

void SearchRun::openTab(const AnalysisPtr& analysis, const TabState& state) {
    if (study_) {
        study_->disconnect(this);
        study_->setSearch(nullptr);
    }
    study_ = nullptr;
    presented_ = analysis;
    study_ = &workspace_.addResult(analysis, state);
    study_->setSearch(this);
    study_->history().resetClean();
    if (best_) study_->setBestFound(*best_);
    connect(study_, &QObject::destroyed, this, &SearchRun::stop);
    connect(study_, &Study::workChanged, this, &SearchRun::moveOutIfTaken);
}

/// Whoever edits or saves an earlier moment keeps that, and the search goes on in a tab beside it.
void SearchRun::moveOutIfTaken() {
    if (study_->isUntouched() || (result_ && presented_ == result_->optimized.analysis)) return;
    openTab(result_ ? result_->optimized.analysis : presented_, {.isCurrent = false});
    emit tabChanged();
}

void SearchRun::keepBestSoFar() {
    static constexpr int shortestRest = 2000, restOverWork = 4;
    const bool hasEnded = !passes_.empty() && passes_.back().pass.endsSearch;
    // While a pass is under way, asking now gets its protocol as soon as it ends.
    if (passesKept_ == passes_.size() && (hasEnded || search().isResting())) {
        keepTimer_.start(shortestRest);
        return;
    }
    passesKept_ = passes_.size();
    keeping_.start(
        [recording = recording_](const Job::Context& job) {
            return recording->bestSoFar(job.stop);
        },
        [this](std::optional<Protocol> best) {
            // Making a protocol and writing it take about this long for each split.
            constexpr double millisecondsASplit = 0.02;
            const double work = best ? millisecondsASplit * sizeOf(best->splits) : 0;
            keepTimer_.start(std::max(shortestRest, static_cast<int>(restOverWork * work)));
            keep(std::move(best));
        },
        // The search itself says so if memory has run out.
        [this](const QString& /*reason*/) { keepTimer_.start(shortestRest); });
}

void SearchRun::keepBestNow() {
    if (!isRunning()) return;
    // Or else a long pass would have to end first.
    stop();
    keeping_.cancel();
    try {
        keep(recording_->bestSoFar());
        if (!study_ && best_) emit foundAfterClosing(analyse(*best_));
    } catch (const std::exception& error) {
        workspace_.notices().complain("keep the search's last passes", error.what());
    }
}

void SearchRun::keep(std::optional<Protocol> best) {
    if (!best) return;
    best_ = std::move(best);
    if (study_) study_->setBestFound(*best_);
}

void SearchRun::end() {
    keepTimer_.stop();
    keeping_.cancel();
    workspace_.touch();  // Its tab no longer says that it runs.
    emit advanced();
    if (isRetired_) retire();
}

void SearchRun::retire() {
    isRetired_ = true;
    stop();
    if (isRunning()) return;
    presentResult();
    deleteLater();
}

void SearchRun::stop() {
    if (isRunning()) search().stop();
}

int SearchRun::lastTick() const {
    return sizeOf(passes_) - 1 + (result_ ? sizeOf(actsAfter(search().options(), *result_)) : 0);
}

void SearchRun::present(const AnalysisPtr& analysis) {
    if (!study_ || !study_->isUntouched()) return;
    presented_ = analysis;
    if (study_->analysis() != analysis) study_->follow(analysis);
}

void SearchRun::presentResult() {
    if (result_) present(result_->optimized.analysis);
}

void SearchRun::turnToResult() {
    if (!result_) return;
    if (!study_) openTab(result_->optimized.analysis, {});
    presentResult();
    workspace_.setCurrent(*study_);
}

}  // namespace splitgame::app
