#include "layout/placement.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace splitgame {
namespace {

constexpr double rootGap = 40;
/// A row of a wide picture gets a deeper channel, so that its edges can be told apart.
constexpr double mostChannel = 90;

void lineTo(Curve& curve, Point to) {
    const Point from = curve.back();
    if (from != to) curve.insert(curve.end(), {from, to, to});
}

/// Leaves and arrives vertically. All edges of a channel do, so those that are in order at both
/// ends do not meet between.
void crossTo(Curve& curve, Point to) {
    const Point from = curve.back();
    const double middle = (from.y + to.y) / 2;
    curve.insert(curve.end(), {{from.x, middle}, {to.x, middle}, to});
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

Placement::Placement(const Embedding& embedding, const std::vector<Shape>& shapes, double mostWidth,
                     bool isCompact)
    : gap_(isCompact ? 8 : 14),
      leastChannel_(isCompact ? 17 : 22),
      routes_(embedding.size()),
      portShifts_(embedding.size()) {
    addSlots(embedding, shapes);
    placeAsTree();
    measure();
    // A plain tree keeps each card over the middle of its parts.
    const bool hasPorts = std::ranges::any_of(portShifts_, [](double shift) { return shift != 0; });
    if (!hasPorts && bounds_.width <= mostWidth) return;
    relax(mostWidth);
    measure();
}

void Placement::addSlots(const Embedding& embedding, const std::vector<Shape>& shapes) {
    const auto addSlot = [this](const Shape& shape, int row, int parent) {
        rows_.resize(std::max(sizeOf(rows_), row + 1));
        rows_[row].push_back(sizeOf(slots_));
        slots_.push_back({shape, row, parent});
        return sizeOf(slots_) - 1;
    };
    const auto ownerOf = [&](int node) {
        return node < sizeOf(shapes) ? embedding.hostOf(node) : node;
    };
    const std::vector<int> order = embedding.walk();
    std::vector<int> slotOf(order.size(), -1);
    std::vector<double> portsWidth(order.size());
    for (const int node : order) {
        const int owner = ownerOf(node), parent = embedding.parentOf(node);
        std::vector<int>& route = routes_[node];
        if (parent >= 0) route.push_back(slotOf[parent]);
        while (parent >= 0 && slots_[route.back()].row + 1 < embedding.rowOf(node))
            route.push_back(addSlot({}, slots_[route.back()].row + 1, route.back()));
        // A node's slot comes where the walk meets it, since its children hang from there.
        if (node == owner)
            slotOf[node] = addSlot(node < sizeOf(shapes) ? shapes[node] : Shape(),
                                   embedding.rowOf(node), parent < 0 ? -1 : route.back());
        if (node >= sizeOf(shapes)) {
            arrowRows_.push_back(embedding.rowOf(parent));
            continue;
        }
        portShifts_[node] = portsWidth[owner] + shapes[node].portWidth / 2;
        portsWidth[owner] += shapes[node].portWidth;
    }
    for (const int node : order) {
        const int owner = ownerOf(node);
        std::vector<int>& route = routes_[node];
        route.push_back(slotOf[owner]);
        portShifts_[node] -= portsWidth[owner] / 2;
        Shape& shape = slots_[route.back()].shape;
        shape.left = std::max(shape.left, portsWidth[owner] / 2);
        shape.right = std::max(shape.right, portsWidth[owner] / 2);
        for (int step = 1; step < sizeOf(route); ++step) {
            const bool isLast = step + 1 == sizeOf(route);
            // A long edge is stiffer, so that it runs straight.
            springs_.push_back({route[step - 1], route[step], isLast ? portShifts_[node] : 0,
                                sizeOf(route) > 2 && step > 1 ? 3.0 : 1.0});
        }
        if (owner != embedding.hostOf(node))
            springs_.push_back({slotOf[node], slotOf[embedding.hostOf(node)]});
    }
}

/// After Reingold and Tilford.
void Placement::placeAsTree() {
    std::vector<std::vector<int>> children(slots_.size());
    for (int index = 0; index < sizeOf(slots_); ++index) {
        if (slots_[index].parent >= 0) children[slots_[index].parent].push_back(index);
    }
    std::vector<Outline> outlines(slots_.size());
    for (int index = sizeOf(slots_) - 1; index >= 0; --index) {
        Outline& outline = outlines[index];
        for (const int child : children[index]) {
            slots_[child].x = outline.append(outlines[child], gap_);
            outlines[child] = {};
        }
        if (!children[index].empty()) {
            const double middle =
                (slots_[children[index].front()].x + slots_[children[index].back()].x) / 2;
            for (const int child : children[index]) slots_[child].x -= middle;
            for (auto& [left, right] : outline.rows) {
                left -= middle;
                right -= middle;
            }
        }
        outline.rows.emplace_back(-slots_[index].shape.left, slots_[index].shape.right);
    }
    Outline forest;
    for (int index = 0; index < sizeOf(slots_); ++index) {
        Slot& slot = slots_[index];
        slot.x = slot.parent < 0 ? forest.append(outlines[index], rootGap)
                                 : slot.x + slots_[slot.parent].x;
    }
}

/// Lets the springs pull, one row at a time.
void Placement::relax(double mostWidth) {
    std::vector<std::vector<Spring>> pulls(slots_.size());
    for (const Spring& spring : springs_) {
        pulls[spring.first].push_back(spring);
        pulls[spring.second].push_back(
            {spring.second, spring.first, -spring.offset, spring.strength});
    }
    double width = mostWidth;
    for (const std::vector<int>& row : rows_) {
        double needed = -gap_;
        for (const int index : row)
            needed += slots_[index].shape.left + slots_[index].shape.right + gap_;
        width = std::max(width, needed);
    }
    const int sweeps = std::clamp(100'000 / sizeOf(slots_), 10, 150);
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        for (int row = 0; row < sizeOf(rows_); ++row)
            settleRow(rows_[sweep % 2 == 0 ? row : sizeOf(rows_) - 1 - row], pulls, width);
    }
}

/// The least squares that keep the row in order: slots that would overlap move as one block.
void Placement::settleRow(const std::vector<int>& row,
                          const std::vector<std::vector<Spring>>& pulls, double width) {
    struct Block {
        int first = 0;
        double weight = 0;
        double sum = 0;
        double shift() const { return sum / weight; }
    };
    std::vector<Block> blocks;
    std::vector<double> packed;
    double end = -gap_;
    for (const int index : row) {
        const Slot& slot = slots_[index];
        const double at = packed.emplace_back(end + gap_ + slot.shape.left);
        end = at + slot.shape.right;
        // A slot with no edge stays where it is.
        constexpr double inertia = 1e-3;
        Block block{sizeOf(packed) - 1, inertia, inertia * (slot.x - at)};
        for (const Spring& pull : pulls[index]) {
            block.weight += pull.strength;
            block.sum += pull.strength * (slots_[pull.second].x + pull.offset - at);
        }
        for (; !blocks.empty() && blocks.back().shift() > block.shift(); blocks.pop_back())
            block = {blocks.back().first, blocks.back().weight + block.weight,
                     blocks.back().sum + block.sum};
        blocks.push_back(block);
    }
    for (int place = sizeOf(row) - 1; place >= 0; --place) {
        if (blocks.back().first > place) blocks.pop_back();
        slots_[row[place]].x =
            packed[place] + std::max(-width / 2, std::min(blocks.back().shift(), width / 2 - end));
    }
}

void Placement::measure() {
    rowHeights_.assign(rows_.size(), 0);
    double left = slots_[0].x, right = left;
    for (const Slot& slot : slots_) {
        rowHeights_[slot.row] = std::max(rowHeights_[slot.row], slot.shape.height);
        left = std::min(left, slot.x - slot.shape.left);
        right = std::max(right, slot.x + slot.shape.right);
    }
    std::vector<double> channels(rows_.size(), leastChannel_);
    for (const int row : arrowRows_) channels[row] = leastChannel_ + 12;
    for (const Spring& spring : springs_) {
        double& channel = channels[slots_[spring.first].row];
        channel = std::clamp(std::abs(slots_[spring.first].x - slots_[spring.second].x) / 9,
                             channel, mostChannel);
    }
    rowTops_.assign(1, 0);
    for (int row = 0; row < sizeOf(rows_); ++row)
        rowTops_.push_back(rowBottom(row) + channels[row]);
    bounds_ = {left, 0, right - left, rowBottom(sizeOf(rows_) - 1) + 6};
}

Point Placement::topOf(int node) const {
    const Slot& slot = slots_[routes_[node].back()];
    return {slot.x, rowTops_[slot.row]};
}

Point Placement::portOf(int node) const {
    return {topOf(node).x + portShifts_[node], topOf(node).y};
}

Curve Placement::edgeInto(int node, Point from) const {
    const std::vector<int>& route = routes_[node];
    Curve curve{from};
    for (int step = 1; step < sizeOf(route); ++step) {
        const Slot& next = slots_[route[step]];
        lineTo(curve, {curve.back().x, rowBottom(next.row - 1)});
        crossTo(curve,
                step + 1 == sizeOf(route) ? portOf(node) : Point{next.x, rowTops_[next.row]});
    }
    return curve;
}

Curve Placement::edgeFrom(int above, int node, Point from) const {
    Curve curve{from};
    lineTo(curve, {from.x, rowBottom(slots_[routes_[above].back()].row)});
    crossTo(curve, portOf(node));
    return curve;
}

}  // namespace splitgame
