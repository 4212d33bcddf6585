#include "modes/building/splits_here.h"

#include <QInputDialog>
#include <QMenu>

#include "hints/hints.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "shipped/shipped_ceiling.h"
#include "support/size.h"
#include "widgets/theme.h"

namespace splitgame::app {

SplitsHere::SplitsHere(Workspace& workspace)
    : View(workspace, Change::Line | Change::Unit | Change::Hints | Change::Bounds),
      columns_(makeLabel({}, "small",
                         "What each split wins in this protocol, and about what it would win with "
                         "the best known play after it")),
      none_(holding(padded(
          row({withLeastSize(
              makeParagraph("noVariations", "None yet: the players stop here.", "muted"), 0, 28)}),
          6, 0))),
      list_(column({none_}, 1)) {
    columns_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    setLayout(padded(column({list_}), 8, 4));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    connect(&Theme::instance(), &Theme::sizeChanged, this, [this] { invalidate(Change::Line); });
}

std::span<const SplitId> SplitsHere::splits() const {
    const NodeId node = shown().selectedNode();
    return node == none ? std::span<const SplitId>() : analysis().graph().splitsAt(node);
}

void SplitsHere::refresh(Changes /*changes*/) {
    constexpr int mostRows = 40;
    const int count = std::min(mostRows, sizeOf(splits()));
    columns_->setText(count == 0 ? "" : (shown().hintsReady ? "wins →\ncould reach" : "wins"));
    none_->setVisible(count == 0);
    while (sizeOf(rows_) < count) addRow();
    for (int index = 0; index < sizeOf(rows_); ++index) {
        if (index < count) showRow(index);
        rows_[index].all->setVisible(index < count);
    }
}

void SplitsHere::addRow() {
    const int index = sizeOf(rows_);
    Row added{.button = makeButton("variation", {}, {}, "split"),
              .words = makeLabel({}, "value"),
              .warning = makeLabel({}, "small"),
              .earns = makeLabel(),
              .reach = makeLabel({}, "small"),
              .menu = makeVariationMenu(index),
              .remove = makeToolButton("removeVariation", "×", {}, "tight")};
    added.words->setObjectName("variationWords");
    added.words->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    added.earns->setObjectName("variationWins");
    added.lines =
        row({{added.words, 1000}, row({added.warning, {}, added.earns, added.reach}, 8)}, 0);
    added.button->setCheckable(true);
    added.button->setLayout(padded(added.lines, 6, 2));
    added.all = holding(row({{added.button, 1}, added.menu, added.remove}, 2));
    onClick(added.button, [this, index] {
        rows_[index].button->setChecked(true);
        select(shown().line.goingOnWith(analysis(), splits()[index]));
    });
    onClick(added.remove, [this, index] { moves().remove(written(index)); });
    list_->addWidget(added.all);
    rows_.push_back(added);
}

void SplitsHere::showRow(int index) {
    const Row& own = rows_[index];
    const SplitId id = splits()[index];
    const NodeId node = shown().selectedNode();
    const Split split = playedAt(written(index), shown().selection());
    const Rational perMass = 1 / split.whole().mass();
    const ProvedValue rate = analysis().valueOf(split).times(perMass);
    const WinsAt wins(shown().selection(), shown().unit);
    const bool isUsed = analysis().strategy()[node] == id, isVariation = splits().size() > 1;
    const RoundLimit rounds = shown().roundsAt(node);
    // What the protocol earns may come from plays that are too long.
    const Rational toBeat = rounds ? Rational(0) : analysis().rate(node).value;
    const RateBounds* bounds = shown().hintsReady ? boundsOf(shown().selection(), rounds) : nullptr;
    const bool isHopeless =
        bounds != nullptr && shippedCeiling().bounds.after(split) * perMass <
                                 std::max<Rational>(toBeat, bounds->bestKnown.value);

    own.words->setText(
        qs(isVariation ? variationText(split, index) : choiceText(*shown().stances, split, id)));
    setPlayer(own.words, speakerOf(split));
    own.earns->setText(wins.atLeast(rate));
    setRole(own.earns, isUsed ? "value" : "small");
    own.reach->clear();
    if (shown().hintsReady && rounds == 0 && split.isRound()) {
        own.reach->setText("→ past the limit");
    } else if (shown().hintsReady) {
        const bool counts = !rounds || (!shown().scoresOverTheLimit() && isUsed) ||
                            (id == shown().selectedSplit() && !shown().isOverTheLimit());
        own.reach->setText(
            "→ " + wins.about(std::max(counts ? rate.value.get_d() : 0,
                                       estimateRateAfter(Advisor::shared(), split, rounds))));
    }
    // The split in use keeps this for its tooltip; it helps in giving up a variation.
    own.warning->setText(isVariation && isHopeless && !isUsed ? "cannot be optimal" : "");
    const bool hasLongWords = isVariation || shown().stances->fit();
    own.lines->setDirection(hasLongWords ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);

    QString verdict =
        isUsed ? "In use." : "Not in use: stopping or another split pays at least as much.";
    if (isHopeless)
        verdict += " It cannot be optimal: the ceiling proves that another split wins more.";
    own.button->setToolTip(plainTip(qs(split.text()) + "\n" + verdict +
                                    (split.note().empty() ? "" : "\n" + qs(split.note()))));
    own.button->setAccessibleName(own.words->text() + ": " + qs(split.text()));
    own.button->setAccessibleDescription(verdict);
    own.button->setChecked(id == shown().selectedSplit());
    own.button->setFixedHeight(px(isVariation ? 40 : 28));

    own.menu->setVisible(isVariation);
    const QString removal = isVariation
                                ? "Delete this variation, with all that only it leads to (Del)"
                                : "Remove this split. What is below it stays, unattached. (Del)";
    named(own.remove, "removeVariation", removal, removal);
}

QToolButton* SplitsHere::makeVariationMenu(int index) {
    auto* menu = new QMenu(this);
    menu->addAction("&Name…", this, [this, index] {
        auto* dialog = new QInputDialog(window());
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setWindowTitle("Name the Variation");
        dialog->setLabelText("Its name:");
        dialog->setTextValue(qs(nameOf(written(index))));
        connect(
            dialog, &QInputDialog::textValueSelected, this,
            [this, split = written(index)](const QString& name) { moves().rename(split, name); });
        dialog->open();
    });
    menu->addAction("&Promote to First Place", this,
                    [this, index] { moves().promote(written(index)); })
        ->setEnabled(index > 0);
    return makeMenuButton("variationMenu", "⋯", "Name or promote this variation", menu, "tight");
}

}  // namespace splitgame::app
