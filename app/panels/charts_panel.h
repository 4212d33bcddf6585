#pragma once

#include "panels/panel.h"
#include "ui/chart.h"
#include "ui/heat_map.h"

namespace splitgame::app {

/// When the payoff is collected, how long conversations take, and where the positions lie.
class ChartsPanel : public Panel {
public:
    explicit ChartsPanel(Workspace& workspace);

protected:
    void refresh() override;

private:
    void showMap();

    Chart* payoff_;
    Chart* lengths_;
    HeatMap* map_;
    /// The heaviest node in each cell of the map.
    std::vector<NodeId> heaviest_;
};

}  // namespace splitgame::app
