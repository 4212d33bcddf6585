#pragma once

#include "refine/gesture.h"
#include "study/workspace.h"

namespace splitgame::app {

/// Puts a gesture's protocols into the current study, as one step that can be undone. A small
/// one is proved at once. For a large one an estimate stands in, and the proofs follow as they can.
class Drag : public QObject {
public:
    explicit Drag(Workspace& workspace);

    /// Takes hold of the selection. `view` turns the pointer's spots into those of the selected
    /// line. Says why, if nothing can move.
    bool begin(bool bySegment, Spot heading, MirrorImage view);
    void moveTo(Spot pointer, double reach);
    void release();
    /// Puts back what there was.
    void cancel();

    bool isHeld() const { return isHeld_; }
    /// Where the point that is held lies, as the pointer sees it, and what is being done to it.
    Spot spot() const;
    QStringList words() const;

private:
    bool isProvedAtOnce() const;
    void prove();
    void apply(const AnalysisPtr& analysis, const LineOfPlay& line);
    void forget();

    Workspace& workspace_;
    QPointer<Study> study_;
    std::optional<Gesture> gesture_;
    MirrorImage view_;
    AnalysisPtr pressedAnalysis_;
    LineOfPlay pressedLine_;
    int mergeKey_ = -1;
    bool isHeld_ = false;
    /// The gesture has moved on since the proof that is under way began.
    bool isAhead_ = false;
    StudyJob proving_;
    QTimer rest_;
};

}  // namespace splitgame::app
