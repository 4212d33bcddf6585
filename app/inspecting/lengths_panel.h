#pragma once

#include "document/panel.h"
#include "ui/chart.h"

namespace splitgame::app {

/// How long conversations take, and when the payoff is collected.
class LengthsPanel : public Panel {
public:
    explicit LengthsPanel(Workspace& workspace);

protected:
    void refresh() override;

private:
    Chart* payoff_;
    Chart* lengths_;
};

}  // namespace splitgame::app
