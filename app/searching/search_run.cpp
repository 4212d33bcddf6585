#include "searching/search_run.h"

#include "support/size.h"

namespace splitgame::app {

SearchRun::SearchRun(Workspace& workspace, const SearchOptions& options, bool paused)
    : workspace_(workspace),
      recording_(std::make_shared<Recording>(options)),
      document_(
          &workspace.addResult(analyse({.title = searchTitle(options), .start = options.start}))) {
    if (paused) search().pause();
    connect(document_, &QObject::destroyed, this, [this] { search().stop(); });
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
            emit advanced();
        },
        [this](const QString& reason) {
            workspace_.complain("finish the search", reason);
            emit advanced();
        });
}

SearchRun::~SearchRun() {
    // Freeing gigabytes takes a moment, which the window should not spend.
    job_.start([recording = std::move(recording_)](
                   const Job::Context& /*job*/) { return recording.use_count(); },
               [](long /*users*/) {});
}

void SearchRun::stop() {
    if (isRunning()) search().stop();
}

int SearchRun::lastTick() const {
    return sizeOf(passes_) - 1 + (result_ ? sizeOf(actsAfter(search().options(), *result_)) : 0);
}

void SearchRun::present(const AnalysisPtr& analysis) {
    if (document_ && document_->analysis() != analysis) document_->follow(analysis);
}

void SearchRun::presentResult() {
    if (!result_ || !document_) return;
    const AnalysisPtr& best = result_->optimized.analysis;
    const bool isFirstTime = !std::exchange(hasPresentedResult_, true);
    if (document_->analysis() == best || document_->follow(best) || !isFirstTime) return;
    document_ = &workspace_.add(best);
    document_->follow(best);
}

void SearchRun::turnToResult() {
    if (!result_) return;
    if (!document_) document_ = &workspace_.add(result_->optimized.analysis);
    presentResult();
    workspace_.setCurrent(*document_);
}

}  // namespace splitgame::app
