#pragma once

#include <QTimer>

#include "views/gauge.h"
#include "views/view.h"
#include "widgets/yielding_row.h"

namespace splitgame::app {

/// The success probability, which is always in view, and the gauge where it has room.
class ScoreBar : public View {
public:
    /// `controls` stand at its right end, or `compact` where they have no room.
    ScoreBar(Workspace& workspace, QWidget* controls, QWidget* compact);
    void showControls(bool shown) { row_->setWanted(controls_, shown); }

protected:
    void refresh(Changes changes) override;

private:
    void releaseWidths();
    void showScore();
    void showLine(bool isDragging);
    void showMarks();

    QLabel* score_;
    QLabel* lineEarns_;
    QLabel* lineReach_;
    QWidget* line_;
    QWidget* controls_;
    YieldingRow* row_;
    Gauge* gauge_;
    QTimer afterDrag_;
};

}  // namespace splitgame::app
