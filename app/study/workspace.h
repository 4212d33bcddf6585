#pragma once

#include <QObject>
#include <map>
#include <memory>
#include <set>

#include "import/import.h"
#include "lessons/window_parts.h"
#include "study/study.h"
#include "study/draft.h"
#include "study/spotlight.h"

namespace splitgame::app {

/// A message that does not interrupt, with up to two things to do about it.
struct Notice {
    QString text;
    QString actionText;
    std::function<void()> action;
    bool isError = false;
    /// Errors always do.
    bool waitsToBeClosed = false;
    QString otherActionText;
    std::function<void()> otherAction;
    /// For work in progress: the part of it that is done, or 0 while that is not known.
    std::function<double()> done;
};

struct ImportOffer {
    /// A file's name, or "the clipboard".
    QString source;
    Import found;
    /// Takes what was found as a protocol of its own.
    std::function<void(const Protocol&)> accept;
    /// Adds its splits to the current protocol instead; empty where that is no choice.
    std::function<void(const Protocol&)> addHere;
};

/// The open documents, of which there is always a current one, and what the parts of the window
/// tell each other about it.
class Workspace : public QObject {
    Q_OBJECT
public:
    Workspace();
    ~Workspace() override { Job::setLastResort({}); }

    Study& document() const { return *current_; }
    const Analysis& analysis() const { return *current_->analysis(); }
    const std::vector<std::unique_ptr<Study>>& documents() const { return documents_; }
    int indexOf(const Study* document) const;

    /// Opens a tab, which takes the place of a new game that nobody has touched.
    Study& add(AnalysisPtr analysis, const TabState& state = {});
    /// The same for what a search or a check has found, which a lesson may clear away again.
    Study& addResult(AnalysisPtr analysis, const TabState& state = {});
    /// Opens a tab for unsaved work, once that is analysed.
    void addImported(const Protocol& found);
    void setCurrent(Study& document);
    /// Unsaved work goes with the tab. `Recovery::close` keeps it.
    void close(Study& document);
    TabState stateOf(const Study& document) const;

    /// Empty outside a lesson.
    void setLessonParts(const std::optional<WindowParts>& parts);
    bool isInLesson() const { return parts_.has_value(); }
    WindowParts shows() const { return parts_.value_or(WindowParts()); }

    bool hintsOn() const { return hintsOn_ && shows().help; }
    void setHintsOn(bool on);
    /// Whether hints are on and the advisor can answer for the current game without a wait.
    bool hintsReady() const;

    const std::optional<Draft>& draft() const { return draft_; }
    void setDraft(std::optional<Draft> draft);
    /// The protocol after a draft, which may lag behind the newest. Empty while there is no draft.
    const std::optional<Preview>& preview() const { return preview_; }

    /// About what a drag has made of the score, while its proof is on the way.
    const std::optional<double>& estimate() const { return estimate_; }
    void setEstimate(std::optional<double> estimate);

    /// Null unless it is about the current analysis.
    SpotlightPtr spotlight() const;
    void setSpotlight(SpotlightPtr spotlight);

    /// Shows a split in the split editor.
    void offerSplit(const Split& split);

    /// After the strict reader has refused some text: offers to import the splits in it, and says
    /// why it could not <what> if there are none.
    void offerImport(const QString& what, const QString& refusal, std::string bytes,
                     ImportOffer offer);

    void tell(const QString& text) { emit noticed({text}); }
    /// Says what a job is doing, with a button that cancels it.
    void tellBusy(const QString& text, Job& job, bool cancelKeepsBest = false);
    /// "Could not <what>: <reason>."
    void complain(const QString& what, const QString& reason);

signals:
    void documentAdded(splitgame::app::Study& document);
    void resultAdded(splitgame::app::Study& document);
    void aboutToClose(splitgame::app::Study& document);
    /// Which documents there are, their labels, or which is current.
    void tabsChanged();
    void currentChanged();
    // Of the current document, and also when another becomes current.
    /// Comes before all the others, while the old analysis and its line are still in place.
    void analysisExpiring();
    void analysisChanged();
    void selectionChanged();
    void viewChanged();
    void unitChanged();

    void partsChanged();
    void hintsChanged();
    void draftChanged();
    void previewChanged();
    void scoreKnown(const splitgame::Analysis& next);
    void estimateChanged();
    void spotlightChanged();
    void aboutToOfferSplit();
    void splitOffered(const splitgame::Split& split);
    /// Asks every field to hand over what it has not yet put into the document.
    void typingWanted();
    /// Asks every search to hand its best protocol to its tab at once.
    void aboutToQuit();
    /// A search has ended after its tab, which had this rank, was closed.
    void foundAfterClosing(qint64 rank, const splitgame::AnalysisPtr& result);
    /// Asks for the text view, which holds something that the user must see.
    void textWanted();
    void boardWanted();
    void graphWanted();
    /// Asks for smaller versions of the current protocol.
    void simplifyWanted();
    /// Text that the strict reader refused, and in which there are splits all the same.
    void importOffered(const splitgame::app::ImportOffer& offer);
    void noticed(const splitgame::app::Notice& notice);
    /// One of the events that a lesson can wait for.
    void happened(const QString& event);

private:
    void prepareHints();
    void updatePreview();

    std::vector<std::unique_ptr<Study>> documents_;
    Study* current_ = nullptr;
    Study* placeholder_ = nullptr;
    std::optional<Draft> draft_;
    std::optional<Preview> preview_;
    Job previewing_;
    std::optional<double> estimate_;
    SpotlightPtr spotlight_;
    std::optional<WindowParts> parts_;
    bool hintsOn_ = true;
    /// By the number of players. One that has failed is not tried again.
    std::map<int, Job> hintTables_;
    std::set<int> playersWithHints_;
    Jobs importing_;
};

}  // namespace splitgame::app
