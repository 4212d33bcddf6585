// The moves in which the engine helps.
#include "hints/finishing.h"
#include "hints/hints.h"
#include "hints/reuse.h"
#include "lessons/lesson.h"
#include "notation/card_text.h"
#include "protocol/editing.h"
#include "study/moves.h"
#include "base/text.h"

namespace splitgame::app {

template <class Find, class Found>
void Moves::think(const Find& find, const Found& found, bool cancelKeepsBest) {
    workspace_.tellBusy("Looking for good splits…", thinking_, cancelKeepsBest);
    thinking_.start([find](const Job::Context& job) { return find(job.progress); }, found,
                    [this](const QString& reason) { workspace_.complain("finish", reason); });
}

void Moves::finishSelection() {
    if (workspace_.document().selection().isZero()) return;
    const Position position = workspace_.document().selection();
    think(
        [position](const Progress& progress) {
            return finishReadably(Advisor::shared(), position, progress.stop());
        },
        [this](const Finishes& finishes) { offerFinishes(finishes); }, false);
}

void Moves::offerFinishes(const Finishes& finishes) {
    Study& document = workspace_.document();
    const Position& position = finishes.readable.start;
    const ProvedValue readableWins = Analysis(finishes.readable).successProbability();
    const WinsAt wins(position, document.unit());
    const ProvedValue inPlace = workspace_.analysis().valueOf(position).times(1 / position.mass());
    const Protocol before = document.protocol();
    const bool isWorse = readableWins.value < inPlace.value;
    const Protocol finished = withSplits(before, finishes.readable.splits);
    const bool addsNothing = isWorse || finished == before;
    if (!isWorse) emit workspace_.happened(events::helped);
    if (!addsNothing) applyFinish(finished);
    const QString first =
        addsNothing
            ? QString(
                  "Nothing was added: what is in place below this position wins %1, and the "
                  "engine's short finish %2.")
                      .arg(wins.atLeast(inPlace),
                           isWorse ? "only " + wins.atLeast(readableWins) : "the same") +
                  (document.line().depth() > 0 ? " There may be more to gain higher up." : "")
            : QString("Finished with %1, to win %2.")
                  .arg(qs(countText(std::ssize(finishes.readable.splits), "split")),
                       wins.atLeast(readableWins));
    const ProvedValue strongerWins =
        finishes.stronger ? Analysis(*finishes.stronger).successProbability() : inPlace;
    if (!finishes.stronger || strongerWins.value <= inPlace.value) {
        workspace_.tell(first);
        return;
    }
    isOffering_ = true;
    emit workspace_.noticed({first + QString(" With %1 it wins %2.")
                                         .arg(std::ssize(finishes.stronger->splits))
                                         .arg(wins.atLeast(strongerWins)),
                             "Use those",
                             [this, shown = document.protocol(),
                              longer = withSplits(before, finishes.stronger->splits)] {
                                 if (workspace_.document().protocol() != shown) return;
                                 emit workspace_.happened(events::helped);
                                 applyFinish(longer);
                             }});
}

/// Where the finish is a variation, the line goes on with it, so that the next tool works there.
void Moves::applyFinish(const Protocol& finished) {
    Study& document = workspace_.document();
    document.edit("Finish for Me", finished, {.line = document.line().endingHere()});
}

void Moves::finishAllLeaves() {
    think(
        [analysis = workspace_.document().analysis()](const Progress& progress) {
            return finishLeaves(Advisor::shared(), *analysis, progress);
        },
        [this](const std::vector<Split>& splits) {
            emit workspace_.happened(events::helped);
            const bool wasCut = thinking_.isFinishingEarly();
            if (!wasCut || !splits.empty()) addSplits("Finish All Leaves", splits);
            if (wasCut)
                workspace_.tell(QString("Stopped early, with %1 for the heaviest leaves.")
                                    .arg(qs(countText(std::ssize(splits), "split"))));
        },
        true);
}

void Moves::goToMostToGain() {
    if (thinking_.isRunning()) workspace_.tell({});
    const AnalysisPtr analysis = workspace_.document().analysis();
    thinking_.start(
        [analysis, line = workspace_.document().line()](const Job::Context& /*job*/) {
            return mostToGain(Advisor::shared(), *analysis, line);
        },
        [this, analysis](std::optional<NodeId> node) {
            if (node) {
                workspace_.document().select(workspace_.document().lines().to(*node));
            } else {
                workspace_.tell("The hints see nothing left to gain anywhere.");
            }
        });
}

void Moves::offerReuse(const Position& target) {
    if (thinking_.isRunning()) workspace_.tell({});
    const AnalysisPtr analysis = workspace_.document().analysis();
    const Position leaf = workspace_.document().selection();
    const Unit unit = workspace_.document().unit();
    thinking_.start(
        [leaf, target](const Job::Context& /*job*/) {
            return bestReuse(Advisor::shared(), leaf, target);
        },
        [=, this](const std::optional<Split>& split) {
            if (!split) {
                workspace_.tell(
                    QString("No multiple of %1 fits into %2.")
                        .arg(qs(positionText(target, unit)), qs(positionText(leaf, unit))));
                return;
            }
            workspace_.offerSplit(*split);
            isOffering_ = true;
            emit workspace_.noticed({QString("The dashed cards are the best way to reuse %1 here.")
                                         .arg(qs(positionText(target, unit))),
                                     "Play it", [this, analysis, offered = *split] {
                                         if (workspace_.document().analysis() == analysis)
                                             play({offered});
                                     }});
        });
}

}  // namespace splitgame::app
