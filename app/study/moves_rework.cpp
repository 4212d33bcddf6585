// The moves that keep a protocol's shape and change its numbers: Tune, Tidy, and moving a point
// or the start.
#include <QThread>

#include "base/text.h"
#include "protocol/account.h"
#include "protocol/editing.h"
#include "study/workload.h"
#include "study/workspace.h"

namespace splitgame::app {
namespace {

QString sizeOfChange(const Rational& change) {
    return qs(smallNumberText(std::abs(change.get_d())));
}

bool hasVariations(const Graph& graph) {
    for (NodeId node = 0; node < graph.size(); ++node) {
        if (graph.splitsAt(node).size() > 1) return true;
    }
    return false;
}

/// Empty unless the change has made a play longer than the limit allows.
QString warningOfRounds(const Analysis& before, const Study& study) {
    const RoundLimit limit = study.state().roundLimit;
    if (exceedsLimit(before.summary().rounds, limit) ||
        !exceedsLimit(study.analysis()->summary().rounds, limit))
        return {};
    return " A play now passes the limit on the rounds, as it does when an opening message is "
           "added. Undo takes that back.";
}

}  // namespace

void Moves::tune(bool fromHere) {
    const auto work = [](const AnalysisPtr& analysis, const LineOfPlay& line,
                         const Progress& progress, const ShowStep& show) {
        return splitgame::tune(analysis, line, progress,
                               isQuickToDraw(*analysis) ? show : ShowStep());
    };
    const auto verdict = [this](const Rational& change) -> QString {
        if (change > 0) return "Tuning gains " + sizeOfChange(change) + ".";
        return reworking_.job().isFinishingEarly()
                   ? "Tuning had gained nothing yet."
                   : "The odds are at a local best already. More needs another split.";
    };
    rework({"Tune", "Tuning…", work, verdict}, fromHere);
}

void Moves::tidy(int largestEntry, bool fromHere) {
    const auto work = [largestEntry](const AnalysisPtr& analysis, const LineOfPlay& line,
                                     const Progress& progress, const ShowStep& /*show*/) {
        return splitgame::tidy(analysis, line, largestEntry, progress);
    };
    const auto verdict = [largestEntry](const Rational& change) {
        return QString("Entries up to %1 %2.")
            .arg(largestEntry)
            .arg(change == 0 ? "cost nothing"
                             : (change < 0 ? "cost " : "even gain ") + sizeOfChange(change));
    };
    rework({"Tidy", "Tidying…", work, verdict}, fromHere);
}

void Moves::moveOdds(int player, const Rational& value) {
    if (!workspace_.isProvedOrSaysSo()) return;
    reworking_.start(
        [analysis = study().analysis(), line = study().line(), player,
         value](const Job::Context& job) {
            const Family family(analysis, line);
            return family.movedTo(family.coordinateOf(player), value, job.stop);
        },
        [this, before = study().analysis()](const Reworked& moved) {
            study().edit("Move", moved.analysis->protocol(),
                         {moved.line, moved.analysis, -1, true});
            if (const QString warning = warningOfRounds(*before, study()); !warning.isEmpty())
                notices().tell(warning.trimmed());
        },
        notices().failure("move that"));
}

void Moves::moveStart(StartAxis axis, const Rational& chance) {
    if (!workspace_.isProvedOrSaysSo()) return;
    reworking_.start(
        [analysis = study().analysis(), axis, chance](const Job::Context& job) {
            return followingTheStart(*analysis, startWith(analysis->protocol().start, axis, chance),
                                     job.stop);
        },
        [this](const AnalysisPtr& moved) {
            study().edit("Move the Start", moved->protocol(),
                         {LineOfPlay(moved->protocol().start), moved});
        },
        notices().failure("move the start"));
}

void Moves::rework(const Rework& how, bool fromHere) {
    if (!workspace_.isProvedOrSaysSo()) return;
    const AnalysisPtr before = study().analysis();
    if (before->graph().splitsAt(Graph::start).empty()) {
        notices().tell("There is nothing to work on yet. Split the start first.");
        return;
    }
    const LineOfPlay line = study().line();
    const SplitId only = fromHere ? study().state().selectedSplit() : none;
    const auto apply = [this, name = how.name, key = Study::newMergeKey()](const Reworked& step) {
        if (!reworking_.holds()) return;
        study().edit(name, step.analysis->protocol(), {step.line, step.analysis, key, true});
        reworking_.renew();
    };
    notices().tellBusy(how.doing, reworking_.job(), true);
    reworking_.start(
        [=](const Job::Context& job) {
            const auto inPlace = [&](const Reworked& part) {
                if (only == none) return part;
                LineOfPlay kept = line;
                const Protocol whole =
                    withPlayFrom(before->graph(), only, part.analysis->protocol());
                const LineOfPlay first =
                    LineOfPlay(part.analysis->protocol().start).continuedIn(*part.analysis);
                if (first.next() != nullptr) kept.advance(first.next()->split, {none, 0});
                return Reworked{analyse(whole, job.stop), kept.atDepth(line.depth())};
            };
            const ShowStep show = [&](const Reworked& step) {
                constexpr int millisecondsAFrame = 50;
                job.post([apply, placed = inPlace(step)] { apply(placed); });
                QThread::msleep(millisecondsAFrame);
            };
            const AnalysisPtr part =
                only == none ? before : analyse(playFrom(before->graph(), only), job.stop);
            return inPlace(how.work(part, only == none ? line : LineOfPlay(part->protocol().start),
                                    job.progress, show));
        },
        [=, this](const Reworked& result) {
            apply(result);
            const Rational gain =
                study().analysis()->successProbability().value - before->successProbability().value;
            const Rational ofTheLine = scoreOf(study().line(), *study().analysis());
            const bool hasOthers = hasVariations(study().analysis()->graph());
            const Baseline baseline(before->protocol().start);
            const bool losesItsLead =
                baseline.isTwoBit() && before->successProbability().value > baseline.rate() &&
                study().analysis()->successProbability().value <= baseline.rate();
            const QString words =
                (reworking_.job().isFinishingEarly() ? "Stopped early. " : "") +
                how.verdict(gain != 0 && !hasOthers ? gain : ofTheLine - scoreOf(line, *before)) +
                warningOfRounds(*before, study()) +
                (losesItsLead ? " That no longer beats 1/3: undo it, and allow larger entries."
                              : "");
            if (study().analysis() == before || !hasOthers) {
                notices().tell(words);
            } else if (ofTheLine.get_d() <
                       study().analysis()->approximateRate(Graph::start) - 1e-12) {
                notices().tell(words +
                               " Only the selected variation was worked on. Another one scores "
                               "more, and is in use.");
            } else {
                offer(
                    words +
                        " Only the selected variation was worked on, and the others may have lost.",
                    "Remove the unused splits", [this] {
                        study().viewpoint().refit();
                        study().edit("Remove Unused Splits", study().analysis()->reduced());
                    });
            }
        },
        notices().failure(how.name.toLower()));
}

}  // namespace splitgame::app
