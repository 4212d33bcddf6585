#pragma once

#include <map>
#include <set>

#include "search/options.h"
#include "study/known_bounds.h"
#include "study/lesson_run.h"
#include "study/moves.h"
#include "study/navigation.h"
#include "study/notices.h"
#include "study/study.h"

namespace splitgame::app {

/// The open studies, of which there is always a current one, and the one way in which the window
/// learns of them: commands change the studies at once, and before the next paint or input the
/// workspace hands out one snapshot of all that they did.
class Workspace : public QObject {
    Q_OBJECT
public:
    Workspace();
    ~Workspace() override;

    Study& study() const { return *current_; }
    const Analysis& analysis() const { return *current_->analysis(); }
    const std::vector<std::unique_ptr<Study>>& studies() const { return studies_; }
    int indexOf(const Study* study) const;
    /// Whether `analysis` is of the last edit. If not, it tells the user to wait.
    bool isProvedOrSaysSo();

    /// Opens a tab, which takes the place of a new game that nobody has touched.
    Study& add(AnalysisPtr analysis, const TabState& state = {});
    /// The same for what a search or a check has found, which a lesson may clear away again.
    Study& addResult(AnalysisPtr analysis, const TabState& state = {});
    /// The same for the current protocol or a version of it, unsaved and with its selection.
    Study& addCopy(AnalysisPtr analysis);
    void setCurrent(Study& study);
    void moveTab(int from, int to);
    /// Unsaved work goes with the tab. `Recovery::close` keeps it.
    void close(Study& study);
    TabState stateOf(const Study& study) const;

    /// In a tab of its own. Only one run keeps its tables, so the one before stops and leaves its
    /// best protocol in its tab. Throws InputError.
    SearchRun& startSearch(const SearchOptions& options, bool paused);
    /// The latest, or null.
    SearchRun* search() const { return search_; }
    /// Every search stops, and hands its best protocol to its tab at once.
    void stopSearches();

    /// Empty while no lesson stands beside the stage.
    void setLessonParts(const std::optional<WindowParts>& parts);
    bool hintsOn() const { return hintsOn_ && (!parts_ || parts_->help); }
    void setHintsOn(bool on);
    void setSpotlight(SpotlightPtr spotlight);

    Notices& notices() { return notices_; }
    Navigation& navigation() { return navigation_; }
    Moves& moves() { return moves_; }
    KnownBounds& bounds() { return bounds_; }
    LessonRun& lesson() { return lesson_; }

    /// The newest, even if it has yet to be handed out.
    const SnapshotPtr& snapshot();
    /// For what arranges the window or steers a study: calls `act` after any of these changes.
    void watch(QObject* owner, Changes changes, const std::function<void()>& act);
    /// Something in the snapshot has changed.
    void touch();
    /// Hands out what has changed now. The event loop does so by itself.
    void publish();

signals:
    void opened(splitgame::app::Study& study);
    /// For `watch`. It comes again as long as the watchers change something.
    void published(splitgame::app::Changes changes);
    /// For the views, after the watchers have come to rest.
    void settled();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void prepareHints();

    std::vector<std::unique_ptr<Study>> studies_;
    Study* current_ = nullptr;
    Study* placeholder_ = nullptr;
    SearchRun* search_ = nullptr;
    SpotlightPtr spotlight_;
    std::optional<WindowParts> parts_;
    bool hintsOn_ = true;
    /// By the number of players. One that has failed is not tried again.
    std::map<int, Job> hintTables_;
    std::set<int> playersWithHints_;

    /// Null after a change, until it is asked for.
    SnapshotPtr newest_;
    SnapshotPtr published_ = std::make_shared<const Snapshot>();
    bool isDue_ = false;

    Notices notices_;
    Navigation navigation_;
    KnownBounds bounds_{*this};
    Moves moves_{*this};
    LessonRun lesson_{*this};
};

}  // namespace splitgame::app
