#include "layout/diagram.h"

#include <algorithm>
#include <ranges>

#include "formats/encoding.h"
#include "layout/captions.h"
#include "layout/card_tree.h"
#include "support/size.h"

namespace splitgame {
namespace {

double textWidth(const std::string& text) {
    return characterCount(text) * Diagram::letterWidth;
}

double widestCaption(const Diagram::Item& item) {
    double widest = 0;
    for (const std::string& caption : item.captions) widest = std::max(widest, textWidth(caption));
    return widest;
}

Box sizeOfBox(const Diagram::Item& item) {
    if (!item.isPosition())
        return {0, 0, widestCaption(item) + 14, Diagram::captionHeight * sizeOf(item.captions) + 6};
    int characters = 0;
    for (const std::string& cell : item.cells)
        characters = std::max(characters, characterCount(cell));
    return Diagram::cardBox(item.position.players(), characters);
}

void arrange(Diagram& diagram) {
    TreeLayout layout;
    std::vector<Box> extents;
    for (Diagram::Item& item : diagram.items) {
        item.box = sizeOfBox(item);
        const Box& extent = extents.emplace_back(item.extent());
        layout.add({item.parent, item.box.width, extent.height, -extent.left,
                    extent.right() - item.box.width});
    }
    for (const Diagram::Edge& edge : diagram.edges) {
        if (edge.closesCycle) layout.linkUp(edge.from, edge.to);
    }
    layout.arrange();
    for (int index = 0; index < sizeOf(diagram.items); ++index) {
        diagram.items[index].box.left = layout.box(index).left;
        diagram.items[index].box.top = layout.box(index).top - extents[index].top;
    }
    for (Diagram::Edge& edge : diagram.edges)
        edge.curve = edge.closesCycle ? layout.routeUp(edge.from, edge.to)
                                      : layout.branch(edge.from, edge.to);
    diagram.bounds = layout.bounds();
}

}  // namespace

DiagramSpec DiagramSpec::opening(const Protocol& protocol) {
    return {.detail = sizeOf(protocol.splits) <= defaultDetail ? defaultDetail : 12};
}

Box Diagram::cardBox(int players, int characters) {
    const double cellWidth = std::max(28.0, 7.6 * characters + 6);
    return {0, 0, 2 * (cellWidth + cardPadding), players * cellHeight + 2 * cardPadding};
}

Box Diagram::Item::extent() const {
    const double above = hasAxes || !chance.empty() ? labelHeight : 0;
    if (!isPosition()) return {box.left, box.top - above, box.width, box.height + above};
    const double overhang = std::max(0.0, (widestCaption(*this) - box.width) / 2);
    const double left = std::max(overhang, hasAxes ? namesWidth : 0);
    const double right = std::max(overhang, badge.empty() ? 0 : textWidth(badge) + 6);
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
    addCaptions(diagram, analysis, stop);
    arrange(diagram);
    return diagram;
}

}  // namespace splitgame
