#pragma once

#include "views/panel.h"
#include "widgets/chart.h"

namespace splitgame::app {

/// What the messages are like, how long conversations take, and when the payoff is collected.
class PlaysPanel : public Panel {
public:
    explicit PlaysPanel(Workspace& workspace);

protected:
    void refresh() override;

private:
    QBoxLayout* habits_;
    Chart* payoff_;
    Chart* lengths_;
    Job describing_;
};

}  // namespace splitgame::app
