#pragma once

#include <QTableView>

#include "views/view.h"
#include "views/positions_model.h"

namespace splitgame::app {

/// All positions as a sortable table in step with the selection, and a field to find one.
class TableView : public View {
public:
    explicit TableView(Workspace& workspace);
    void focusFind();

protected:
    void refresh() override;
    void showEvent(QShowEvent* event) override;

private:
    void selectNode(NodeId node);
    void followSelection();
    void find();

    PositionsModel* model_;
    QTableView* table_;
    Field* find_;
    QLabel* status_;
    bool isFollowing_ = false;
};

}  // namespace splitgame::app
