#include "layout/links.h"

#include <algorithm>
#include <map>

namespace splitgame {
namespace {

/// Finds the references that close a cycle, and makes the card that they return to their home.
class CycleEnds {
public:
    CycleEnds(Diagram& diagram, const Analysis& analysis)
        : diagram_(diagram), items_(diagram.items), analysis_(analysis) {}

    bool closesCycle(int index) {
        constexpr int mostItemsForAllArcs = 80;
        Diagram::Item& item = items_[index];
        const int earlier = earlierVisit(index);
        if (earlier != none) item.home = earlier;
        // A cycle that runs through several branches comes back to no card above itself.
        const bool closes =
            earlier != none || (staysOnCycle(diagram_, item, analysis_) &&
                                sizeOf(items_) <= mostItemsForAllArcs && leadsTo(item.home, index));
        if (!closes) goesOnAt_[index] = item.home;
        return closes;
    }

private:
    /// The nearest card above that lies on the item's ray; `none` if there is none.
    int earlierVisit(int index) const {
        int above = items_[index].parent;
        while (above != none && !(items_[above].isPosition() &&
                                  items_[above].node == items_[index].node && isBelowARoot(above)))
            above = items_[above].parent;
        return above;
    }

    /// Along branches, and the references so far that are no arcs.
    bool leadsTo(int from, int to) const {
        std::vector<bool> reached(items_.size());
        reached[from] = true;
        for (bool grew = true; std::exchange(grew, false);) {
            const auto reach = [&](int item) {
                grew = grew || !reached[item];
                reached[item] = true;
            };
            for (int item = 0; item < sizeOf(items_); ++item) {
                if (items_[item].parent != none && reached[items_[item].parent]) reach(item);
            }
            for (const auto& [reference, home] : goesOnAt_) {
                if (reached[reference]) reach(home);
            }
        }
        return reached[to];
    }

    bool isBelowARoot(int index) const { return index >= diagram_.roots.front().first; }

    const Diagram& diagram_;
    std::vector<Diagram::Item>& items_;
    const Analysis& analysis_;
    std::map<int, int> goesOnAt_;
};

/// What the last picture made of each item, by its key.
class LastPicture {
public:
    explicit LastPicture(const Diagram* before) {
        if (before == nullptr) return;
        for (const Diagram::Item& item : before->items) items_[item.key] = &item;
        for (const Diagram::Edge& edge : before->edges) {
            if (edge.closesCycle) arcs_.insert(before->items[edge.from].key);
        }
    }

    bool hadTurned(const Diagram::Item& item) const {
        return items_.contains(item.key) && items_.at(item.key)->isTurned;
    }
    bool hadReference(const Diagram::Item& item) const {
        return items_.contains(item.key) && items_.at(item.key)->kind == Diagram::Kind::Reference;
    }
    bool hadLinked(const Diagram::Item& item) const {
        return hadReference(item) && (items_.at(item.key)->isJoined || arcs_.contains(item.key));
    }

private:
    std::unordered_map<std::size_t, const Diagram::Item*> items_;
    std::unordered_set<std::size_t> arcs_;
};

Embedding embed(const Diagram& diagram, const LastPicture& last) {
    std::vector<Embedding::Node> nodes;
    for (const Diagram::Item& item : diagram.items) {
        nodes.push_back({item.parent, true, last.hadTurned(item)});
        // Variations keep the order of their letters.
        if (item.kind == Diagram::Kind::Variation) nodes[item.parent].mayTurn = false;
    }
    return Embedding(nodes);
}

}  // namespace

bool staysOnCycle(const Diagram& diagram, const Diagram::Item& item, const Analysis& analysis) {
    return item.step.split != none && item.isUsed && item.isOnCycle &&
           analysis.components().of(diagram.items[item.parent].node) ==
               analysis.components().of(item.node);
}

Links drawLinks(Diagram& diagram, const Analysis& analysis, const DiagramSpec& spec,
                const std::stop_token& stop) {
    constexpr int farthestJoin = 16, longestArc = 4, longestArcByHand = 12;
    std::vector<Diagram::Item>& items = diagram.items;
    const LastPicture last(spec.before.get());
    Links links{embed(diagram, last), std::vector<bool>(items.size()),
                std::vector<int>(items.size(), -1)};
    // With whole numbers the reader adds up the parts, so each must be seen as it is.
    const bool isByHand = diagram.unit == Unit::WholeNumbers;
    CycleEnds ends(diagram, analysis);
    std::vector<std::tuple<bool, int, int>> wanted;
    for (int index = 0; index < sizeOf(items); ++index) {
        const Diagram::Item& item = items[index];
        if (item.kind != Diagram::Kind::Reference || item.step.split == none) continue;
        const bool closes = links.closesCycle[index] = ends.closesCycle(index);
        const int distance = links.embedding.distance(index, item.home);
        if (!closes &&
            (distance > farthestJoin || (isByHand && item.position != items[item.home].position)))
            continue;
        wanted.emplace_back(!last.hadLinked(item), closes && isByHand ? 0 : distance, index);
    }
    std::ranges::sort(wanted);
    // Each attempt looks at the whole picture, so a huge one gets only its nearest links.
    wanted.resize(std::min(sizeOf(wanted), 2'000'000 / sizeOf(items)));
    for (const auto& [isNew, distance, index] : wanted) {
        throwIfStopped(stop);
        Diagram::Item& item = items[index];
        // What failed before must not now turn the picture over.
        const bool mayTurn = !isNew || !last.hadReference(item);
        if (links.closesCycle[index]) {
            links.lanes[index] = links.embedding.addLane(
                index, item.home, {isByHand ? longestArcByHand : longestArc, mayTurn});
        } else {
            item.isJoined =
                links.embedding.join(index, item.home, {.allowsTurns = mayTurn && !isByHand});
        }
    }
    for (int index = 0; index < sizeOf(items); ++index)
        items[index].isTurned = links.embedding.isTurned(index);
    return links;
}

}  // namespace splitgame
