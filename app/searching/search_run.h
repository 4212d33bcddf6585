#pragma once

#include <QPointer>

#include "document/workspace.h"
#include "replay/recording.h"

namespace splitgame::app {

/// One search in the background, and the tab that holds its protocol.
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

    /// The set-up, and each pass that is over.
    const std::vector<SearchProgress>& passes() const { return passes_; }
    const std::optional<SearchResult>& result() const { return result_; }
    /// The newest that can be shown; `none` during the set-up.
    int lastTick() const;

    /// Puts a protocol of this search into its tab, unless the user has made that their own.
    void present(const AnalysisPtr& analysis);
    /// The same for the result, which opens a tab anew if it must.
    void presentResult();
    /// Also makes that tab the current one, even if it was closed.
    void turnToResult();

signals:
    /// A pass is over, or the search is.
    void advanced();

private:
    Workspace& workspace_;
    std::shared_ptr<Recording> recording_;
    QPointer<Document> document_;
    std::vector<SearchProgress> passes_;
    std::optional<SearchResult> result_;
    bool hasPresentedResult_ = false;
    Job job_;
};

}  // namespace splitgame::app
