#pragma once

#include <vector>

namespace splitgame {

struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
};

struct Box {
    double left = 0;
    double top = 0;
    double width = 0;
    double height = 0;

    double right() const { return left + width; }
    double bottom() const { return top + height; }
    Point centre() const { return {left + width / 2, top + height / 2}; }
    bool operator==(const Box&) const = default;
};

/// Cubic Bézier segments: a first point, then three for each segment.
using Curve = std::vector<Point>;

/// Lays out a forest in rows, with links from an item up to one in a higher row.
///
/// A link that crosses rows gets a lane, which takes room in each row as an item would, and all
/// sideways movement happens in the channels between rows. So no edge passes behind an item. All
/// links into one item share a lane.
class TreeLayout {
public:
    struct Item {
        /// Added before its children; negative for a root.
        int parent = -1;
        double width = 0;
        double height = 0;
        /// Room for text beside the box.
        double extraLeft = 0;
        double extraRight = 0;
    };
    int add(const Item& item);
    void linkUp(int from, int to) { links_.emplace_back(from, to); }
    void arrange();

    Box box(int item) const;
    /// From an item to one in the row below.
    Curve branch(int from, int to) const;
    /// A link arrives from below.
    Curve routeUp(int from, int to) const;
    int row(int item) const { return nodes_[item].row; }
    Box bounds() const { return bounds_; }

private:
    struct Node {
        Item item;
        int row = 0;
        double x = 0;
        std::vector<int> children;
        /// The first node of the lane that leads up to this item; its nodes are numbered downwards.
        int laneUp = -1;
    };
    void addLanes();
    void place();
    double rowBottom(int row) const { return rowTops_[row] + rowHeights_[row]; }

    std::vector<Node> nodes_;
    std::vector<std::pair<int, int>> links_;
    std::vector<double> rowTops_;
    std::vector<double> rowHeights_;
    Box bounds_;
};

}  // namespace splitgame
