// The moves in which the engine helps.
#include "base/text.h"
#include "hints/finishing.h"
#include "hints/hints.h"
#include "hints/reuse.h"
#include "lessons/lesson.h"
#include "notation/card_text.h"
#include "protocol/editing.h"
#include "study/workspace.h"

namespace splitgame::app {

template <class Find, class Found>
void Moves::think(const Find& find, const Found& found, bool cancelKeepsBest) {
    notices().tellBusy("Looking for good splits…", thinking_.job(), cancelKeepsBest);
    thinking_.start([find](const Job::Context& job) { return find(job.progress); }, found,
                    notices().failure("finish"));
}

void Moves::offer(const QString& text, const QString& actionText, std::function<void()> action) {
    notices().post({.text = text,
                    .actionText = actionText,
                    .action = std::move(action),
                    .holds = [this, id = study().state().id, protocol = study().state().protocol] {
                        return study().state().id == id && study().state().protocol == protocol;
                    }});
}

void Moves::finishSelection() {
    if (study().selection().isZero()) return;
    const Position position = study().selection();
    const RoundLimit rounds = workspace_.snapshot()->roundsAt(study().state().selectedNode());
    if (rounds == 0) {
        notices().tell(
            "The limit leaves no round at this position. Raise it, or finish higher up.");
        return;
    }
    think(
        [position, rounds](const Progress& progress) {
            return finishReadably(Advisor::shared(), position, progress.stop(), rounds);
        },
        [this](const Finishes& finishes) { offerFinishes(finishes); }, false);
}

void Moves::offerFinishes(const Finishes& finishes) {
    const Position& position = finishes.readable.start;
    const ProvedValue readableWins = Analysis(finishes.readable).successProbability();
    // Play that passes the limit is no rival.
    const ProvedValue inPlace =
        workspace_.snapshot()->scoresOverTheLimit()
            ? ProvedValue()
            : workspace_.analysis().valueOf(position).times(1 / position.mass());
    const Protocol before = study().protocol();
    const bool isWorse = readableWins.value < inPlace.value;
    const Protocol finished = withSplits(before, finishes.readable.splits);
    const bool addsNothing = isWorse || finished == before;
    if (!isWorse) workspace_.lesson().report(events::helped);
    if (!addsNothing && !applyFinish(finished, finishes.readable)) return;
    // The finish may have changed the unit.
    const WinsAt wins(position, study().state().unit);
    const QString first =
        addsNothing
            ? QString(
                  "Nothing was added: what is in place below this position wins %1, and the "
                  "engine's short finish %2.")
                      .arg(wins.atLeast(inPlace),
                           isWorse ? "only " + wins.atLeast(readableWins) : "the same") +
                  (study().line().depth() > 0 ? " There may be more to gain higher up." : "")
            : QString("Finished with %1, to win %2.")
                  .arg(qs(countText(std::ssize(finishes.readable.splits), "split")),
                       wins.atLeast(readableWins));
    const ProvedValue strongerWins =
        finishes.stronger ? Analysis(*finishes.stronger).successProbability() : inPlace;
    if (!finishes.stronger || strongerWins.value <= inPlace.value) {
        notices().tell(first);
        return;
    }
    offer(first + QString(" With %1 it wins %2.")
                      .arg(std::ssize(finishes.stronger->splits))
                      .arg(wins.atLeast(strongerWins)),
          "Use those", [this, before, stronger = *finishes.stronger] {
              workspace_.lesson().report(events::helped);
              applyFinish(withSplits(before, stronger.splits), stronger);
          });
}

/// Where the finish is a variation, the line goes on with it, so that the next tool works there.
bool Moves::applyFinish(const Protocol& finished, const Protocol& finish) {
    const SnapshotPtr now = workspace_.snapshot();
    LineOfPlay line = now->line.endingHere();
    if (now->roundLimit) {
        // Longer play may earn more, and the line would go on with that.
        const LineOfPlay own = LineOfPlay(line.position()).continuedIn(Analysis(finish));
        for (const Turn& turn : own.turns()) line.advance(turn.split, {none, turn.step.part});
        line = line.atDepth(now->line.depth());
        const Analysis after(finished, {}, Precision::Bounds);
        if (!now->isOverTheLimit() && !now->scoresOverTheLimit() &&
            RoundsLeft(after, line.movedTo(after), now->roundLimit).isOverTheLimit()) {
            notices().tell(
                "Nothing was added: the finish meets a position of this protocol, and a play "
                "through both would pass the limit.");
            return false;
        }
    }
    study().edit("Finish for Me", finished, {.line = line});
    return true;
}

void Moves::finishAllLeaves() {
    think(
        [now = study().state()](const Progress& progress) {
            return finishLeaves(Advisor::shared(), *now.analysis, progress, now.roundLimit,
                                now.line);
        },
        [this](const std::vector<Split>& splits) {
            workspace_.lesson().report(events::helped);
            const bool wasCut = thinking_.job().isFinishingEarly();
            if (!wasCut || !splits.empty()) addSplits("Finish All Leaves", splits);
            if (wasCut)
                notices().tell(QString("Stopped early, with %1 for the heaviest leaves.")
                                   .arg(qs(countText(std::ssize(splits), "split"))));
        },
        true);
}

void Moves::goToMostToGain() {
    if (thinking_.isRunning()) notices().tell({});
    thinking_.start(
        [now = study().state()](const Job::Context& /*job*/) {
            return mostToGain(Advisor::shared(), *now.analysis, now.line, now.roundLimit);
        },
        [this](const MostToGain& found) {
            const auto& [most, leaf] = found;
            const auto goTo = [this](NodeId node) {
                study().select(study().state().lines().to(node));
            };
            if (!most) {
                notices().tell("The hints see nothing left to gain anywhere.");
            } else if (*most != workspace_.analysis().graph().find(study().selection())) {
                goTo(*most);
                if (leaf && leaf != most)
                    notices().tell(
                        "The split here loses the most. Ask again for the best place to go on.");
            } else if (leaf && leaf != most) {
                goTo(*leaf);
            } else {
                notices().tell("The most to gain is here, at the selected position.");
            }
        });
}

void Moves::offerReuse(const Position& target) {
    if (thinking_.isRunning()) notices().tell({});
    const Position leaf = study().selection();
    const Unit unit = study().state().unit;
    thinking_.start(
        [leaf, target](const Job::Context& /*job*/) {
            return bestReuse(Advisor::shared(), leaf, target);
        },
        [=, this](const std::optional<Split>& split) {
            if (!split) {
                notices().tell(
                    QString("No multiple of %1 fits into %2.")
                        .arg(qs(positionText(target, unit)), qs(positionText(leaf, unit))));
                return;
            }
            workspace_.navigation().go(Destination::Editor);
            EditorState editor = *study().state().editor;
            editor.take(*split);
            study().setEditor(std::move(editor));
            offer(QString("The dashed cards are the best way to reuse %1 here.")
                      .arg(qs(positionText(target, unit))),
                  "Play it", [this, offered = *split] { play({offered}); });
        });
}

}  // namespace splitgame::app
