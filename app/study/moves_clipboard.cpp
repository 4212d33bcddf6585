// The moves that copy and paste.
#include <QClipboard>
#include <QGuiApplication>
#include <QRegularExpression>

#include "formats/reader.h"
#include "formats/writer.h"
#include "notation/card_text.h"
#include "protocol/editing.h"
#include "study/moves.h"
#include "study/typed_split.h"
#include "base/text.h"

namespace splitgame::app {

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
    Study& document = workspace_.document();
    try {
        Protocol pasted;
        const std::string bytes = text.trimmed().toStdString();
        if (text.trimmed().contains('\n') ||
            text.contains(QRegularExpression("[=≥→>]|\\\\ge|start"))) {
            pasted = readProtocol(text.toStdString());
        } else if (text.contains('+')) {
            pasted.splits = {readSplitAtAnyScale(bytes, document.selection())};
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
        workspace_.addImported(found);
        return;
    }
    // An untouched game needs no tab beside it.
    Protocol filled = found;
    if (!open.title.empty()) filled.title = open.title;
    if (!open.note.empty()) filled.note = open.note;
    workspace_.document().refit();
    workspace_.document().edit("Import", filled, {.line = LineOfPlay(filled.start)});
}

}  // namespace splitgame::app
