#pragma once

#include "document/panel.h"
#include "ui/heat_map.h"

namespace splitgame::app {

/// Where the strategy's positions lie, with their mirror images, by the odds of the first two
/// players.
class MapView : public Panel {
public:
    explicit MapView(Workspace& workspace);

protected:
    void refresh() override;

private:
    QPoint cellOf(const Position& position) const;
    void ringSelection();

    HeatMap* map_;
    int side_ = 1;
    /// The heaviest node in each cell.
    std::vector<NodeId> heaviest_;
};

}  // namespace splitgame::app
