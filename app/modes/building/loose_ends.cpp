#include "modes/building/loose_ends.h"

#include "modes/building/split_row.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame::app {

LooseEnds::LooseEnds(Workspace& workspace)
    : View(workspace, Change::Analysis | Change::Line | Change::Unit),
      note_(named(new Field, "splitNote", "Note on this split")),
      noteFold_(new Fold("foldNote", "Note",
                         "A note on this split, which leaves a mark on its card (Shift+F2)",
                         note_)),
      rows_(column({}, 4)),
      unattachedFold_(new Fold(
          "foldUnattached", {},
          "Nothing leads to these from the start. They come back into play when a part lands on "
          "their position: drag a leaf onto one.",
          holding(rows_))) {
    note_->setPlaceholderText("A note on this split");
    setLayout(column({noteFold_, unattachedFold_}, 0));
    connect(note_, &Field::textEdited, this,
            [this](const QString& text) { moves().setNote(shown().selectedSplit(), text); });
    connect(noteFold_, &Fold::opened, note_, qOverload<>(&QWidget::setFocus));
    connect(unattachedFold_, &Fold::opened, this, &LooseEnds::listUnattached);
}

void LooseEnds::focusNote() {
    noteFold_->setOpen(true);
    if (note_->isVisible()) note_->setFocus();
}

void LooseEnds::refresh(Changes changes) {
    showNote();
    if (!(changes & (Change::Analysis | Change::Unit))) return;
    unattached_ = mayHaveUnattachedSplits(analysis()) ? unattachedSplits(analysis().graph())
                                                      : std::vector<SplitId>();
    unattachedFold_->setHidden(unattached_.empty());
    unattachedFold_->setTitle(qs(countText(sizeOf(unattached_), "unattached split")));
    if (unattachedFold_->isOpen()) listUnattached();
}

void LooseEnds::showNote() {
    const Turn* next = shown().line.next();
    noteFold_->setHidden(next == nullptr);
    if (next == nullptr || shown().isStale) return;
    const QString note = qs(withName(next->split, {}).note());
    noteFold_->setTitle(note.isEmpty() ? "Note"
                                       : "Note: " + note.simplified().left(28) +
                                             (note.size() > 28 ? "…" : ""));
    if (note != note_->text().trimmed()) note_->setText(note);
}

void LooseEnds::listUnattached() {
    constexpr int mostRows = 40;
    clearLayout(rows_);
    for (const SplitId id : std::span(unattached_).first(std::min(mostRows, sizeOf(unattached_)))) {
        const Split& split = analysis().graph().split(id);
        auto* item = new SplitRow("unattached", split, shown().unit,
                                  {"of " + qs(positionText(split.whole(), shown().unit))});
        connect(item, &SplitRow::clicked, this,
                [this, whole = split.whole()] { study().select(whole); });
        rows_->addWidget(item);
    }
    QPushButton* clear = makeButton("removeUnattached", "Remove all unattached splits");
    onClick(clear, [this] {
        Protocol kept = analysis().protocol();
        kept.splits = subprotocol(analysis().graph(), kept.start).splits;
        if (workspace().isProvedOrSaysSo()) study().edit("Remove Unattached Splits", kept);
    });
    rows_->addWidget(clear);
}

}  // namespace splitgame::app
