// The moves that copy, paste and import.
#include <QClipboard>
#include <QGuiApplication>
#include <QRegularExpression>

#include "base/text.h"
#include "formats/reader.h"
#include "formats/writer.h"
#include "protocol/editing.h"
#include "study/typed_split.h"
#include "study/workspace.h"

namespace splitgame::app {

void Moves::copyPosition() {
    QGuiApplication::clipboard()->setText(qs(study().selection().text()));
    notices().tell("Copied the position.");
}

void Moves::copySubgraph() {
    if (study().selection().isZero()) return;
    const Protocol part = subprotocol(workspace_.analysis().graph(), study().selection());
    QGuiApplication::clipboard()->setText(qs(writeProtocol(part)));
    notices().tell("Copied the position with " + qs(countText(std::ssize(part.splits), "split")) +
                   " below it.");
}

void Moves::paste(const QString& text) {
    if (text.trimmed().isEmpty()) {
        notices().complain("paste", "the clipboard holds no text");
        return;
    }
    try {
        Protocol pasted;
        const std::string bytes = text.trimmed().toStdString();
        if (text.trimmed().contains('\n') ||
            text.contains(QRegularExpression("[=≥→>]|\\\\ge|start"))) {
            pasted = readProtocol(text.toStdString());
        } else if (text.contains('+')) {
            pasted.splits = {readSplitAtAnyScale(bytes, study().selection())};
        } else {
            pasted.start = readPosition(bytes);
        }
        if (!pasted.splits.empty()) {
            addSplits("Paste", pasted.splits);
        } else if (workspace_.analysis().graph().find(pasted.start) != none) {
            study().select(pasted.start);
        } else {
            workspace_.add(analyse(pasted));
        }
    } catch (const InputError& error) {
        ImportOffer offer{.source = "the clipboard",
                          .accept = [this](const Protocol& found) { takeImport(found); }};
        if (!study().protocol().splits.empty() || study().protocol().start != Protocol().start)
            offer.addHere = [this](const Protocol& found) { addSplits("Import", found.splits); };
        offerImport("paste", error.what(), text.toStdString(), std::move(offer));
    }
}

void Moves::offerImport(const QString& what, const QString& refusal, std::string bytes,
                        ImportOffer offer) {
    opening_.idle().start(
        [bytes = std::move(bytes)](const Job::Context& job) {
            return importProtocol(bytes, job.stop);
        },
        [this, what, refusal, offer = std::move(offer)](Import found) {
            if (found.taken == 0) {
                notices().complain(
                    what, found.faults.empty() ? refusal : QString(found.faults[0].what()));
                return;
            }
            ImportOffer filled = offer;
            if (found.protocol.start.players() != study().protocol().start.players())
                filled.addHere = nullptr;
            filled.found = std::move(found);
            workspace_.navigation().offer(filled);
        },
        [this, what, refusal](const QString& /*reason*/) { notices().complain(what, refusal); });
}

void Moves::addImported(const Protocol& found) {
    opening_.idle().start(
        [found](const Job::Context& job) { return analyse(found, job.stop); },
        [this](const AnalysisPtr& analysis) { workspace_.add(analysis).history().resetClean(); });
}

void Moves::takeImport(const Protocol& found) {
    const Protocol& open = study().protocol();
    if (!open.splits.empty() || open.start != Protocol().start) {
        addImported(found);
        return;
    }
    // An untouched game needs no tab beside it.
    Protocol filled = found;
    if (!open.title.empty()) filled.title = open.title;
    if (!open.note.empty()) filled.note = open.note;
    study().viewpoint().refit();
    study().edit("Import", filled, {.line = LineOfPlay(filled.start)});
}

}  // namespace splitgame::app
