#include "modes/inspecting/loss_panel.h"

#include "base/text.h"
#include "hints/losses.h"
#include "modes/inspecting/figure_row.h"
#include "notation/stance_words.h"
#include "shipped/shipped_ceiling.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// The engine's table is in single precision.
constexpr double leastLoss = 1e-6;

}  // namespace

LossPanel::LossPanel(Workspace& workspace)
    : Question(workspace, Change::Analysis | Change::Unit),
      against_(new Segments(
          {{"lossToBest", "To the best known",
            "What better play, as far as it is known, would add"},
           {"lossToCeiling", "To the ceiling", "The distance to the proved upper bound"}})),
      rows_(column({}, 0)),
      meaning_(makeParagraph("lossMeaning", {}, "small")),
      places_(column({}, 0)) {
    setLayout(column({against_, rows_, padded(row({meaning_}), 6, 0), places_}, 6));
    connect(against_, &Segments::clicked, this, [this](int index) {
        isAgainstCeiling_ = index == 1;
        hasChosen_ = true;
        invalidate();
    });
}

void LossPanel::refresh(Changes /*changes*/) {
    if (!hasChosen_) isAgainstCeiling_ = false;
    weigh();
}

void LossPanel::weigh() {
    against_->setChosen({isAgainstCeiling_ ? 1 : 0});
    light({});
    clearLayout(rows_);
    clearLayout(places_);
    meaning_->setText("Weighing every position…");
    job().start(
        [of = shown().analysis, toCeiling = isAgainstCeiling_](const Job::Context& context) {
            return toCeiling ? gapToCeiling(shippedCeiling().bounds, *of, context.stop)
                             : lossAgainstBestKnown(Advisor::shared(), *of, context.stop);
        },
        [this](const Shortfall& shortfall) { display(shortfall); },
        [this](const QString& reason) { meaning_->setText(sentence(reason)); });
}

void LossPanel::display(const Shortfall& shortfall) {
    if (shortfall.total() < leastLoss && !isAgainstCeiling_ && !hasChosen_) {
        isAgainstCeiling_ = true;
        weigh();
        return;
    }
    if (shortfall.total() < leastLoss) {
        meaning_->setText(isAgainstCeiling_ ? "Nowhere: this protocol reaches the ceiling."
                                            : "Nowhere: neither the library nor a quick search "
                                              "knows better play at any of its positions.");
        return;
    }
    const auto figure = [](double value) { return qs(fixedText(value, 6)); };
    rows_->addWidget(makeFigureRow("lossFrom",
                                   isAgainstCeiling_ ? "The ceiling" : "Better play might reach",
                                   "≈ " + figure(shortfall.estimate)));
    for (const auto& [words, amount] :
         {std::pair("In hints on the way", shortfall.onTheWay),
          std::pair("In messages that can end play", shortfall.inLastSplits),
          std::pair("In stopping too early", shortfall.inEndings)}) {
        if (amount >= leastLoss / 2)
            rows_->addWidget(makeFigureRow("lossKind", words, "−" + figure(amount), "muted"));
    }
    rows_->addWidget(makeRule(Qt::Horizontal));
    rows_->addWidget(makeFigureRow("lossTo", "This protocol",
                                   "≈ " + figure(analysis().approximateRate(Graph::start))));
    meaning_->setText(
        (isAgainstCeiling_
             ? QString(hasChosen_ ? "" : "Nothing in the library plays better. ") +
                   "Where the gap arises, either better play exists or the ceiling is too high."
             : QString(analysis().protocol().start.players() == 2 ? "The stage shows"
                                                                  : "The graph shows") +
                   " where a quick search estimates that play could be better.") +
        " The largest:");
    light({.caption = isAgainstCeiling_ ? "Gap to the ceiling that arises here"
                                        : "Lost against the best known play",
           .amounts = shortfall.byNode});
    listPlaces(shortfall);
}

void LossPanel::listPlaces(const Shortfall& shortfall) {
    constexpr int mostListed = 4;
    std::vector<NodeId> nodes = analysis().components().nodes();
    const int listed = std::min(mostListed, sizeOf(nodes));
    std::ranges::partial_sort(nodes, nodes.begin() + listed, std::greater(),
                              [&](NodeId node) { return shortfall.byNode[node]; });
    for (const NodeId node : std::span(nodes).first(listed)) {
        if (shortfall.byNode[node] < shortfall.total() * 1e-4) break;
        const LineOfPlay line = shown().lines().to(node);
        const SplitId id = analysis().strategy()[node];
        const QString what =
            id == none
                ? "they stop"
                : qs(choiceText(*shown().stances,
                                playedAt(analysis().graph().split(id), line.position()), id));
        QPushButton* button =
            makeFigureButton("lossPlace", QString("Round %1: %2").arg(line.depth() + 1).arg(what),
                             qs(smallNumberText(shortfall.byNode[node])),
                             "Select " + qs(positionText(line.position(), shown().unit)), "value");
        onClick(button, [this, line] { select(line); });
        places_->addWidget(button);
    }
}

}  // namespace splitgame::app
