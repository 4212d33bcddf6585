#pragma once

#include <QPointer>
#include <QTimer>

#include "replay/recording.h"
#include "study/workspace.h"

namespace splitgame::app {

/// One search in the background, and the tab that holds its protocol. That tab may show any moment
/// of a replay, but its safety copy is of the best so far.
class SearchRun : public QObject {
    Q_OBJECT
public:
    /// Throws InputError for options that cannot run.
    SearchRun(Workspace& workspace, const SearchOptions& options, bool paused);
    ~SearchRun() override;

    const std::shared_ptr<Recording>& recording() const { return recording_; }
    Search& search() const { return recording_->search(); }
    bool isRunning() const { return job_.isRunning(); }
    bool isStopping() const { return isRunning() && search().stopToken().stop_requested(); }
    void stop();
    /// Also hands its best protocol to its tab at once.
    void keepBestNow();

    /// The set-up, and each pass that is over.
    const std::vector<SearchProgress>& passes() const { return passes_; }
    const std::optional<SearchResult>& result() const { return result_; }
    /// The newest that can be shown; `none` during the set-up.
    int lastTick() const;

    /// Null once it is closed.
    Study* tab() const { return study_; }
    /// Puts a protocol of this search into its tab, unless the user has made the result their own.
    void present(const AnalysisPtr& analysis);
    void presentResult();
    /// Also makes that tab the current one, even if it was closed.
    void turnToResult();
    /// For a run that nobody watches any more: it stops, leaves its best protocol in its tab, and
    /// deletes itself.
    void retire();

signals:
    /// A pass is over, or the search is.
    void advanced();
    /// The run has moved to another tab.
    void tabChanged();
    /// It has ended after its tab was closed.
    void foundAfterClosing(const splitgame::AnalysisPtr& result);

private:
    void openTab(const AnalysisPtr& analysis, const TabState& state);
    void moveOutIfTaken();
    void keepBestSoFar();
    void keep(std::optional<Protocol> best);
    void end();

    Workspace& workspace_;
    std::shared_ptr<Recording> recording_;
    QPointer<Study> study_;
    /// What was last put into the tab.
    AnalysisPtr presented_;
    std::vector<SearchProgress> passes_;
    std::optional<SearchResult> result_;
    std::optional<Protocol> best_;
    std::size_t passesKept_ = 0;
    bool isRetired_ = false;
    QTimer keepTimer_;
    Job keeping_;
    Job job_;
};

}  // namespace splitgame::app
