#include "modes/building/budget_row.h"

#include "study/workload.h"

namespace splitgame::app {

BudgetRow::BudgetRow(Workspace& workspace)
    : View(workspace, Change::Line | Change::Hints),
      size_(makeToolButton("workSize", {},
                           "The splits of the work on this line, and the rounds of its longest "
                           "play. Click to see the best known score for each size.",
                           "tight")),
      limit_(
          makeSpin("roundLimit", "Limit on the rounds", 0, mostLimitedRounds,
                   "The most rounds that a play may have. “Could reach”, Suggest, Finish and the "
                   "gauge obey it. It is for two players.")) {
    limit_->setSpecialValueText("none");
    limit_->setKeyboardTracking(false);
    QLabel* caption = makeLabel("Limit", "small");
    caption->setBuddy(limit_);
    setLayout(row({size_, {}, caption, withWidth(limit_, 70)}));
    onClick(size_, [&workspace] { workspace.navigation().go(Destination::Sizes); });
    connect(limit_, &QSpinBox::valueChanged, this, [this](int rounds) {
        study().setRoundLimit(rounds == 0 ? std::nullopt : RoundLimit(rounds));
    });
}

void BudgetRow::refresh(Changes /*changes*/) {
    // A walk over a large protocol at every step of the line would be felt.
    const bool isOfTheLine = shown().roundLimit || isQuickToDraw(analysis());
    const int splits = isOfTheLine ? shown().roundsLeft().splits() : analysis().summary().splits;
    const std::optional<int> rounds =
        isOfTheLine ? shown().roundsLeft().longestPlay() : analysis().summary().rounds;
    // The score is that of the strategy, which may be another variation or leave out work.
    const bool isOfTheScore =
        splits == analysis().summary().splits && rounds == analysis().summary().rounds;
    size_->setText((isOfTheScore ? "" : "Line: ") + splitsAndRoundsText(splits, rounds) +
                   (shown().isOverTheLimit() ? ": too long" : ""));
    size_->setAccessibleName(size_->text());
    setRole(limit_, shown().isOverTheLimit() ? "wrong" : "");
    const QSignalBlocker quiet(limit_);
    limit_->setValue(shown().roundLimit.value_or(0));
    limit_->setEnabled(analysis().protocol().start.players() == 2);
}

}  // namespace splitgame::app
