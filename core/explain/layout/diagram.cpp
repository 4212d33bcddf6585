#include "layout/diagram.h"

#include <algorithm>
#include <ranges>

#include "formats/encoding.h"
#include "layout/captions.h"
#include "layout/card_tree.h"
#include "layout/placement.h"
#include "support/size.h"

namespace splitgame {
namespace {

double widestCaption(const Diagram::Item& item) {
    double widest = 0;
    for (const std::string& caption : item.captions)
        widest = std::max(widest, Diagram::widthOf(caption));
    return widest;
}

Box sizeOfBox(const Diagram::Item& item, bool isCompact) {
    if (item.isChip())
        return {0, 0, widestCaption(item) + (isCompact ? 11 : 14),
                Diagram::captionHeight * sizeOf(item.captions) + 6};
    int characters = 0;
    for (const std::string& cell : item.cells)
        characters = std::max(characters, characterCount(cell));
    if (!isCompact || item.position.players() > Diagram::mostRows)
        return Diagram::cardBox(item.position.players(), characters);
    return {0, 0, 2 * (std::max(21.0, 6.2 * characters + 3) + Diagram::cardPadding),
            14.0 * item.position.players() + 2 * Diagram::cardPadding};
}

double portWidth(const Diagram::Item& item) {
    return Diagram::widthOf(item.chance) + 16;
}

/// From the side of a reference, up its lane, and into its home from below.
Curve arcOf(const Placement& placement, int lane, const Box& from, const Box& home,
            bool isOnTheLeft) {
    const Point foot = placement.topOf(lane);
    Curve curve = placement.edgeInto(
        lane, {home.centre().x + (isOnTheLeft ? -0.33 : 0.33) * home.width, home.bottom()});
    const Point side{foot.x < from.left ? from.left : from.right(), from.centre().y};
    curve.insert(curve.end(), {{foot.x, side.y}, {foot.x, side.y}, side});
    std::ranges::reverse(curve);
    return curve;
}

void arrange(Diagram& diagram, const Links& links, double mostWidth) {
    std::vector<Diagram::Item>& items = diagram.items;
    std::vector<Placement::Shape> shapes;
    for (Diagram::Item& item : items) {
        item.box = item.isJoined ? Box{0, 0, portWidth(item), Diagram::labelHeight}
                                 : sizeOfBox(item, diagram.isCompact);
        const Box extent = item.extent();
        shapes.push_back({item.box.width / 2 - extent.left, extent.right() - item.box.width / 2,
                          extent.height, portWidth(item)});
    }
    const Placement placement(links.embedding, shapes, mostWidth, diagram.isCompact);
    for (int index = 0; index < sizeOf(items); ++index) {
        Diagram::Item& item = items[index];
        const Point top = item.isJoined ? placement.portOf(index) : placement.topOf(index);
        item.chanceShift = placement.portOf(index).x - top.x;
        item.box.top = top.y - item.extent().top;
        item.box.left = top.x - item.box.width / 2;
    }
    std::vector<int> places(links.embedding.size());
    for (int place = 0; const int node : links.embedding.walk()) places[node] = place++;
    for (Diagram::Edge& edge : diagram.edges) {
        const Diagram::Item& from = items[edge.from];
        const Point start{from.box.centre().x, from.extent().bottom()};
        if (edge.closesCycle) {
            const int lane = links.lanes[edge.from];
            edge.curve = arcOf(placement, lane, from.box, items[edge.to].box,
                               places[lane] == places[edge.to] + 1);
        } else {
            edge.curve = edge.isLink ? placement.edgeFrom(edge.from, edge.to, start)
                                     : placement.edgeInto(edge.to, start);
        }
    }
    diagram.bounds = placement.bounds();
}

}  // namespace

DiagramSpec DiagramSpec::opening(const Protocol& protocol) {
    return {.detail = sizeOf(protocol.splits) <= defaultDetail ? defaultDetail : 12};
}

double Diagram::widthOf(const std::string& smallText) {
    // The sign for a flipped bit is two letters wide.
    return (characterCount(smallText) + (smallText.ends_with(flippedSign) ? 1 : 0)) * letterWidth;
}

Box Diagram::cardBox(int players, int characters) {
    if (players > mostRows)
        return {0, 0, players * stripColumn + 2 * cardPadding, 2 * (cellHeight + cardPadding)};
    const double cellWidth = std::max(28.0, 7.6 * characters + 6);
    return {0, 0, 2 * (cellWidth + cardPadding), players * cellHeight + 2 * cardPadding};
}

Box Diagram::Item::extent() const {
    if (isJoined) return box;
    const double above = hasAxes || !chance.empty() ? labelHeight : 0;
    if (isChip()) return {box.left, box.top - above, box.width, box.height + above};
    const double overhang =
        std::max(0.0, (std::max(widestCaption(*this), widthOf(chance)) - box.width) / 2);
    const double left = std::max(overhang, hasAxes ? namesWidth : 0);
    const double right = std::max(overhang, badge.empty() ? 0 : Diagram::widthOf(badge) + 6);
    return {box.left - left, box.top - above, left + box.width + right,
            above + box.height + (captions.empty() ? 0 : 3 + sizeOf(captions) * captionHeight)};
}

int Diagram::childOf(int card, const Step& step) const {
    for (int index = card + 1; index < sizeOf(items); ++index) {
        const Item& item = items[index];
        if (!item.isPosition() || item.step != step || item.parent == none) continue;
        if (item.parent == card ||
            (items[item.parent].kind == Kind::Variation && items[item.parent].parent == card))
            return index;
    }
    return none;
}

int Diagram::cardAfter(int card, const Step& step) const {
    const int child = childOf(card, step);
    if (child == none || items[child].kind == Kind::Card || items[child].node == none) return child;
    for (int above = card; above >= roots.front().first; above = items[above].parent) {
        if (items[above].kind == Kind::Card && items[above].position == items[child].position)
            return above;
    }
    return child;
}

int Diagram::itemOf(const LineOfPlay& line) const {
    for (auto [item, lead] : roots) {
        if (lead.depth() > line.depth() || !line.beginsWith(lead)) continue;
        for (const Turn& turn : line.played().subspan(lead.depth())) {
            if (item != none) item = cardAfter(item, turn.step);
        }
        return item;
    }
    return none;
}

std::optional<LineOfPlay> Diagram::lineTo(const Analysis& analysis, int item) const {
    std::vector<Step> steps;
    for (int above = item; above != none; above = items[above].parent) {
        const auto root = std::ranges::find(roots, above, &std::pair<int, LineOfPlay>::first);
        if (root == roots.end()) {
            if (items[above].isPosition()) steps.push_back(items[above].step);
            continue;
        }
        LineOfPlay line = root->second;
        for (const Step& step : std::views::reverse(steps)) line.advance(analysis.graph(), step);
        return items[item].isPosition() ? line : line.goingOnWith(analysis, items[item].step.split);
    }
    return std::nullopt;
}

Diagram makeDiagram(const Analysis& analysis, const DiagramSpec& spec,
                    const std::stop_token& stop) {
    Diagram diagram = growCardTree(analysis, spec, stop);
    diagram.isCompact = spec.isCompact;
    const Links links = drawLinks(diagram, analysis, spec, stop);
    addCaptions(diagram, links, analysis, spec, stop);
    arrange(diagram, links, spec.mostWidth);
    return diagram;
}

}  // namespace splitgame
