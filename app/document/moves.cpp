#include "document/moves.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QRegularExpression>

#include "formats/reader.h"
#include "formats/writer.h"
#include "game/known_values.h"
#include "hints/hints.h"
#include "hints/reuse.h"
#include "lessons/lesson.h"
#include "notation/card_text.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "ui/text.h"

namespace splitgame::app {

Moves::Moves(Workspace& workspace) : workspace_(workspace) {
    connect(&workspace, &Workspace::analysisChanged, this, [this] {
        if (std::exchange(isOffering_, false) || thinking_.isRunning()) workspace_.tell({});
        thinking_.cancel();
    });
}

void Moves::play(const Draft& draft) {
    Document& document = workspace_.document();
    const Graph& graph = workspace_.analysis().graph();
    // A replacement counts splits in the analysis, so it must wait for a fresh one.
    if (draft.replaces != none && document.isStale()) return;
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
    const Document::EditOptions options{.line = line.atDepth(line.depth() - (leadsOn ? 0 : 1))};
    document.keepUnfolded(line.atDepth(line.depth() - 1));
    document.edit(draft.replaces == none ? "Split" : "Change Split",
                  draft.replaces == none ? withSplits(document.protocol(), {draft.split})
                                         : withDraft(workspace_.analysis(), draft),
                  options);
}

void Moves::remove(const Split& split) {
    Document& document = workspace_.document();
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
    Document& document = workspace_.document();
    const Protocol edited = withSplits(document.protocol(), splits);
    const long added = std::ssize(edited.splits) - std::ssize(document.protocol().splits);
    document.edit(what, edited);
    workspace_.tell(added == 0 ? "There was nothing new to add."
                               : "Added " + qs(countText(added, "split")) + ".");
}

template <class Find, class Found>
void Moves::think(const Find& find, const Found& found) {
    emit workspace_.noticed(
        {"Looking for good splits…", "Cancel", [this] { thinking_.cancel(); }, false, true});
    thinking_.start([find](const Job::Context& job) { return find(job.stop); }, found,
                    [this](const QString& reason) { workspace_.complain("finish", reason); });
}

void Moves::finishSelection() {
    if (workspace_.document().selection().isZero()) return;
    const Position position = workspace_.document().selection();
    think(
        [position](const std::stop_token& stop) {
            return finishReadably(Advisor::shared(), position, stop);
        },
        [this](const Finishes& finishes) { offerFinishes(finishes); });
}

void Moves::offerFinishes(const Finishes& finishes) {
    Document& document = workspace_.document();
    const Position& position = finishes.readable.start;
    const ProvedValue readableWins = Analysis(finishes.readable).successProbability();
    const WinsAt wins(position, document.unit());
    const ProvedValue inPlace = workspace_.analysis().valueOf(position).times(1 / position.mass());
    const Protocol before = document.protocol();
    const bool isWorse = readableWins.value < inPlace.value;
    if (!isWorse) {
        emit workspace_.happened(events::helped);
        addSplits("Finish for Me", finishes.readable.splits);
    }
    const QString first =
        isWorse ? QString(
                      "Nothing was added: what is in place wins %1, and the engine's short finish "
                      "only %2.")
                      .arg(wins.atLeast(inPlace), wins.atLeast(readableWins))
                : QString("Finished with %1, to win %2.")
                      .arg(qs(countText(std::ssize(finishes.readable.splits), "split")),
                           wins.atLeast(readableWins));
    const ProvedValue strongerWins =
        finishes.stronger ? Analysis(*finishes.stronger).successProbability() : inPlace;
    if (!finishes.stronger || strongerWins.value <= inPlace.value) {
        if (isWorse) workspace_.tell(first);
        return;
    }
    isOffering_ = true;
    emit workspace_.noticed({first + QString(" With %1 it wins %2.")
                                         .arg(std::ssize(finishes.stronger->splits))
                                         .arg(wins.atLeast(strongerWins)),
                             "Use those",
                             [this, shown = document.protocol(),
                              longer = withSplits(before, finishes.stronger->splits)] {
                                 if (workspace_.document().protocol() != shown) return;
                                 emit workspace_.happened(events::helped);
                                 workspace_.document().edit("Finish for Me", longer);
                             }});
}

void Moves::finishAllLeaves() {
    think(
        [analysis = workspace_.document().analysis()](const std::stop_token& stop) {
            return finishLeaves(Advisor::shared(), *analysis, stop);
        },
        [this](const std::vector<Split>& splits) {
            emit workspace_.happened(events::helped);
            addSplits("Finish All Leaves", splits);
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
                workspace_.document().select(workspace_.document().lines().to(*node));
            } else {
                workspace_.tell("The hints see nothing left to gain anywhere.");
            }
        });
}

void Moves::offerReuse(const Position& target) {
    const AnalysisPtr analysis = workspace_.document().analysis();
    const Position leaf = workspace_.document().selection();
    const Unit unit = workspace_.document().unit();
    thinking_.start(
        [leaf, target](const Job::Context& /*job*/) {
            return bestReuse(Advisor::shared(), leaf, target);
        },
        [=, this](const std::optional<Split>& split) {
            if (!split) {
                workspace_.tell(
                    QString("No multiple of %1 fits into %2.")
                        .arg(qs(positionText(target, unit)), qs(positionText(leaf, unit))));
                return;
            }
            workspace_.offerSplit(*split);
            isOffering_ = true;
            emit workspace_.noticed({QString("The dashed cards are the best way to reuse %1 here.")
                                         .arg(qs(positionText(target, unit))),
                                     "Play it", [this, analysis, offered = *split] {
                                         if (workspace_.document().analysis() == analysis)
                                             play({offered});
                                     }});
        });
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
    if (text.trimmed().isEmpty()) {
        workspace_.complain("paste", "the clipboard holds no text");
        return;
    }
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
        ImportOffer offer{.source = "the clipboard",
                          .accept = [this](const Protocol& found) { takeImport(found); }};
        if (!document.protocol().splits.empty() || document.protocol().start != Protocol().start)
            offer.addHere = [this](const Protocol& found) { addSplits("Import", found.splits); };
        workspace_.offerImport("paste", error.what(), text.toStdString(), std::move(offer));
    }
}

void Moves::takeImport(const Protocol& found) {
    const Protocol& open = workspace_.document().protocol();
    if (!open.splits.empty() || open.start != Protocol().start) {
        workspace_.add(analyse(found)).history().resetClean();
        return;
    }
    // An untouched game needs no tab beside it.
    Protocol filled = found;
    if (!open.title.empty()) filled.title = open.title;
    if (!open.note.empty()) filled.note = open.note;
    workspace_.document().refit();
    workspace_.document().edit("Import", filled, {.line = LineOfPlay(filled.start)});
}

void Moves::toggleFold() {
    Document& document = workspace_.document();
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
