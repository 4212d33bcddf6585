#pragma once

#include "document/workspace.h"

namespace splitgame::app {

/// The protocol as it would be after the draft.
Protocol withDraft(const Analysis& analysis, const Draft& draft);

/// The things that a user does to the current protocol, however they are asked for.
class Moves : public QObject {
    Q_OBJECT
public:
    explicit Moves(Workspace& workspace);

    /// Plays the split, and goes on to a part that can still gain.
    void play(const Draft& draft);
    void remove(const Split& split);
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
    void addFound(const QString& what,
                  std::function<std::vector<Split>(const std::stop_token&)> find);
    void addSplits(const QString& what, const std::vector<Split>& splits);

    Workspace& workspace_;
    Job thinking_;
};

}  // namespace splitgame::app
