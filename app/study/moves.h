#pragma once

#include "hints/finishing.h"
#include "study/workspace.h"

namespace splitgame::app {

/// The things that a user does to the current protocol, however they are asked for.
class Moves : public QObject {
    Q_OBJECT
public:
    explicit Moves(Workspace& workspace);

    /// Plays the split, and goes on to a part that can still gain.
    void play(const Draft& draft);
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

    void copyPosition();
    void copySubgraph();
    /// Splits join the protocol, and a position is looked up or starts a game.
    void paste(const QString& text);

    void toggleFold();
    /// Forward or back along the line of play.
    void walk(int turns);
    /// To another answer to the last split.
    void stepAside(int direction);

private:
    void takeImport(const Protocol& found);
    template <class Find, class Found>
    void think(const Find& find, const Found& found, bool cancelKeepsBest);
    void applyFinish(const Protocol& finished);
    void offerFinishes(const Finishes& finishes);
    void addSplits(const QString& what, const std::vector<Split>& splits);

    Workspace& workspace_;
    Job thinking_;
    /// A notice offers a move, which the next edit makes void.
    bool isOffering_ = false;
};

}  // namespace splitgame::app
