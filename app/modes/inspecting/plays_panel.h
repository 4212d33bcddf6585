#pragma once

#include "views/view.h"
#include "widgets/chart.h"

namespace splitgame::app {

/// What the messages are like, how long conversations take, and when the payoff is collected.
class PlaysPanel : public View {
public:
    explicit PlaysPanel(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    QBoxLayout* habits_;
    Chart* payoff_;
    Chart* lengths_;
    Job describing_;
};

}  // namespace splitgame::app
