#pragma once

#include <QTableView>

#include "panels/panel.h"
#include "panels/positions_model.h"

namespace splitgame::app {

/// All positions as a sortable table in step with the canvas, and a field to find one.
class PositionsPanel : public Panel {
public:
    explicit PositionsPanel(Workspace& workspace);
    void focusFind();

protected:
    void refresh() override;

private:
    void followSelection();
    void find();

    PositionsModel* model_;
    QTableView* table_;
    Field* find_;
    QLabel* status_;
    bool isFollowing_ = false;
};

}  // namespace splitgame::app
