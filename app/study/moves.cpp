#include "study/moves.h"

#include "base/text.h"
#include "game/known_values.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "study/workspace.h"

namespace splitgame::app {

Study& Moves::study() const {
    return workspace_.study();
}

Notices& Moves::notices() const {
    return workspace_.notices();
}

void Moves::play(const Draft& draft, bool mayGoOn) {
    const Graph& graph = workspace_.analysis().graph();
    // A replacement counts splits in the analysis, so it must wait for a fresh one.
    if (draft.replaces != none && !workspace_.isProvedOrSaysSo()) return;
    const Position& whole = draft.split.whole();
    LineOfPlay line = study().line();
    if (!whole.hasCountsOf(line.position())) {
        // A split that was typed in full is played where its position is.
        const LineOfPlay there = study().state().lines().to(whole).value_or(LineOfPlay(whole));
        if (Ray(whole) != Ray(line.position()) || there.position().hasCountsOf(whole)) line = there;
    }
    const auto isOpen = [&graph](const Position& position) {
        const NodeId node = graph.find(position);
        return node == none || graph.splitsAt(node).empty();
    };
    const auto open = std::ranges::find_if(draft.split.parts(), [&](const Position& part) {
        return isOpen(part) && !isFinished(part);
    });
    // A variation or a change is compared where it is made; a first split leads on.
    const bool leadsOn = mayGoOn && isOpen(whole) && open != draft.split.parts().end();
    line.advance(draft.split,
                 {none, leadsOn ? static_cast<int>(open - draft.split.parts().begin()) : 0});
    const Study::EditOptions options{.line = line.atDepth(line.depth() - (leadsOn ? 0 : 1))};
    study().resetEditor();
    study().keepUnfolded(line.atDepth(line.depth() - 1));
    study().edit(
        draft.replaces == none || draft.placing != Draft::InItsPlace ? "Split" : "Change Split",
        draft.replaces == none ? withSplits(study().protocol(), {draft.split})
                               : withDraft(workspace_.analysis(), draft),
        options);
}

void Moves::repeatInTurn() {
    const Turn* next = study().line().next();
    if (next == nullptr || next->speaker() == none) {
        notices().tell("Select a position whose split the other players are to repeat.");
        return;
    }
    const std::vector<Split> splits = repeatedInTurn(workspace_.analysis().graph(), next->split);
    if (splits.empty()) {
        notices().tell(
            "Nothing was added. Each answer has a split already, or can gain nothing, or has no "
            "other player where " +
            qs(playerName(next->speaker())) + " stood.");
        return;
    }
    addSplits("Each Player in Turn", splits);
}

void Moves::remove(const Split& split) {
    const auto found = std::ranges::find(study().protocol().splits, split);
    if (found == study().protocol().splits.end()) return;
    const auto id = static_cast<SplitId>(found - study().protocol().splits.begin());
    const Graph& graph = workspace_.analysis().graph();
    const Protocol edited = withoutSplit(study().protocol(), id);
    const bool isVariation = !study().isStale() && graph.splitsAt(graph.move(id).from).size() > 1;
    isVariation ? study().edit("Delete Variation", withoutOrphans(edited, graph))
                : study().edit("Remove Split", edited);
}

void Moves::promote(const Split& split) {
    const SplitId id = findSplit(workspace_.analysis().protocol(), split);
    if (id != none && !study().isStale())
        study().edit("Promote Variation", withPromotedSplit(workspace_.analysis().graph(), id));
}

void Moves::rename(const Split& split, const QString& name) {
    Protocol edited = study().protocol();
    const SplitId id = findSplit(edited, split);
    if (id == none) return;
    edited.splits[id] = withName(edited.splits[id], name.simplified().toStdString());
    study().edit("Name Variation", edited);
}

void Moves::removeSelectedSplit() {
    const SplitId id = study().state().selectedSplit();
    if (id == none) {
        notices().tell("This position has no split to remove. Select the one above it.");
    } else {
        remove(Split(workspace_.analysis().graph().split(id)));
    }
}

void Moves::setNote(SplitId id, const QString& note) {
    Protocol edited = study().protocol();
    if (id < 0 || id >= std::ssize(edited.splits)) return;
    Split& split = edited.splits[id];
    const std::string name = nameOf(split);
    split = split.withNote(note.trimmed().toStdString());
    if (!name.empty()) split = withName(split, name);
    study().edit("Note", edited, {.mergeKey = id});
}

void Moves::addSplits(const QString& what, const std::vector<Split>& splits) {
    const Protocol edited = withSplits(study().protocol(), splits);
    const std::int64_t added = std::ssize(edited.splits) - std::ssize(study().protocol().splits);
    study().edit(what, edited);
    notices().tell(added == 0 ? "There was nothing new to add."
                              : "Added " + qs(countText(added, "split")) + ".");
}

void Moves::toggleFold() {
    if (study().line().next() == nullptr) return;
    DiagramSpec outline = *study().state().outline;
    if (outline.folded.erase(Ray(study().selection())) == 0)
        outline.folded.emplace(study().selection());
    study().setOutline(std::move(outline));
}

void Moves::toggleNeighbourhood() {
    const DiagramSpec& old = *study().state().outline;
    DiagramSpec outline{.detail = old.detail};
    if (old.centre != study().line().depth()) outline.centre = study().line().depth();
    study().viewpoint().refit();
    study().setOutline(std::move(outline));
}

void Moves::walk(int turns) {
    const LineOfPlay& line = study().line();
    study().select(line.atDepth(line.depth() + turns));
}

void Moves::stepAside(int direction) {
    study().select(study().line().beside(workspace_.analysis(), direction));
}

}  // namespace splitgame::app
