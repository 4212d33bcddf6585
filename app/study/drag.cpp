#include "study/drag.h"

#include <QScopedValueRollback>

#include "hints/hints.h"
#include "protocol/account.h"
#include "support/size.h"
#include "base/text.h"

namespace splitgame::app {

Drag::Drag(Workspace& workspace) : workspace_(workspace) {
    connect(&workspace, &Workspace::analysisChanged, this, [this] {
        if (!isEditing_) forget();
    });
}

void Drag::forget() {
    proving_.cancel();
    gesture_.reset();
    pressedAnalysis_ = nullptr;
    isHeld_ = isAhead_ = false;
    workspace_.setEstimate({});
}

bool Drag::begin(bool bySegment, Spot heading, MirrorImage view) {
    const Study& document = workspace_.document();
    if (proving_.isRunning() || document.isStale()) return false;
    if (document.protocol().start.players() > 2) {
        workspace_.tell("Points can be dragged in a game of two players.");
        return false;
    }
    gesture_ = Gesture::begin(document.analysis(), document.line(), bySegment,
                              view.swapsPair ? Spot{heading.q, heading.p} : heading);
    if (!gesture_ || !gesture_->isFree()) {
        workspace_.tell(
            gesture_
                ? "That lies in line with the start, so it cannot move. Drag the end of a segment."
                : "Only what the start leads to can be dragged.");
        gesture_.reset();
        return false;
    }
    view_ = view;
    pressedAnalysis_ = document.analysis();
    pressedLine_ = document.line();
    mergeKey_ = Study::newMergeKey();
    return isHeld_ = true;
}

bool Drag::isProvedAtOnce() const {
    constexpr int mostSplits = 40;
    return sizeOf(pressedAnalysis_->protocol().splits) <= mostSplits;
}

void Drag::moveTo(Spot pointer, double reach) {
    if (!isHeld_ || !gesture_->moveTo(view_.of(pointer), reach)) return;
    if (isProvedAtOnce()) {
        const Gesture::Outcome outcome = gesture_->outcome();
        apply(analyse(outcome.protocol), outcome.line);
        return;
    }
    workspace_.setEstimate(gesture_->estimate());
    isAhead_ = true;
    if (!proving_.isRunning()) prove();
}

void Drag::prove() {
    isAhead_ = false;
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
                prove();
            } else {
                isHeld_ ? workspace_.setEstimate({}) : forget();
            }
        },
        [this](const QString& reason) {
            forget();
            workspace_.complain("move that", reason);
        });
}

void Drag::apply(const AnalysisPtr& analysis, const LineOfPlay& line) {
    constexpr std::array names{"Move", "Move", "Split", "Join"};
    const QScopedValueRollback editing(isEditing_, true);
    workspace_.document().edit(names[static_cast<int>(gesture_->kind())], analysis->protocol(),
                               {line, analysis, mergeKey_, true});
}

void Drag::release() {
    isHeld_ = false;
    if (!proving_.isRunning()) forget();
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
                      "This line earns ≈ " + QString::number(gesture_->estimate(), 'f', 6)};
    // While positions are open, that is the better guide.
    if (isProvedAtOnce() && workspace_.hintsReady()) {
        const double reach =
            couldReach(Advisor::shared(), workspace_.analysis(), workspace_.document().line());
        if (reach > gesture_->estimate() + 1e-4) {
            const bool isTooBold = reach < 1.0 / 3 - 1e-6 &&
                                   Baseline(workspace_.analysis().protocol().start).isTwoBit();
            lines += "and could reach ≈ " + QString::number(reach, 'f', 4) +
                     (isTooBold ? ": too bold to beat 1/3" : "");
        }
    }
    return lines;
}

}  // namespace splitgame::app
