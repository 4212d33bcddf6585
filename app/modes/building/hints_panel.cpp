#include "modes/building/hints_panel.h"

#include "game/known_values.h"
#include "hints/hints.h"
#include "lessons/lesson.h"
#include "modes/building/split_row.h"
#include "protocol/editing.h"

namespace splitgame::app {

HintsPanel::HintsPanel(Workspace& workspace)
    : View(workspace, Change::Analysis | Change::Line | Change::Unit | Change::Hints),
      status_(makeParagraph("hintStatus", {}, "small")),
      rows_(column({}, 4)) {
    QPushButton* most = makeButton("mostToGain", "Go to the most to gain",
                                   "Select the place where better play would add the most (G)");
    QPushButton* all =
        makeButton("finishAll", "Finish all leaves",
                   "Let the engine complete every leaf, as one step that can be undone");
    // Above the rows, so that they stay under the pointer however many rows there are.
    setLayout(column({column({most, all}), status_, rows_}, 8));
    onClick(most, [this] { moves().goToMostToGain(); });
    onClick(all, [this] { moves().finishAllLeaves(); });
}

void HintsPanel::refresh(Changes /*changes*/) {
    job().cancel();
    clearLayout(rows_);
    status_->setText("Thinking…");
    if (!shown().hintsOn) return;
    const Position position = shown().selection();
    const Turn* next = shown().line.next();
    const RoundLimit rounds = shown().roundsAt(shown().selectedNode());
    if (rounds == 0) {
        status_->setText("The limit leaves no round at this position.");
        return;
    }
    job().start(
        // The advisor may throw, so it is asked only here.
        [position, rounds, played = next != nullptr ? std::optional(next->split) : std::nullopt](
            const Job::Context& context) {
            return std::pair(suggestSplits(Advisor::shared(), position, context.stop, rounds),
                             played ? estimateRateAfter(Advisor::shared(), *played, rounds) : 0);
        },
        [this, position, rounds](const std::pair<std::vector<Suggestion>, double>& found) {
            const auto& [suggestions, estimateInPlace] = found;
            status_->setText(
                !suggestions.empty() ? "Good splits, the simplest first, with what the best known "
                                       "play earns after each. Click one to play it."
                : isFinished(position) ? "This position is finished: no split can beat stopping."
                                       : "The engine finds nothing better than stopping here.");
            if (rounds && !isFinished(position))
                status_->setText(
                    status_->text() +
                    QString(" The limit leaves %1 here.").arg(qs(countText(*rounds, "round"))));
            const Turn* inPlace = shown().line.next();
            // What the split in place earns is proved, so no estimate for it may be lower.
            const double toBeat = inPlace == nullptr || shown().scoresOverTheLimit()
                                      ? estimateInPlace
                                      : std::max(Rational(analysis().valueOf(inPlace->split).value /
                                                          inPlace->split.whole().mass())
                                                     .get_d(),
                                                 estimateInPlace);
            for (const Suggestion& suggestion : suggestions) {
                const Split whole = suggestion.split.inWholeNumbers();
                const Split offered =
                    suggestion.split.parts()[0].unit().get_den() == 1 || whole.whole().mass() > 1000
                        ? suggestion.split
                        : whole;
                const Rational scale = offered.whole().unit() / position.unit();
                const Unit unit = shown().unit;
                QString detail = scale == 1 || SplitRow::unitFor(offered, unit) == Unit::Percent
                                     ? ""
                                     : "at scale × " + qs(shortText(scale));
                if (inPlace != nullptr && isSameMove(inPlace->split, offered)) {
                    detail = "the split in place";
                } else if (suggestion.rate < toBeat - 1e-6) {
                    // With two players a simpler split loses little, and is worth knowing.
                    if (position.players() > 2) continue;
                    detail = "worse than the split in place";
                }
                auto* item = new SplitRow(
                    "suggestion", offered, unit,
                    {"could reach " + WinsAt(position, unit).about(suggestion.rate), detail});
                connect(item, &SplitRow::clicked, this, [this, offered] {
                    workspace().lesson().report(events::helped);
                    moves().play({offered});
                });
                rows_->addWidget(item);
            }
            if (rows_->count() == 0 && !suggestions.empty())
                status_->setText("The engine finds nothing better than the split in place.");
        },
        [this](const QString& reason) { status_->setText("No hints: " + reason + "."); });
}

}  // namespace splitgame::app
