#include "document/moves.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QRegularExpression>

#include "formats/reader.h"
#include "formats/writer.h"
#include "game/known_values.h"
#include "layout/card_text.h"
#include "layout/visible_part.h"
#include "play/hints.h"
#include "play/reuse.h"
#include "protocol/editing.h"
#include "ui/text.h"

namespace splitgame::app {

Protocol withDraft(const Analysis& analysis, const Draft& draft) {
    return draft.replaces == none ? withSplits(analysis.protocol(), {draft.split})
                                  : withReplacedSplit(analysis, draft.replaces, draft.split);
}

Moves::Moves(Workspace& workspace) : workspace_(workspace) {
    connect(&workspace, &Workspace::analysisChanged, this, [this] {
        if (thinking_.isRunning()) workspace_.tell({});
        thinking_.cancel();
    });
}

void Moves::play(const Draft& draft) {
    Document& document = workspace_.document();
    const Graph& graph = workspace_.analysis().graph();
    // A replacement counts splits in the analysis, so it must wait for a fresh one.
    if (draft.replaces != none && document.isStale()) return;
    Document::EditOptions options;
    // A variation or a change is compared where it is made; a first split leads on.
    const NodeId from = graph.find(draft.split.whole());
    const bool leadsOn = from == none || graph.splitsAt(from).empty();
    for (const Position& part : draft.split.parts()) {
        const NodeId node = graph.find(part);
        const bool isOpen = !isFinished(part) && (node == none || graph.splitsAt(node).empty());
        if (isOpen && !options.select && leadsOn) options.select = part;
    }
    if (!options.select && from != document.selectedNode()) options.select = draft.split.whole();
    DiagramSpec view = document.view();
    view.folded.erase(Ray(draft.split.whole()));
    view.unfolded.emplace(draft.split.whole());
    document.setView(std::move(view));
    document.edit(draft.replaces == none ? "Split" : "Change Split",
                  draft.replaces == none ? withSplits(document.protocol(), {draft.split})
                                         : withDraft(workspace_.analysis(), draft),
                  options);
}

void Moves::remove(const Split& split) {
    Document& document = workspace_.document();
    const auto found = std::ranges::find(document.protocol().splits, split);
    if (found == document.protocol().splits.end()) return;
    document.edit("Remove Split",
                  withoutSplit(document.protocol(),
                               static_cast<SplitId>(found - document.protocol().splits.begin())));
}

void Moves::removeSelectedSplit() {
    const NodeId node = workspace_.document().selectedNode();
    const SplitId id = node == none ? none : leadingSplit(workspace_.analysis(), node);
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
    Document& document = workspace_.document();
    const Protocol edited = withSplits(document.protocol(), splits);
    const long added = std::ssize(edited.splits) - std::ssize(document.protocol().splits);
    document.edit(what, edited);
    workspace_.tell(added == 0 ? "There was nothing new to add."
                               : "Added " + qs(countText(added, "split")) + ".");
}

void Moves::addFound(const QString& what,
                     std::function<std::vector<Split>(const std::stop_token&)> find) {
    emit workspace_.noticed(
        {"Looking for good splits…", "Cancel", [this] { thinking_.cancel(); }, false, true});
    thinking_.start([find = std::move(find)](const Job::Context& job) { return find(job.stop); },
                    [this, what](const std::vector<Split>& splits) { addSplits(what, splits); },
                    [this](const QString& reason) { workspace_.complain("finish", reason); });
}

void Moves::finishSelection() {
    addFound("Finish for Me",
             [position = workspace_.document().selection()](const std::stop_token& stop) {
                 return Advisor::shared().finish(position, stop).splits;
             });
}

void Moves::finishAllLeaves() {
    addFound("Finish All Leaves",
             [analysis = workspace_.document().analysis()](const std::stop_token& stop) {
                 return finishLeaves(Advisor::shared(), *analysis, stop);
             });
}

void Moves::goToMostToGain() {
    const AnalysisPtr analysis = workspace_.document().analysis();
    thinking_.start(
        [analysis](const Job::Context& /*job*/) {
            return mostToGain(Advisor::shared(), *analysis);
        },
        [this, analysis](std::optional<NodeId> node) {
            if (node) {
                workspace_.document().select(analysis->graph().position(*node));
            } else {
                workspace_.tell("The hints see nothing left to gain anywhere.");
            }
        });
}

void Moves::offerReuse(const Position& leaf, const Position& target) {
    const AnalysisPtr analysis = workspace_.document().analysis();
    const std::optional<Split> split = bestReuse(*analysis, leaf, target);
    if (!split) {
        workspace_.tell(QString("No multiple of %1 fits into %2.")
                            .arg(qs(shortText(target)), qs(shortText(leaf))));
        return;
    }
    workspace_.document().select(leaf);
    workspace_.offerSplit(*split, none);
    const Rational gain =
        (analysis->valueOf(*split).value - analysis->valueOf(leaf).value) * displayScale(leaf);
    emit workspace_.noticed(
        {QString("The best way to reuse %1 here %2.")
             .arg(qs(shortText(target)),
                  gain == 0 ? "neither gains nor loses"
                            : (gain > 0 ? "gains " : "loses ") + changeText(gain).mid(1)),
         "Play it", [this, analysis, offered = *split] {
             if (workspace_.document().analysis() == analysis) play({offered});
         }});
}

void Moves::copyPosition() {
    QGuiApplication::clipboard()->setText(qs(workspace_.document().selection().text()));
    workspace_.tell("Copied the position.");
}

void Moves::copySubgraph() {
    if (workspace_.document().selection().isZero()) return;
    const Protocol part =
        subprotocol(workspace_.analysis().graph(), workspace_.document().selection());
    QGuiApplication::clipboard()->setText(qs(writeProtocol(part)));
    workspace_.tell("Copied the position with " + qs(countText(std::ssize(part.splits), "split")) +
                    " below it.");
}

void Moves::paste(const QString& text) {
    Document& document = workspace_.document();
    try {
        Protocol pasted;
        const std::string bytes = text.trimmed().toStdString();
        if (text.trimmed().contains('\n') ||
            text.contains(QRegularExpression("[=≥→>]|\\\\ge|start"))) {
            pasted = readProtocol(text.toStdString());
        } else if (text.contains('+')) {
            pasted.splits = {readSplit(bytes, document.selection())};
        } else {
            pasted.start = readPosition(bytes);
        }
        if (!pasted.splits.empty()) {
            addSplits("Paste", pasted.splits);
        } else if (workspace_.analysis().graph().find(pasted.start) != none) {
            document.select(pasted.start);
        } else {
            workspace_.add(analyse(pasted));
        }
    } catch (const InputError& error) {
        workspace_.offerImport("paste", error.what(), text.toStdString(),
                               {.source = "the clipboard",
                                .accept = [this](const Protocol& found) { takeImport(found); }});
    }
}

void Moves::takeImport(const Protocol& found) {
    const Protocol& open = workspace_.document().protocol();
    // An empty game takes the text's start too, or else all of it might be unattached.
    if (open.splits.empty() && found.start.players() == open.start.players()) {
        Protocol filled = found;
        if (!open.title.empty()) filled.title = open.title;
        if (!open.note.empty()) filled.note = open.note;
        if (Ray(found.start) == Ray(open.start) || open.start == Protocol().start) {
            workspace_.document().edit("Import", filled, {.select = filled.start});
            return;
        }
    }
    if (found.start.players() == open.start.players()) {
        addSplits("Import", found.splits);
    } else {
        workspace_.add(analyse(found)).history().resetClean();
    }
}

void Moves::toggleFold(const Position& position) {
    Document& document = workspace_.document();
    const NodeId node = workspace_.analysis().graph().find(position);
    if (node == none || workspace_.analysis().graph().splitsAt(node).empty()) return;
    DiagramSpec view = document.view();
    const Ray ray(position);
    if (VisiblePart(workspace_.analysis(), view).isExpanded(node)) {
        view.folded.insert(ray);
    } else if (view.folded.erase(ray) == 0 ||
               !VisiblePart(workspace_.analysis(), view).isExpanded(node)) {
        view.unfolded.insert(ray);
    }
    document.setView(std::move(view));
}

}  // namespace splitgame::app
