#pragma once

#include "views/view.h"
#include "widgets/chart.h"

namespace splitgame::app {

/// How long conversations take, and when the payoff is collected.
class PlaysPanel : public View {
public:
    explicit PlaysPanel(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    QLabel* length_;
    Chart* payoff_;
    Chart* lengths_;
};

}  // namespace splitgame::app
