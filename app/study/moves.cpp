#include "study/moves.h"

#include "game/known_values.h"
#include "notation/card_text.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "base/text.h"

namespace splitgame::app {

Moves::Moves(Workspace& workspace) : workspace_(workspace) {
    connect(&workspace, &Workspace::analysisChanged, this, [this] {
        if (std::exchange(isOffering_, false) || thinking_.isRunning()) workspace_.tell({});
        thinking_.cancel();
    });
}

void Moves::play(const Draft& draft) {
    Study& document = workspace_.document();
    const Graph& graph = workspace_.analysis().graph();
    // A replacement counts splits in the analysis, so it must wait for a fresh one.
    if (draft.replaces != none && document.isStale()) {
        workspace_.tell("The last change is still being proved. Try again in a moment.");
        return;
    }
    const Position& whole = draft.split.whole();
    LineOfPlay line = document.line();
    if (whole.counts() != line.position().counts()) {
        // A split that was typed in full is played where its position is.
        const LineOfPlay there = document.lines().to(whole).value_or(LineOfPlay(whole));
        if (Ray(whole) != Ray(line.position()) || there.position().counts() == whole.counts())
            line = there;
    }
    const auto isOpen = [&graph](const Position& position) {
        const NodeId node = graph.find(position);
        return node == none || graph.splitsAt(node).empty();
    };
    const auto open = std::ranges::find_if(draft.split.parts(), [&](const Position& part) {
        return isOpen(part) && !isFinished(part);
    });
    // A variation or a change is compared where it is made; a first split leads on.
    const bool leadsOn = isOpen(whole) && open != draft.split.parts().end();
    line.advance(draft.split,
                 {none, leadsOn ? static_cast<int>(open - draft.split.parts().begin()) : 0});
    const Study::EditOptions options{.line = line.atDepth(line.depth() - (leadsOn ? 0 : 1))};
    document.keepUnfolded(line.atDepth(line.depth() - 1));
    document.edit(draft.replaces == none || draft.isVariation ? "Split" : "Change Split",
                  draft.replaces == none ? withSplits(document.protocol(), {draft.split})
                                         : withDraft(workspace_.analysis(), draft),
                  options);
}

void Moves::remove(const Split& split) {
    Study& document = workspace_.document();
    const auto found = std::ranges::find(document.protocol().splits, split);
    if (found == document.protocol().splits.end()) return;
    const auto id = static_cast<SplitId>(found - document.protocol().splits.begin());
    const Graph& graph = workspace_.analysis().graph();
    const Protocol edited = withoutSplit(document.protocol(), id);
    const bool isVariation = !document.isStale() && graph.splitsAt(graph.move(id).from).size() > 1;
    isVariation ? document.edit("Delete Variation", withoutOrphans(edited, graph))
                : document.edit("Remove Split", edited);
}

void Moves::promote(const Split& split) {
    const SplitId id = findSplit(workspace_.analysis().protocol(), split);
    if (id != none && !workspace_.document().isStale())
        workspace_.document().edit("Promote Variation",
                                   withPromotedSplit(workspace_.analysis().graph(), id));
}

void Moves::rename(const Split& split, const QString& name) {
    Protocol edited = workspace_.document().protocol();
    const SplitId id = findSplit(edited, split);
    if (id == none) return;
    edited.splits[id] = withName(edited.splits[id], name.simplified().toStdString());
    workspace_.document().edit("Name Variation", edited);
}

void Moves::removeSelectedSplit() {
    const SplitId id = workspace_.document().selectedSplit();
    if (id == none) {
        workspace_.tell("This position has no split to remove. Select the one above it.");
    } else {
        remove(Split(workspace_.analysis().graph().split(id)));
    }
}

void Moves::setNote(SplitId id, const QString& note) {
    Protocol edited = workspace_.document().protocol();
    if (id < 0 || id >= std::ssize(edited.splits)) return;
    edited.splits[id] = edited.splits[id].withNote(note.trimmed().toStdString());
    workspace_.document().edit("Note", edited, {.mergeKey = id});
}

void Moves::addSplits(const QString& what, const std::vector<Split>& splits) {
    Study& document = workspace_.document();
    const Protocol edited = withSplits(document.protocol(), splits);
    const long added = std::ssize(edited.splits) - std::ssize(document.protocol().splits);
    document.edit(what, edited);
    workspace_.tell(added == 0 ? "There was nothing new to add."
                               : "Added " + qs(countText(added, "split")) + ".");
}

void Moves::toggleFold() {
    Study& document = workspace_.document();
    if (document.line().next() == nullptr) return;
    DiagramSpec view = document.view();
    if (view.folded.erase(Ray(document.selection())) == 0)
        view.folded.emplace(document.selection());
    document.setView(std::move(view));
}

void Moves::walk(int turns) {
    const LineOfPlay& line = workspace_.document().line();
    workspace_.document().select(line.atDepth(line.depth() + turns));
}

void Moves::stepAside(int direction) {
    workspace_.document().select(
        workspace_.document().line().beside(workspace_.analysis(), direction));
}

}  // namespace splitgame::app
