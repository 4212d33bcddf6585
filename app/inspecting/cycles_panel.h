#pragma once

#include <QTreeWidget>

#include "document/panel.h"
#include "ui/chart.h"

namespace splitgame::app {

/// The strategy's cycles and the shortest loops in them. The chosen one is shown alone, and can
/// be unrolled.
class CyclesPanel : public Panel {
public:
    explicit CyclesPanel(Workspace& workspace);

protected:
    void refresh() override;

private:
    void list(std::vector<Cycle> cycles);
    void choose();

    QTreeWidget* tree_;
    QSpinBox* laps_;
    QWidget* unroll_ = nullptr;
    QLabel* status_;
    Chart* chart_;
    std::vector<Cycle> cycles_;
    bool isChoosing_ = false;
};

}  // namespace splitgame::app
