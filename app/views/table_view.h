#pragma once

#include <QTableView>

#include "views/positions_model.h"
#include "views/view.h"
#include "widgets/drawing.h"

namespace splitgame::app {

/// All positions as a sortable table in step with the selection, and a field to find one.
class TableView : public View, public Drawable {
public:
    explicit TableView(Workspace& workspace);
    void focusFind();
    std::optional<Drawing> drawing() const override;

protected:
    void refresh(Changes changes) override;

private:
    void selectNode(NodeId node);
    void followSelection();
    void find();

    PositionsModel* model_;
    QTableView* table_;
    Field* find_;
    QLabel* status_;
};

}  // namespace splitgame::app
