#include "searching/search_run.h"

#include "formats/reader.h"
#include "formats/writer.h"
#include "lessons/lesson.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// On the search's thread: proves the best protocol so far whenever the engine has a new one.
class Glancer {
public:
    explicit Glancer(const Search& search) : search_(search) {}

    AnalysisPtr glance(const SearchProgress& progress, const Engine& engine) {
        if (!progress.pass.endsIteration || progress.pass.endsSearch) return nullptr;
        Protocol protocol = engine.propose(Effort::Glance, search_.stopToken());
        if (std::exchange(lastSplits_, protocol.splits) == protocol.splits) return nullptr;
        protocol.title = searchTitle(search_.options());
        AnalysisPtr proved =
            analyse(std::move(protocol), search_.stopToken(), Precision::ExactIfSmall);
        if (proved->approximateRate(Graph::start) <= lastProof_) return nullptr;
        lastProof_ = proved->approximateRate(Graph::start);
        return proved;
    }

private:
    const Search& search_;
    std::optional<std::vector<Split>> lastSplits_;
    double lastProof_ = -1;
};

}  // namespace

SearchRun::SearchRun(Workspace& workspace, const SearchOptions& options, bool paused, double delay)
    : workspace_(workspace),
      search_(std::make_shared<Search>(options)),
      document_(
          &workspace.addResult(analyse({.title = searchTitle(options), .start = options.start}))) {
    if (paused) search_->step();
    search_->setDelay(delay);
    connect(document_, &QObject::destroyed, this, [this] { search_->stop(); });
    job_.start(
        [this, search = search_](const Job::Context& job) {
            const std::stop_callback onCancel(job.stop, [&] { search->abandon(); });
            Glancer glancer(*search);
            return search->run([&](const SearchProgress& progress, const Engine& engine) {
                const AnalysisPtr best = glancer.glance(progress, engine);
                job.post(
                    [this, progress, best, text = best ? writeProtocol(best->protocol()) : ""] {
                        receive(progress, best, text);
                    });
            });
        },
        [this](SearchResult result) { finish(std::move(result)); },
        [this](const QString& reason) {
            workspace_.complain("finish the search", reason);
            emit ended();
        });
}

SearchRun::~SearchRun() {
    // Freeing gigabytes takes a moment, which the window should not spend.
    job_.start(
        [search = std::move(search_)](const Job::Context& /*job*/) { return search.use_count(); },
        [](long /*users*/) {});
}

void SearchRun::receive(const SearchProgress& progress, const AnalysisPtr& best, std::string text) {
    progress_ = progress;
    estimates_ +=
        QPointF(progress.iterations + (progress.pass.endsIteration ? 0 : 0.5), progress.value);
    if (best) {
        proofs_ += QPointF(progress.iterations, best->approximateRate(Graph::start));
        snapshots_.push_back({progress.iterations, std::move(text)});
        present(best, false);
    }
    emit advanced();
}

void SearchRun::finish(SearchResult result) {
    const AnalysisPtr& best = result.optimized.analysis;
    proofs_ += QPointF(result.iterations, best->approximateRate(Graph::start));
    snapshots_.push_back({result.iterations, {}});
    if (document_) present(best, true);
    result_ = std::move(result);
    emit ended();
    if (!result_->cutShort) emit workspace_.happened(events::searchEnded);
}

void SearchRun::present(const AnalysisPtr& analysis, bool opensTab) {
    if ((document_ && document_->follow(analysis)) || !opensTab) return;
    // The user has made the search's tab their own.
    document_ = &workspace_.add(analysis);
    document_->follow(analysis);
}

void SearchRun::showResult() {
    if (!document_) present(result_->optimized.analysis, true);
    workspace_.setCurrent(*document_);
}

void SearchRun::showSnapshot(int index) {
    recalling_.cancel();
    const auto show = [this](const AnalysisPtr& analysis) {
        present(analysis, true);
        workspace_.setCurrent(*document_);
    };
    if (result_ && index + 1 == sizeOf(snapshots_)) {
        show(result_->optimized.analysis);
    } else {
        recalling_.start(
            [text = snapshots_.at(index).text](const Job::Context& job) {
                return analyse(readProtocol(text, job.stop), job.stop);
            },
            show);
    }
}

}  // namespace splitgame::app
