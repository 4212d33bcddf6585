#include "stage/map_view.h"

#include <cmath>
#include <set>

namespace splitgame::app {

MapView::MapView(Workspace& workspace)
    : Panel(workspace), map_(new HeatMap("positionMap", "Where the positions lie")) {
    QLabel* caption = makeParagraph("mapCaption",
                                    "Each position and its mirror images. Stronger green is more "
                                    "mass, and the ring is the selection. Click to select.",
                                    "small");
    caption->setAlignment(Qt::AlignCenter);
    setLayout(padded(column({{map_, 1}, caption}, 8), 14, 12));
    connect(map_, &HeatMap::chosen, this, [this](int x, int y) {
        const NodeId node = heaviest_[y * side_ + x];
        if (node != none) document().select(document().lines().to(node));
    });
    connect(&workspace, &Workspace::selectionChanged, this, &MapView::ringSelection);
}

QPoint MapView::cellOf(const Position& position) const {
    const auto along = [&](int first) {
        const double zero = position.portion(first), one = position.portion(first + 1);
        return qRound((side_ - 1) * (zero + one > 0 ? one / (zero + one) : 0.5));
    };
    return {along(0), along(2)};
}

void MapView::refresh() {
    // A few positions need large cells to be seen.
    side_ = analysis().summary().positions < 200 ? 31 : 81;
    std::vector<double> masses(static_cast<std::size_t>(side_) * side_);
    std::vector<int> counts(masses.size());
    heaviest_.assign(masses.size(), none);
    for (const NodeId node : analysis().components().nodes()) {
        const QPoint at = cellOf(analysis().graph().position(node)), corner(side_ - 1, side_ - 1);
        std::set<int> cells;
        for (const QPoint image : {at, corner - at, at.transposed(), corner - at.transposed()})
            cells.insert(image.y() * side_ + image.x());
        for (const int cell : cells) {
            masses[cell] += analysis().flow(node) / static_cast<double>(cells.size());
            ++counts[cell];
            if (heaviest_[cell] == none || analysis().flow(node) > analysis().flow(heaviest_[cell]))
                heaviest_[cell] = node;
        }
    }
    HeatMap::Grid grid{.side = side_,
                       .xTitle = "If Alice holds the bit, the chance that it is 1",
                       .yTitle = "If Bob holds the bit, the chance that it is 1",
                       .lowText = "no mass",
                       .highText = "most"};
    for (const double mass : masses)
        grid.cells.push_back({mass > 0 ? std::max(-3.5, std::log10(mass)) : -5});
    grid.describe = [this, masses, counts](int x, int y) {
        return qs(countText(counts[y * side_ + x], "position")) + ", with " +
               percentText(masses[y * side_ + x]) + " of the mass arriving";
    };
    map_->setGrid(std::move(grid));
    ringSelection();
}

void MapView::ringSelection() {
    HeatMap::Grid grid = map_->grid();
    grid.ringed = cellOf(document().selection());
    map_->setGrid(std::move(grid));
}

}  // namespace splitgame::app
