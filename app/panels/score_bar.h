#pragma once

#include "document/bounds_query.h"
#include "panels/gauge.h"
#include "panels/panel.h"

namespace splitgame::app {

/// The success probability, the payoff and the gauge. Always in view.
class ScoreBar : public Panel {
public:
    explicit ScoreBar(Workspace& workspace);
    void setLarge(bool large);

protected:
    void refresh() override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void showMarks(const std::optional<RateBounds>& bounds);

    QLabel* score_;
    QLabel* details_;
    Gauge* gauge_;
    BoundsQuery bounds_;
    bool hasWarned_ = false;
    std::optional<Ray> markedFor_;
};

}  // namespace splitgame::app
