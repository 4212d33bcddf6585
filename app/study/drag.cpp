#include "study/drag.h"

#include "base/text.h"
#include "hints/hints.h"
#include "protocol/account.h"
#include "study/workload.h"

namespace splitgame::app {

Drag::Drag(Workspace& workspace) : workspace_(workspace), proving_(workspace) {
    workspace.watch(this, Change::Protocol | Change::Analysis, [this] {
        if (!proving_.holds()) forget();
    });
    // A proof redraws every view, so between two of them the pointer has the window to itself.
    rest_.setInterval(150);
    rest_.setSingleShot(true);
    rest_.callOnTimeout(this, &Drag::prove);
}

void Drag::forget() {
    proving_.job().cancel();
    rest_.stop();
    gesture_.reset();
    pressedAnalysis_ = nullptr;
    isHeld_ = isAhead_ = false;
    if (Study* study = std::exchange(study_, nullptr)) study->setEstimate({});
}

bool Drag::begin(bool bySegment, Spot heading, MirrorImage view) {
    Study& study = workspace_.study();
    if (proving_.isRunning() || study.isStale()) return false;
    if (study.protocol().start.players() > 2) {
        workspace_.notices().tell("Points can be dragged in a game of two players.");
        return false;
    }
    gesture_ = Gesture::begin(study.analysis(), study.line(), bySegment,
                              view.swapsPair ? Spot{heading.q, heading.p} : heading);
    if (!gesture_ || !gesture_->isFree()) {
        workspace_.notices().tell(
            gesture_ ? "That lies in line with the start, so it cannot be dragged. Drag the end of "
                       "a segment, or move the start under Curve."
                     : "Only what the start leads to can be dragged.");
        gesture_.reset();
        return false;
    }
    study_ = &study;
    proving_.renew();
    view_ = view;
    pressedAnalysis_ = study.analysis();
    pressedLine_ = study.line();
    mergeKey_ = Study::newMergeKey();
    workspace_.navigation().go(Destination::Curve);
    return isHeld_ = true;
}

bool Drag::isProvedAtOnce() const {
    return isProvedWhileDragged(pressedAnalysis_->protocol());
}

void Drag::moveTo(Spot pointer, double reach) {
    if (!isHeld_ || !gesture_->moveTo(view_.of(pointer), reach)) return;
    if (isProvedAtOnce()) {
        const Gesture::Outcome outcome = gesture_->outcome();
        apply(analyse(outcome.protocol), outcome.line);
        return;
    }
    study_->setEstimate(gesture_->estimate());
    isAhead_ = true;
    if (!proving_.isRunning() && !rest_.isActive()) rest_.start();
}

void Drag::prove() {
    isAhead_ = false;
    rest_.stop();
    proving_.start(
        [gesture = *gesture_](const Job::Context& job) {
            Gesture::Outcome outcome = gesture.outcome(job.stop);
            return std::pair(
                analyse(std::move(outcome.protocol), job.stop, Precision::ExactIfSmall),
                outcome.line);
        },
        [this](const std::pair<AnalysisPtr, LineOfPlay>& proved) {
            apply(proved.first, proved.second);
            if (isAhead_) {
                isHeld_ ? rest_.start() : prove();
            } else {
                isHeld_ ? study_->setEstimate({}) : forget();
            }
        },
        [this](const QString& reason) {
            forget();
            workspace_.notices().complain("move that", reason);
        });
}

void Drag::apply(const AnalysisPtr& analysis, const LineOfPlay& line) {
    constexpr std::array names{"Move", "Move", "Split", "Join"};
    study_->edit(names[static_cast<int>(gesture_->kind())], analysis->protocol(),
                 {.line = line,
                  .analysis = analysis,
                  .mergeKey = mergeKey_,
                  .keepsCamera = true,
                  .keepsTitle = analysis == pressedAnalysis_});
    proving_.renew();
}

void Drag::release() {
    isHeld_ = false;
    if (!proving_.isRunning()) isAhead_ ? prove() : forget();
}

void Drag::cancel() {
    if (isHeld_) apply(pressedAnalysis_, pressedLine_);
    forget();
}

Spot Drag::spot() const {
    return view_.of({static_cast<float>(gesture_->odds()[0].get_d()),
                     static_cast<float>(gesture_->odds()[1].get_d())});
}

QStringList Drag::words() const {
    constexpr std::array doing{"Move to ", "Move to ", "Split to ", "Join with the position at "};
    QStringList odds;
    for (int player = 0; player < 2; ++player) {
        const Rational& value = gesture_->odds()[view_.swapsPair ? 1 - player : player];
        odds += qs(shortText(view_.flipsBit ? Rational(1 - value) : value, 7));
    }
    QStringList lines{doing[static_cast<int>(gesture_->kind())] + odds.join(", "),
                      "This line earns ≈ " + qs(fixedText(gesture_->estimate(), 6))};
    // While positions are open, that is the better guide.
    if (const SnapshotPtr now = workspace_.snapshot();
        isProvedAtOnce() && now->hintsReady && !now->isOverTheLimit()) {
        const double reach =
            couldReach(Advisor::shared(), *now->analysis, now->line, now->roundLimit);
        if (reach > gesture_->estimate() + 1e-4) {
            // Within a limit, the next drag can gain more by changing the masses above.
            const bool isTooBold = !now->roundLimit && reach < 1.0 / 3 - 1e-6 &&
                                   Baseline(workspace_.analysis().protocol().start).isTwoBit();
            lines += "and could reach ≈ " + qs(fixedText(reach, 4)) +
                     (isTooBold ? ": too bold to beat 1/3" : "");
        }
    }
    return lines;
}

}  // namespace splitgame::app
