#pragma once

#include "views/view.h"

namespace splitgame::app {

/// The splits and the longest play of the work, and the limit on the rounds that hints obey.
class BudgetRow : public View {
public:
    explicit BudgetRow(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    QToolButton* size_;
    QSpinBox* limit_;
};

}  // namespace splitgame::app
