#pragma once

#include <QTransform>
#include <QUndoStack>
#include <optional>

#include "layout/diagram.h"
#include "line/heaviest_lines.h"
#include "study/board_settings.h"
#include "base/job.h"
#include "study/tab_state.h"

namespace splitgame::app {

/// An open protocol: its edits with their history, what follows from it, and what the user is
/// looking at. The views know the document, and not each other.
class Study : public QObject {
    Q_OBJECT
public:
    explicit Study(AnalysisPtr analysis, const TabState& state = {});
    ~Study() override;

    const Protocol& protocol() const { return protocol_; }
    /// Of an older protocol while `isStale`: a large one is analysed in the background.
    const AnalysisPtr& analysis() const { return analysis_; }
    bool isStale() const { return isStale_; }
    QUndoStack& history() { return history_; }

    /// The title, or else the file's name.
    QString name() const;
    const QString& path() const { return path_; }
    /// Of the file's bytes when they were last read or written.
    const QByteArray& diskDigest() const { return diskDigest_; }
    void setFile(const QString& path, QByteArray digest);
    bool isModified() const {
        return unfinishedText_ || (!history_.isClean() && !(isPractice_ && path_.isEmpty()));
    }
    /// Never edited, saved or typed into.
    bool isUntouched() const {
        return history_.count() == 0 && path_.isEmpty() && !unfinishedText_;
    }
    /// A lesson's board, which is not kept unless the user saves it.
    void markAsPractice() { isPractice_ = true; }
    bool isPractice() const { return isPractice_; }
    /// Whether the last try to save it went wrong.
    bool hasFailedToSave() const { return hasFailedToSave_; }
    void setFailedToSave(bool failed);
    /// Its place among the tabs, as in `TabState`.
    qint64 rank() const { return rank_; }

    struct EditOptions {
        /// What to select afterwards.
        std::optional<LineOfPlay> line;
        /// Of the new protocol, if it is already known.
        AnalysisPtr analysis;
        /// Edits in a row with the same key are one step.
        int mergeKey = -1;
        /// With an analysis the picture is fitted anew; with this, not if the user has moved it.
        bool keepsCamera = false;
    };
    /// One that no other edit has, and no split's number.
    static int newMergeKey();
    /// The one way to change the protocol. Does nothing if nothing differs.
    void edit(const QString& what, const Protocol& after, const EditOptions& options);
    void edit(const QString& what, const Protocol& after) { edit(what, after, {}); }
    /// Shows a search's latest result. That is no edit, and is refused once there has been one.
    bool follow(const AnalysisPtr& analysis);
    /// The best that the search has found. The tab may be showing an earlier moment.
    void setBestFound(Protocol best);
    /// What a safety copy holds: the search's best while the tab follows one, or else the protocol.
    const Protocol& protocolToKeep() const {
        return bestFound_ && isUntouched() ? *bestFound_ : protocol_;
    }

    /// The selection: a line of play in `analysis`, with its place and how it would go on.
    const LineOfPlay& line() const { return line_; }
    /// The position at the line's place.
    const Position& selection() const { return line_.position(); }
    /// The selection's node, or `none` if it has no mass.
    NodeId selectedNode() const { return analysis_->graph().find(selection()); }
    /// The split that the line goes on with; `none` where the players stop.
    SplitId selectedSplit() const {
        return line_.next() == nullptr ? none : line_.next()->step.split;
    }
    /// Going back along the line keeps the rest of it.
    void select(const LineOfPlay& line);
    /// By the heaviest line to it, if its ray is in the protocol.
    void select(const Position& position);
    const HeaviestLines& lines() const;

    Unit unit() const { return chosenUnit_.value_or(naturalUnit_); }
    void setUnit(Unit unit);

    const DiagramSpec& view() const { return view_; }
    void setView(DiagramSpec view);
    /// From the next picture on, the line's cards show their splits also when it is not selected.
    void keepUnfolded(const LineOfPlay& line);
    /// The view with the line and the unit.
    DiagramSpec picture() const;

    struct Camera {
        /// Empty while the picture fits itself to the stage.
        std::optional<QTransform> transform;
        /// The user has panned or zoomed, so a resize leaves it alone.
        bool isUsersOwn = false;
        /// The next picture is a new one, in which nothing need stay in its place.
        bool wantsFit = false;
    };
    Camera camera;
    void refit() { camera = {.wantsFit = true}; }

    BoardSettings board;
    /// The board stands in for the graph until the user picks a view. So it is at first for a
    /// protocol that is too large to read as a graph.
    bool prefersBoard = false;

    /// What was typed into the text view and is not yet a protocol.
    const std::optional<QString>& unfinishedText() const { return unfinishedText_; }
    void setUnfinishedText(std::optional<QString> text);

signals:
    /// The analysis is about to be replaced, and with it the meaning of every node and split id.
    void analysisExpiring();
    /// A new analysis has come, or the old one has gone stale.
    void analysisChanged();
    /// For the score alone, which must not wait for the other views. It comes while the document
    /// still has its old analysis and line, since painting one widget paints all that are due.
    void scoreKnown(const splitgame::Analysis& next);
    void selectionChanged();
    void viewChanged();
    void unitChanged();
    /// The name, the path, `isModified`, the unfinished text or the history.
    void labelChanged();

private:
    friend class EditCommand;
    void adopt(Protocol protocol, const LineOfPlay& line);
    void receive(AnalysisPtr analysis, const LineOfPlay& line);
    LineOfPlay carriedOver(const LineOfPlay& line) const;
    /// Remembers the variations that the line takes, and goes on with those remembered.
    LineOfPlay continued(const LineOfPlay& line);

    Protocol protocol_;
    AnalysisPtr analysis_;
    AnalysisPtr foreseen_;
    Job analysing_;
    QUndoStack history_;
    QString path_;
    QByteArray diskDigest_;
    std::optional<QString> unfinishedText_;
    bool isStale_ = false;
    bool isPractice_ = false;
    bool hasFailedToSave_ = false;
    qint64 rank_;
    std::optional<Protocol> bestFound_;
    LineOfPlay line_;
    std::unordered_map<Ray, Split> chosenVariations_;
    mutable std::optional<HeaviestLines> lines_;
    Unit naturalUnit_;
    std::optional<Unit> chosenUnit_;
    DiagramSpec view_;
};

}  // namespace splitgame::app
