#pragma once

#include <QPointer>

#include "document/workspace.h"
#include "search/search.h"

namespace splitgame::app {

/// One search in the background, with its history, and the tab that follows its best protocol.
class SearchRun : public QObject {
    Q_OBJECT
public:
    /// Throws InputError for options that cannot run.
    SearchRun(Workspace& workspace, const SearchOptions& options, bool paused, double delay);
    ~SearchRun() override;

    const std::shared_ptr<Search>& search() const { return search_; }
    bool isRunning() const { return job_.isRunning(); }
    const SearchProgress& progress() const { return progress_; }
    const std::optional<SearchResult>& result() const { return result_; }

    /// By iteration: the engine's estimate, and what the linear program proved.
    const QList<QPointF>& estimates() const { return estimates_; }
    const QList<QPointF>& proofs() const { return proofs_; }

    /// The best protocol after an iteration, kept as text because that is far smaller.
    struct Snapshot {
        int iteration = 0;
        std::string text;
    };
    const std::vector<Snapshot>& snapshots() const { return snapshots_; }
    void showSnapshot(int index);
    /// Makes its tab the current one, whatever the user has made of it, or opens it anew.
    void showResult();

signals:
    void advanced();
    void ended();

private:
    void receive(const SearchProgress& progress, const AnalysisPtr& best, std::string text);
    void finish(SearchResult result);
    void present(const AnalysisPtr& analysis, bool opensTab);

    Workspace& workspace_;
    std::shared_ptr<Search> search_;
    QPointer<Document> document_;
    SearchProgress progress_;
    std::optional<SearchResult> result_;
    QList<QPointF> estimates_;
    QList<QPointF> proofs_;
    std::vector<Snapshot> snapshots_;
    Job job_;
    Job recalling_;
};

}  // namespace splitgame::app
