#include "modes/building/rework_tools.h"

#include <QMenu>
#include <QScopedValueRollback>
#include <QThread>

#include "protocol/account.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

QString sizeOfChange(const Rational& change) {
    return qs(smallNumberText(std::abs(change.get_d())));
}

}  // namespace

ReworkTools::ReworkTools(Workspace& workspace)
    : View(workspace),
      tune_(makeButton("tune", "Tune odds")),
      tidy_(makeButton("tidy", "Tidy numbers ▾")),
      fromHere_(makeCheck("reworkFromHere", "below here",
                          "Keep the selected position and all above it as they are")) {
    auto* sizes = new QMenu(tidy_);
    for (const int largest : {20, 60, 200, 1000, 10'000})
        sizes->addAction("Entries up to " + QLocale(QLocale::English).toString(largest), this,
                         [this, largest] { tidy(largest); });
    tidy_->setMenu(sizes);
    setLayout(row({{tune_, 1}, {tidy_, 1}, fromHere_}));
    connect(tune_, &QPushButton::clicked, this, &ReworkTools::tune);
    connect(&workspace, &Workspace::analysisChanged, this, [this] {
        if (isEditing_ || !working_.isRunning()) return;
        working_.cancel();
        this->workspace().tell({});
    });
    refreshOn(&Workspace::selectionChanged);
}

void ReworkTools::refresh() {
    const bool hasTwoPlayers = analysis().protocol().start.players() == 2;
    const QString limit = hasTwoPlayers ? "" : "\nThis needs a game of two players.";
    tune_->setToolTip(
        plainTip("Keep the shape, and move the points to where they score best (Ctrl+T)"));
    tidy_->setToolTip(
        plainTip("Keep the shape, and find small whole numbers for it (Ctrl+Shift+T)" + limit));
    tune_->setEnabled(!analysis().graph().splitsAt(Graph::start).empty());
    tidy_->setEnabled(hasTwoPlayers && tune_->isEnabled());
    fromHere_->setEnabled(document().line().depth() > 0 && document().selectedSplit() != none);
}

void ReworkTools::tune() {
    run(
        "Tune",
        [](const AnalysisPtr& analysis, const LineOfPlay& line, const Progress& progress,
           const Show& show) {
            constexpr int mostSplitsToAnimate = 300;
            return splitgame::tune(
                analysis, line, progress,
                sizeOf(analysis->protocol().splits) <= mostSplitsToAnimate ? show : Show());
        },
        [this](const Rational& change) -> QString {
            if (change > 0) return "Tuning gains " + sizeOfChange(change) + ".";
            return working_.isFinishingEarly()
                       ? "Tuning had gained nothing yet."
                       : "The odds are at a local best already. More needs another split.";
        });
}

void ReworkTools::tidy(int largest) {
    run(
        "Tidy",
        [largest](const AnalysisPtr& analysis, const LineOfPlay& line, const Progress& progress,
                  const Show& /*show*/) {
            return splitgame::tidy(analysis, line, largest, progress);
        },
        [largest](const Rational& change) {
            return QString("Entries up to %1 %2.")
                .arg(largest)
                .arg(change == 0 ? "cost nothing"
                                 : (change < 0 ? "cost " : "even gain ") + sizeOfChange(change));
        });
}

void ReworkTools::run(const QString& what, const Rework& rework,
                      const std::function<QString(const Rational&)>& verdict) {
    if (document().isStale()) return;
    if (analysis().graph().splitsAt(Graph::start).empty()) {
        workspace().tell("There is nothing to work on yet. Split the start first.");
        return;
    }
    const AnalysisPtr before = document().analysis();
    const LineOfPlay line = document().line();
    const SplitId only =
        fromHere_->isEnabled() && fromHere_->isChecked() ? document().selectedSplit() : none;
    const auto apply = [this, what, key = Study::newMergeKey()](const Reworked& step) {
        const QScopedValueRollback editing(isEditing_, true);
        document().edit(what, step.analysis->protocol(), {step.line, step.analysis, key, true});
    };
    workspace().tellBusy(what == "Tune" ? "Tuning…" : "Tidying…", working_, true);
    working_.start(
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
            const Show show = [&](const Reworked& step) {
                constexpr int millisecondsAFrame = 50;
                job.post([apply, placed = inPlace(step)] { apply(placed); });
                QThread::msleep(millisecondsAFrame);
            };
            const AnalysisPtr part =
                only == none ? before : analyse(playFrom(before->graph(), only), job.stop);
            return inPlace(rework(part, only == none ? line : LineOfPlay(part->protocol().start),
                                  job.progress, show));
        },
        [=, this](const Reworked& result) {
            apply(result);
            const Rational gain =
                analysis().successProbability().value - before->successProbability().value;
            const Baseline baseline(before->protocol().start);
            const bool losesItsLead = baseline.isTwoBit() &&
                                      before->successProbability().value > baseline.rate() &&
                                      analysis().successProbability().value <= baseline.rate();
            workspace().tell(
                (working_.isFinishingEarly() ? "Stopped early. " : "") +
                verdict(gain != 0
                            ? gain
                            : scoreOf(document().line(), analysis()) - scoreOf(line, *before)) +
                (losesItsLead ? " That no longer beats 1/3: undo it, and allow larger entries."
                              : ""));
        },
        [this, what](const QString& reason) { workspace().complain(what.toLower(), reason); });
}

}  // namespace splitgame::app
