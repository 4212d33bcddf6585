#include "panels/variations_panel.h"

#include "layout/card_text.h"
#include "panels/split_row.h"
#include "play/hints.h"
#include "protocol/editing.h"
#include "shipped/shipped_ceiling.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

constexpr int mostRows = 40;

}  // namespace

VariationsPanel::VariationsPanel(Workspace& workspace, Moves& moves)
    : Panel(workspace),
      moves_(moves),
      rows_(column({}, 4)),
      unattached_(column({}, 4)),
      note_(named(new Field, "splitNote", "Note on this split")) {
    note_->setPlaceholderText("A note on this split");
    QPushButton* edit = makeButton("editVariation", "Edit", "Open this split in the editor");
    QPushButton* remove = makeButton("removeVariation", "Remove",
                                     "Remove this split. What is below it stays, unattached.");
    tools_ = holding(column({note_, row({edit, remove, {}})}));
    setLayout(padded(column({rows_, tools_, unattached_, {}}, 8), 14, 10));
    connect(note_, &Field::textEdited, this,
            [this](const QString& text) { moves_.setNote(chosen_, text); });
    connect(edit, &QPushButton::clicked, this, [this] {
        this->workspace().offerSplit(
            analysis().graph().split(chosen_).orientedLike(document().selection()), chosen_);
    });
    connect(remove, &QPushButton::clicked, this,
            [this] { moves_.remove(Split(analysis().graph().split(chosen_))); });
    refreshOn(&Workspace::selectionChanged);
    refreshOn(&Workspace::hintsChanged);
}

void VariationsPanel::refresh() {
    list(std::nullopt);
    addUnattached();
    if (!workspace().hintsOn() || chosen_ == none) return;
    bounds_.ask(document().selection(),
                [this, ray = Ray(document().selection())](const RateBounds& bounds) {
                    if (ray == Ray(document().selection())) list(bounds.bestKnown.value);
                });
}

void VariationsPanel::list(const std::optional<Rational>& bestKnown) {
    clearLayout(rows_);
    const NodeId node = document().selectedNode();
    const std::span<const SplitId> ids =
        node == none ? std::span<const SplitId>() : analysis().graph().splitsAt(node);
    if (std::ranges::find(ids, chosen_) == ids.end())
        chosen_ = ids.empty() ? none : leadingSplit(analysis(), node);
    if (ids.empty())
        rows_->addWidget(makeParagraph("noVariations",
                                       "The players stop here. Splits that you try at a position "
                                       "are compared in this list, and the best one is used.",
                                       "muted"));
    for (int index = 0; index < std::min(mostRows, sizeOf(ids)); ++index)
        addVariation(ids[index], index + 1, bestKnown);
    tools_->setVisible(chosen_ != none);
    if (chosen_ != none && !document().isStale()) {
        const QString note = qs(analysis().graph().split(chosen_).note());
        if (note != note_->text().trimmed()) note_->setText(note);
    }
}

void VariationsPanel::addVariation(SplitId id, int number,
                                   const std::optional<Rational>& bestKnown) {
    const Position& position = document().selection();
    const Split split = analysis().graph().split(id).at(position);
    const Rational scale = displayScale(position);
    const bool isUsed = analysis().strategy()[document().selectedNode()] == id;
    SplitRow::Words words{"earns " + lowerText(analysis().valueOf(split).times(scale)) +
                          (isUsed ? " · in use" : "")};
    if (workspace().hintsReady()) {
        const double loss =
            estimateLoss(Advisor::shared(), split) * Rational(position.mass() * scale).get_d();
        words.detail = loss == 0 ? "as good as any known"
                                 : QString("loses ≈ %1 to the best").arg(loss, 0, 'g', 2);
        const bool isHopeless =
            bestKnown && shippedCeiling().bounds.after(split) <
                             std::max<Rational>(analysis().valueOf(position).value,
                                                *bestKnown * position.mass());
        if (isHopeless) words.warning = "cannot be optimal";
    }
    auto* item =
        new SplitRow("variation", analysis().graph().split(id).orientedLike(position), words);
    item->setAccessibleName(QString("Variation %1: %2").arg(number).arg(qs(split.text())));
    item->setCheckable(true);
    item->setChecked(id == chosen_);
    connect(item, &SplitRow::clicked, this, [this, id] {
        chosen_ = id;
        refresh();
    });
    rows_->addWidget(item);
}

void VariationsPanel::addUnattached() {
    clearLayout(unattached_);
    const std::vector<SplitId> ids = unattachedSplits(analysis().graph());
    if (ids.empty()) return;
    unattached_->addWidget(
        makeLabel(qs(countText(sizeOf(ids), "unattached split")), "heading",
                  "Nothing leads to these from the start. They come back into play when a part "
                  "lands on their position: drag a leaf onto one."));
    for (const SplitId id : std::span(ids).first(std::min(mostRows, sizeOf(ids)))) {
        const Split& split = analysis().graph().split(id);
        auto* item = new SplitRow("unattached", split, {"of " + qs(shortText(split.whole()))});
        connect(item, &SplitRow::clicked, this,
                [this, whole = split.whole()] { document().select(whole); });
        unattached_->addWidget(item);
    }
    QPushButton* clear = makeButton("removeUnattached", "Remove all unattached splits");
    connect(clear, &QPushButton::clicked, this, [this] {
        Protocol kept = analysis().protocol();
        kept.splits = subprotocol(analysis().graph(), kept.start).splits;
        if (!document().isStale()) document().edit("Remove Unattached Splits", kept);
    });
    unattached_->addWidget(clear);
}

}  // namespace splitgame::app
