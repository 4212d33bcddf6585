#pragma once

#include "family/moving_start.h"
#include "hints/finishing.h"
#include "refine/tidying.h"
#include "study/navigation.h"
#include "study/notices.h"
#include "study/study.h"
#include "study/study_job.h"

namespace splitgame::app {

/// The things that a user does to the current protocol, however they are asked for.
class Moves {
public:
    explicit Moves(Workspace& workspace) : workspace_(workspace) {}

    /// Plays the split. With `mayGoOn`, a position's first split leads to a part that can still
    /// gain.
    void play(const Draft& draft, bool mayGoOn = true);
    /// Lets the other players make the selected split too, one after another.
    void repeatInTurn();
    /// What is below it stays, unattached; but a variation goes with all that only it leads to.
    void remove(const Split& split);
    void promote(const Split& split);
    void rename(const Split& split, const QString& name);
    void removeSelectedSplit();
    void setNote(SplitId id, const QString& note);

    void finishSelection();
    void finishAllLeaves();
    void goToMostToGain();
    /// Offers the best way to continue at the selection with the splits of `target`.
    void offerReuse(const Position& target);

    /// With `fromHere`, the selected position and all above it stay as they are.
    void tune(bool fromHere);
    void tidy(int largestEntry, bool fromHere);

    /// As a drag of the selected point would.
    void moveOdds(int player, const Rational& value);
    void moveStart(StartAxis axis, const Rational& chance);

    /// The version need not be in the tab's list yet.
    void nameVersion(const Version& version, const QString& name);
    void restoreVersion(const Version& version);
    void openVersion(const Version& version);
    void deleteVersion(const Version& version);

    void copyPosition();
    void copySubgraph();
    /// Splits join the protocol, and a position is looked up or starts a game.
    void paste(const QString& text);
    /// After the strict reader has refused some text: offers to import the splits in it, and says
    /// why it could not <what> if there are none.
    void offerImport(const QString& what, const QString& refusal, std::string bytes,
                     ImportOffer offer);
    /// Opens a tab for unsaved work, once that is analysed.
    void addImported(const Protocol& found);

    void toggleFold();
    /// Draws the graph from the selection on, or from the start again.
    void toggleNeighbourhood();
    /// Forward or back along the line of play.
    void walk(int turns);
    /// To another answer to the last split.
    void stepAside(int direction);

private:
    Study& study() const;
    Notices& notices() const;
    /// A notice that offers a move. The next edit makes it void.
    void offer(const QString& text, const QString& actionText, std::function<void()> action);

    using ShowStep = std::function<void(const Reworked&)>;
    struct Rework {
        /// The name of the edit, and what is said meanwhile.
        QString name;
        QString doing;
        /// Runs on another thread, and may show its steps.
        std::function<Reworked(const AnalysisPtr&, const LineOfPlay&, const Progress&,
                               const ShowStep&)>
            work;
        /// The words for a change in what the line earns.
        std::function<QString(const Rational&)> verdict;
    };
    void rework(const Rework& how, bool fromHere);
    void takeImport(const Protocol& found);
    template <class Find, class Found>
    void think(const Find& find, const Found& found, bool cancelKeepsBest);
    /// Returns false, and says why, if that would pass the limit on the rounds.
    bool applyFinish(const Protocol& finished, const Protocol& finish);
    void offerFinishes(const Finishes& finishes);
    void addSplits(const QString& what, const std::vector<Split>& splits);

    Workspace& workspace_;
    StudyJob thinking_{workspace_};
    StudyJob reworking_{workspace_};
    Jobs opening_;
};

}  // namespace splitgame::app
