#include "layout/tree_layout.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "support/size.h"

namespace splitgame {
namespace {

constexpr double itemGap = 14;
constexpr double rootGap = 40;
constexpr double leastChannel = 22;
/// A row of a wide picture gets a deeper channel, so that its edges can be told apart.
constexpr double mostChannel = 90;

void lineTo(Curve& curve, Point to) {
    const Point from = curve.back();
    if (from != to) curve.insert(curve.end(), {from, to, to});
}

/// Leaves and arrives vertically, with both handles at the height `through`.
void swingTo(Curve& curve, Point to, double through) {
    const double x = curve.back().x;
    curve.insert(curve.end(), {{x, through}, {to.x, through}, to});
}

void crossTo(Curve& curve, Point to) {
    swingTo(curve, to, (curve.back().y + to.y) / 2);
}

/// The left and right edge of a subtree in each of its rows, the deepest first.
struct Outline {
    std::vector<std::pair<double, double>> rows;

    /// Puts `next` as far left as it fits to the right of this outline. Returns its shift.
    double append(const Outline& next, double gap) {
        double shift = rows.empty() ? 0 : std::numeric_limits<double>::lowest();
        const int shared = std::min(sizeOf(rows), sizeOf(next.rows));
        for (int depth = 1; depth <= shared; ++depth) {
            shift =
                std::max(shift, rows.end()[-depth].second + gap - next.rows.end()[-depth].first);
        }
        for (int depth = 1; depth <= shared; ++depth)
            rows.end()[-depth].second = next.rows.end()[-depth].second + shift;
        const int deeper = sizeOf(next.rows) - shared;
        rows.insert(rows.begin(), next.rows.begin(), next.rows.begin() + deeper);
        for (int index = 0; index < deeper; ++index)
            rows[index] = {rows[index].first + shift, rows[index].second + shift};
        return shift;
    }
};

}  // namespace

int TreeLayout::add(const Item& item) {
    const int index = sizeOf(nodes_);
    nodes_.push_back({item, item.parent < 0 ? 0 : nodes_[item.parent].row + 1});
    if (item.parent >= 0) nodes_[item.parent].children.push_back(index);
    return index;
}

void TreeLayout::addLanes() {
    // For each target, its lowest source.
    std::map<int, int> lowest;
    for (const auto& [from, to] : links_) {
        int& extreme = lowest.try_emplace(to, from).first->second;
        if (row(from) > row(extreme)) extreme = from;
    }
    const auto hangLane = [this](int from, int length, int towards) {
        if (length <= 0) return -1;
        const int first = add({from});
        // Among its siblings, the lane takes the place nearest to where it is going.
        std::vector<int>& siblings = nodes_[from].children;
        nodes_[first].x = nodes_[towards].x;
        const auto place = std::ranges::find_if(
            siblings, [&](int other) { return nodes_[other].x >= nodes_[first].x; });
        std::rotate(place, siblings.end() - 1, siblings.end());
        for (int step = 1; step < length; ++step) add({first + step - 1});
        return first;
    };
    for (const auto& [to, from] : lowest) {
        const int lane = hangLane(to, row(from) - row(to), from);
        nodes_[to].laneUp = lane;
    }
}

void TreeLayout::place() {
    std::vector<Outline> outlines(nodes_.size());
    for (int index = sizeOf(nodes_) - 1; index >= 0; --index) {
        const Node& node = nodes_[index];
        Outline& outline = outlines[index];
        for (const int child : node.children) {
            nodes_[child].x = outline.append(outlines[child], itemGap);
            outlines[child] = {};
        }
        if (!node.children.empty()) {
            const double middle =
                (nodes_[node.children.front()].x + nodes_[node.children.back()].x) / 2;
            for (const int child : node.children) nodes_[child].x -= middle;
            for (auto& [left, right] : outline.rows) {
                left -= middle;
                right -= middle;
            }
        }
        outline.rows.emplace_back(-node.item.width / 2 - node.item.extraLeft,
                                  node.item.width / 2 + node.item.extraRight);
    }
    Outline forest;
    for (int index = 0; index < sizeOf(nodes_); ++index) {
        Node& node = nodes_[index];
        node.x = node.item.parent < 0 ? forest.append(outlines[index], rootGap)
                                      : node.x + nodes_[node.item.parent].x;
    }
    double left = 0, right = 0;
    for (const auto& edges : forest.rows) {
        left = std::min(left, edges.first);
        right = std::max(right, edges.second);
    }
    bounds_ = {left, 0, right - left, 0};
    rowHeights_.assign(forest.rows.size(), 0);
}

void TreeLayout::arrange() {
    place();
    addLanes();
    place();
    std::vector<double> channels(rowHeights_.size(), leastChannel);
    const auto widen = [&](int row, int first, int second) {
        channels[row] = std::clamp(std::abs(nodes_[first].x - nodes_[second].x) / 14, channels[row],
                                   mostChannel);
    };
    for (int index = 0; index < sizeOf(nodes_); ++index) {
        const Node& node = nodes_[index];
        rowHeights_[node.row] = std::max(rowHeights_[node.row], node.item.height);
        if (node.item.parent >= 0) widen(node.row - 1, node.item.parent, index);
    }
    rowTops_.assign(1, 0);
    for (int row = 0; row < sizeOf(rowHeights_); ++row)
        rowTops_.push_back(rowBottom(row) + channels[row]);
    bounds_.height = rowTops_.back();
}

Box TreeLayout::box(int item) const {
    const Node& node = nodes_[item];
    return {node.x - node.item.width / 2, rowTops_[node.row], node.item.width, node.item.height};
}

Curve TreeLayout::branch(int from, int to) const {
    Curve curve{{nodes_[from].x, box(from).bottom()}};
    lineTo(curve, {nodes_[from].x, rowBottom(row(from))});
    crossTo(curve, {nodes_[to].x, rowTops_[row(to)]});
    return curve;
}

Curve TreeLayout::routeUp(int from, int to) const {
    const Node &source = nodes_[from], &target = nodes_[to];
    const Box end = box(to);
    Curve curve{{source.x, box(from).bottom()}};
    lineTo(curve, {source.x, rowBottom(source.row)});
    // Turn in the channel below the source, and climb. The arrow comes in beside the target's own
    // edges.
    const auto arrivalX = [&] {
        return target.x + (curve.back().x < target.x ? -0.3 : 0.3) * end.width;
    };
    const double turn =
        rowTops_[source.row + 1] + (rowTops_[source.row + 1] - rowBottom(source.row)) / 8;
    for (int passed = source.row; passed >= target.row; --passed) {
        const bool arrives = passed == target.row;
        const double x =
            arrives ? arrivalX() : nodes_[target.laneUp + passed - row(target.laneUp)].x;
        if (passed == source.row) {
            swingTo(curve, {x, rowBottom(passed)}, turn);
        } else {
            crossTo(curve, {x, rowBottom(passed)});
        }
        lineTo(curve, {x, arrives ? end.bottom() : rowTops_[passed]});
    }
    return curve;
}

}  // namespace splitgame
