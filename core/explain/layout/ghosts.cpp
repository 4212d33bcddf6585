#include "layout/ghosts.h"

#include "support/size.h"

namespace splitgame {
namespace {

void showAsGhost(Diagram::Item& item, const Split& split, Unit unit) {
    item.position = split.parts()[item.step.part];
    item.cells = cellTexts(item.position, unit);
    item.chance = chanceText(split.weight(item.step.part).get_d());
    item.isGhost = true;
    if (item.kind == Diagram::Kind::Leaf)
        item.captions = {winsText(item.position, item.position.stopPayoff(), unit)};
}

}  // namespace

Diagram withGhostParts(Diagram diagram, int card, const Split& split) {
    constexpr double drop = 46, gap = 14;
    const Box above = diagram.items[card].box;
    const int speaker = speakerOf(split);
    diagram.items[card].kind = Diagram::Kind::Card;
    diagram.items[card].speaker = speaker;
    diagram.items[card].captions.clear();
    for (int part = 0; part < sizeOf(split.parts()); ++part) {
        Diagram::Item ghost{.step = {none, part}, .parent = card};
        showAsGhost(ghost, split, diagram.unit);
        ghost.box = Diagram::cardBox(ghost.position.players(),
                                     sizeOf(std::ranges::max(ghost.cells, {}, &std::string::size)));
        ghost.box.top = above.bottom() + drop;
        ghost.box.left = above.centre().x + (split.parts().size() == 1
                                                 ? -ghost.box.width / 2
                                                 : (part == 0 ? -gap - ghost.box.width : gap));
        const Point from{above.centre().x, above.bottom()},
            to{ghost.box.centre().x, ghost.box.top - Diagram::labelHeight};
        const double middle = (from.y + to.y) / 2;
        diagram.edges.push_back({.from = card,
                                 .to = sizeOf(diagram.items),
                                 .speaker = speaker,
                                 .curve = {from, {from.x, middle}, {to.x, middle}, to}});
        diagram.items.push_back(std::move(ghost));
    }
    return diagram;
}

Diagram withGhostsOf(Diagram diagram, const Protocol& changed) {
    for (Diagram::Item& item : diagram.items) {
        if (item.parent == none || item.step.split == none ||
            item.step.split >= sizeOf(changed.splits))
            continue;
        const Diagram::Item& parent = diagram.items[item.parent];
        if (!item.isPosition()) item.position = parent.position;
        const Split& written = changed.splits[item.step.split];
        if (Ray(written.whole()) != Ray(parent.position)) continue;
        const Split split = playedAt(written, parent.position);
        if (!item.isPosition() || item.step.part >= sizeOf(split.parts())) continue;
        if (split.parts()[item.step.part] != item.position) showAsGhost(item, split, diagram.unit);
    }
    return diagram;
}

}  // namespace splitgame
