#include "modes/building/splits_here.h"

#include <QInputDialog>
#include <QMenu>

#include "hints/hints.h"
#include "notation/words.h"
#include "shipped/shipped_ceiling.h"
#include "support/size.h"

namespace splitgame::app {

SplitsHere::SplitsHere(Workspace& workspace, Moves& moves)
    : View(workspace),
      moves_(moves),
      columns_(makeLabel({}, "small",
                         "What each split wins in this protocol, and about what it would win with "
                         "the best known play after it")),
      rows_(column({}, 1)) {
    setLayout(padded(
        column({padded(row({makeLabel("Splits here", "heading"), {}, columns_}), 6, 0), rows_}, 3),
        8, 8));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    refreshOn(&Workspace::selectionChanged);
    refreshOn(&Workspace::hintsChanged);
}

void SplitsHere::refresh() {
    isListed_ = false;
    bounds_.cancel();
    if (workspace().hintsOn() && document().selectedSplit() != none) {
        bounds_.ask(document().selection(),
                    [this, ray = Ray(document().selection())](const RateBounds& bounds) {
                        if (!isOutdated() && ray == Ray(document().selection()))
                            list(bounds.bestKnown.value);
                    });
    }
    // Bounds that were remembered have brought the list already.
    if (!isListed_) list(std::nullopt);
}

void SplitsHere::list(const std::optional<Rational>& bestKnown) {
    constexpr int mostRows = 40;
    isListed_ = true;
    clearLayout(rows_);
    const NodeId node = document().selectedNode();
    const std::span<const SplitId> ids =
        node == none ? std::span<const SplitId>() : analysis().graph().splitsAt(node);
    columns_->setText(ids.empty() ? ""
                                  : (workspace().hintsReady() ? "wins → could reach" : "wins"));
    if (ids.empty()) {
        QLabel* empty = makeLabel("None yet: the players stop here.", "muted");
        empty->setObjectName("noVariations");
        rows_->addLayout(padded(row({withLeastSize(empty, 0, 28)}), 6, 0));
    }
    for (const SplitId id : ids.first(std::min(mostRows, sizeOf(ids)))) addRow(id, bestKnown);
}

void SplitsHere::addRow(SplitId id, const std::optional<Rational>& bestKnown) {
    const Position& position = document().selection();
    const Split split = playedAt(analysis().graph().split(id), position);
    const Rational perMass = 1 / split.whole().mass();
    const WinsAt wins(position, document().unit());
    const bool isUsed = analysis().strategy()[document().selectedNode()] == id;
    const std::span<const SplitId> ids = analysis().graph().splitsAt(document().selectedNode());
    const int index = static_cast<int>(std::ranges::find(ids, id) - ids.begin());
    QLabel* words =
        makeLabel(qs(ids.size() > 1 ? variationText(split, index) : splitText(split)), "value");
    QLabel* earns = makeLabel(wins.atLeast(analysis().valueOf(split).times(perMass)),
                              isUsed ? "value" : "small");
    QLabel* reach = makeLabel({}, "small");
    words->setObjectName("variationWords");
    words->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    earns->setObjectName("variationWins");
    setPlayer(words, speakerOf(split));
    QString verdict =
        isUsed ? "In use." : "Not in use: stopping or another split pays at least as much.";
    bool isHopeless = false;
    if (workspace().hintsReady()) {
        reach->setText(
            "→ " + wins.about(std::max(Rational(analysis().valueOf(split).value * perMass).get_d(),
                                       estimateRateAfter(Advisor::shared(), split))));
        isHopeless =
            bestKnown &&
            shippedCeiling().bounds.after(split) * perMass <
                std::max<Rational>(analysis().rate(document().selectedNode()).value, *bestKnown);
    }
    if (isHopeless)
        verdict += " It cannot be optimal: the ceiling proves that another split wins more.";
    QPushButton* button = makeButton(
        "variation", {},
        qs(split.text()) + "\n" + verdict + (split.note().empty() ? "" : "\n" + qs(split.note())),
        "split");
    button->setAccessibleName(words->text() + ": " + qs(split.text()));
    button->setAccessibleDescription(verdict);
    button->setCheckable(true);
    button->setChecked(id == document().selectedSplit());
    // The split in use keeps this for its tooltip; it helps in giving up a variation.
    const QString warning = isHopeless && !isUsed ? "cannot be optimal" : "";
    QBoxLayout* lines =
        ids.size() > 1 ? column({words, row({makeLabel(warning, "small"), {}, earns, reach}, 8)}, 0)
                       : row({{words, 1}, earns, reach}, 8);
    button->setLayout(padded(lines, 6, 2));
    withLeastSize(button, 0, ids.size() > 1 ? 40 : 28);
    QToolButton* remove = makeToolButton(
        "removeVariation", "×",
        ids.size() > 1 ? "Delete this variation, with all that only it leads to (Del)"
                       : "Remove this split. What is below it stays, unattached. (Del)",
        "tight");
    connect(button, &QPushButton::clicked, this, [this, button, id] {
        button->setChecked(true);
        document().select(document().line().goingOnWith(analysis(), id));
    });
    connect(remove, &QToolButton::clicked, this,
            [this, written = analysis().graph().split(id)] { moves_.remove(written); });
    QBoxLayout* line = row({{button, 1}, remove}, 2);
    if (ids.size() > 1)
        line->insertWidget(1, makeVariationMenu(analysis().graph().split(id), index));
    rows_->addLayout(line);
}

QWidget* SplitsHere::makeVariationMenu(const Split& written, int index) {
    QToolButton* button =
        makeToolButton("variationMenu", "⋯", "Name or promote this variation", "tight");
    auto* menu = new QMenu(button);
    menu->addAction("&Name…", this, [this, written] {
        auto* dialog = new QInputDialog(window());
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setWindowTitle("Name the Variation");
        dialog->setLabelText("Its name:");
        dialog->setTextValue(qs(nameOf(written)));
        connect(dialog, &QInputDialog::textValueSelected, this,
                [this, written](const QString& name) { moves_.rename(written, name); });
        dialog->open();
    });
    menu->addAction("&Promote to First Place", this, [this, written] { moves_.promote(written); })
        ->setEnabled(index > 0);
    button->setMenu(menu);
    button->setPopupMode(QToolButton::InstantPopup);
    return button;
}

}  // namespace splitgame::app
