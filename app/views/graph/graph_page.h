#pragma once

#include "views/graph/graph_view.h"
#include "widgets/segments.h"
#include "widgets/widgets.h"
#include "widgets/yielding_row.h"

namespace splitgame::app {

/// The graph with what floats over it, and below it the choice of unit and of how much to show.
class GraphPage : public QWidget {
public:
    explicit GraphPage(Workspace& workspace);

    GraphView& view() const { return *view_; }
    void changeDetail(int steps) { detail_->setValue(detail_->value() + steps); }
    void setBare(bool bare) { controls_->setHidden(bare); }

private:
    void showOutline();

    Workspace& workspace_;
    GraphView* view_;
    Segments* unit_;
    QPushButton* whole_;
    QSlider* detail_;
    QWidget* detailBox_;
    YieldingRow* controls_;
};

}  // namespace splitgame::app
