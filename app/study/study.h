#pragma once

#include <QPointer>
#include <QTimer>
#include <QUndoStack>

#include "base/job.h"
#include "study/snapshot.h"
#include "study/tab_state.h"

namespace splitgame::app {

class SearchRun;

/// One tab, with no widget in it: a protocol with its history, the selected line, the split that is
/// being prepared, and the text that is being typed. Each command replaces some part of its state.
class Study : public QObject {
    Q_OBJECT
public:
    explicit Study(AnalysisPtr analysis, const TabState& tab = {});
    ~Study() override;

    const StudyState& state() const { return state_; }
    const Protocol& protocol() const { return *state_.protocol; }
    const AnalysisPtr& analysis() const { return state_.analysis; }
    bool isStale() const { return state_.isStale; }
    const LineOfPlay& line() const { return state_.line; }
    const Position& selection() const { return state_.selection(); }
    Viewpoint& viewpoint() const { return *state_.viewpoint; }
    /// Another number after each edit and each new analysis, and never that of another study.
    int edition() const { return edition_; }

    // The tab and its file.

    /// The title, or else the file's name, or else the start and the score.
    QString name() const;
    TabLabel label() const;
    const QString& path() const { return path_; }
    /// Of the file's bytes when they were last read or written.
    const QByteArray& diskDigest() const { return diskDigest_; }
    void setFile(const QString& path, QByteArray digest);
    bool isModified() const {
        return unfinishedText() || (!history_.isClean() && !(isPractice_ && path_.isEmpty()));
    }
    /// Whether closing it would lose anything: changes, or versions that no file leads back to.
    bool holdsUnsavedWork() const {
        return isModified() || (path_.isEmpty() && !isPractice_ && !versions().all().empty());
    }
    /// Never edited, saved or typed into.
    bool isUntouched() const {
        return history_.count() == 0 && path_.isEmpty() && !unfinishedText();
    }
    /// A lesson's tab, which is not kept unless the user saves it.
    void markAsPractice();
    bool isPractice() const { return isPractice_; }
    /// Whether the last try to save it went wrong.
    bool hasFailedToSave() const { return hasFailedToSave_; }
    void setFailedToSave(bool failed);
    /// Its place among the tabs, as in `TabState`.
    qint64 rank() const { return rank_; }
    void swapRankWith(Study& other) { std::swap(rank_, other.rank_); }
    /// Whether it opened at a selection from before: it has come back, or is a copy.
    bool hasGivenSelection() const { return hasGivenSelection_; }
    const QString& key() const { return key_; }

    // Versions. An edit keeps one of what it replaces, and of the best for each number of splits.

    const Versions& versions() const { return *state_.versions; }
    void setVersions(Versions versions);

    // Editing.

    struct EditOptions {
        /// What to select afterwards.
        std::optional<LineOfPlay> line;
        /// Of the new protocol, if it is already known.
        AnalysisPtr analysis;
        /// Edits in a row with the same key are one step.
        int mergeKey = -1;
        /// With an analysis the picture is fitted anew; with this, not if the user has moved it.
        bool keepsCamera = false;
        /// For a whole protocol from elsewhere, whose title is true of it.
        bool keepsTitle = false;
    };
    /// One that no other edit has, and no split's number.
    static int newMergeKey();
    /// The one way for a user to change the protocol. Does nothing if nothing differs.
    void edit(const QString& what, const Protocol& after, const EditOptions& options);
    void edit(const QString& what, const Protocol& after) { edit(what, after, {}); }
    QUndoStack& history() { return history_; }

    /// The whole protocol as text. It becomes an edit after a pause, if all of it can be read.
    void type(const QString& text);
    /// Does not wait for that pause.
    void takeTyping();
    void discardTyping();
    /// What was typed and is not yet a protocol.
    std::optional<QString> unfinishedText() const;

    /// Also begins to work out what the editor's split would earn.
    void setEditor(EditorState editor);
    /// Forgets the split that was being prepared.
    void resetEditor();
    /// The same, and turns the editor and the slice to this player.
    void chooseSpeaker(int speaker);
    void setEstimate(std::optional<double> estimate);

    // Looking.

    /// Going back along the line keeps the rest of it.
    void select(const LineOfPlay& line);
    /// By the heaviest line to it, if its ray is in the protocol.
    void select(const Position& position);
    void setUnit(Unit unit);
    void setRoundLimit(RoundLimit limit);
    void setOutline(DiagramSpec outline);
    /// The line's cards show their splits also when it is not selected.
    void keepUnfolded(const LineOfPlay& line);

    // A search.

    /// The run whose protocols this tab shows, or null.
    SearchRun* search() const;
    void setSearch(SearchRun* run);
    /// Shows a moment of that run. That is no edit, and only for a tab that is untouched.
    void follow(const AnalysisPtr& analysis);
    /// The best that the search has found. The tab may be showing an earlier moment.
    void setBestFound(Protocol best);
    /// What a safety copy holds: the search's best while the tab follows one, or else the protocol.
    const Protocol& protocolToKeep() const {
        return bestFound_ && isUntouched() ? *bestFound_ : protocol();
    }

signals:
    /// Anything at all. Only the workspace listens, and hands out snapshots.
    void changed();
    /// Something that a safety copy holds.
    void workChanged();
    /// The versions, or the file that they belong to.
    void versionsChanged();

private:
    friend class EditCommand;
    /// If a step has replaced some of it, or else if it is the best of its size. It may be null.
    void keepVersion(const AnalysisPtr& held, const QString& step, bool isReplaced);
    void adopt(Protocol protocol, const LineOfPlay& line);
    void analyseLater(const LineOfPlay& line);
    void receive(AnalysisPtr analysis, const LineOfPlay& line);
    LineOfPlay carriedOver(const LineOfPlay& line) const;
    /// Remembers the variations that the line takes, and goes on with those remembered.
    LineOfPlay continued(const LineOfPlay& line);
    void setLine(LineOfPlay line);
    void setTyping(std::optional<Typing> typing);
    void updatePreview();

    StudyState state_;
    int edition_;
    QUndoStack history_;
    /// Of the protocol that the history is about to hand over, if it is known.
    AnalysisPtr foreseen_;
    std::unordered_map<Ray, Split> chosenVariations_;
    std::optional<Unit> chosenUnit_;
    /// Of the last edit, unless that has been undone.
    int lastMergeKey_ = -1;
    /// What there was before the edits with that key, until they have replaced some of it.
    AnalysisPtr beforeTheStep_;

    QString path_;
    QByteArray diskDigest_;
    bool isPractice_ = false;
    bool hasFailedToSave_ = false;
    qint64 rank_;
    QString key_;
    bool hasGivenSelection_;
    QPointer<QObject> search_;
    std::optional<Protocol> bestFound_;

    QTimer patience_;
    QTimer typingPause_;
    Job analysing_;
    Job previewing_;
};

}  // namespace splitgame::app
