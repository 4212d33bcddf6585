// The variables and the shape of a FloatProtocol. Nothing here finds any masses.

#include "refine/float_protocol.h"

#include <cmath>

#include "support/size.h"

namespace splitgame {

FloatProtocol::FloatProtocol(const Position& first)
    : written_(std::make_shared<Written>(
          Written{std::make_shared<Protocol>(Protocol{.start = first}), {first}})) {
    nodes.push_back({.odds = {addVariable(splitgame::oddsOf(first, 0), true),
                              addVariable(splitgame::oddsOf(first, 1), true)},
                     .ratio = RayPoint::of(first).n,
                     .isAsWritten = true});
}

std::optional<FloatProtocol::Route> FloatProtocol::routeOf(const LineOfPlay& line) const {
    if (line.root() != writtenAt(start)) return std::nullopt;
    const auto hopOf = [this](const Turn& turn) {
        return Hop{written_->nodeOfSplit[turn.step.split], turn.step.part};
    };
    Route route{.next = line.next() == nullptr ? Hop() : hopOf(*line.next())};
    for (const Turn& turn : line.played()) {
        const Hop hop = hopOf(turn);
        if (hop.node == none || nodes[hop.node].parts[hop.part].node == none) return std::nullopt;
        if (nodes[hop.node].spare != none) route.hops.push_back({nodes[hop.node].spare, 0});
        route.hops.push_back(hop);
    }
    return route;
}

FloatProtocol::Link FloatProtocol::linkAt(const Route& route, const Position& position) const {
    const int index = route.hops.empty()
                          ? start
                          : nodes[route.hops.back().node].parts[route.hops.back().part].node;
    const Symmetry symmetry = writtenAt(index).symmetryTo(position);
    return {index, {symmetry.flipsBit, symmetry.movesPlayers()}};
}

FloatProtocol::Odds FloatProtocol::addVariable(const Rational& value, bool isPinned) {
    exact_.push_back(value);
    rough_.push_back({value.get_d(), Rational(1 - value).get_d()});
    isPinned_.push_back(isPinned);
    hasMoved_.push_back(false);
    return {variables() - 1};
}

void FloatProtocol::set(Odds odds, const Rational& value) {
    if (exact(odds) != value) hasMoved_[odds.variable] = true;
    exact_[odds.variable] = odds.isComplement ? Rational(1 - value) : value;
    rough_[odds.variable] = {exact_[odds.variable].get_d(), exact({odds.variable, true}).get_d()};
}

FloatProtocol::LinkEnd FloatProtocol::view(const Link& link) const {
    const Node& node = nodes[link.node];
    const double p = rough(oddsOf(link, 0)), q = rough(oddsOf(link, 1));
    return link.image.swapsPair ? LinkEnd{{p, q, 1 / node.ratio}, node.value / node.ratio}
                                : LinkEnd{{p, q, node.ratio}, node.value};
}

void FloatProtocol::findOrder() {
    order_ = postOrder(sizeOf(nodes), start, [this](int index, std::vector<int>& list) {
        const Node& node = nodes[index];
        list.insert(list.end(), {node.parts[0].node, node.parts[1].node, node.nextVariation});
    });
}

std::vector<int> FloatProtocol::mainNodes() const {
    return postOrder(sizeOf(nodes), start, [this](int index, std::vector<int>& list) {
        list.insert(list.end(), {nodes[index].parts[0].node, nodes[index].parts[1].node});
    });
}

int FloatProtocol::positions() const {
    constexpr double sameRatio = 1e-12;
    const auto& [first, second] = nodes[start].parts;
    const bool opensInPlace = first.node != none && second.node == none &&
                              std::abs(view(first).n / nodes[start].ratio - 1) < sameRatio;
    const auto empty = static_cast<int>(std::ranges::count_if(nodes, &Node::isEmpty));
    return sizeOf(nodes) - empty - (opensInPlace ? 1 : 0);
}

FloatProtocol::Link FloatProtocol::add(const Node& node) {
    order_.insert(order_.end() - 1, sizeOf(nodes));
    nodes.push_back(node);
    return {sizeOf(nodes) - 1};
}

FloatProtocol::Link FloatProtocol::addEnding(const std::array<Odds, 2>& odds, int bit) {
    Node ending{.odds = odds, .bit = bit};
    refresh(ending);
    return add(ending);
}

int FloatProtocol::seatBelow(int host, std::optional<double> neededRatio) {
    constexpr double margin = 1e-9;
    const std::vector<Integer> counts = writtenAt(start).counts();
    // A position of ratio r and its mirror image, of ratio 1/r, add up to any ratio in between.
    const bool isEven = counts[0] + counts[1] == counts[2] + counts[3];
    const bool liesBetween = neededRatio && std::abs(std::log(nodes[start].ratio)) <
                                                std::abs(std::log(*neededRatio)) - margin;
    if (!isEven && !liesBetween) return host;
    for (const bool flips : {false, true}) {
        // With the players swapped, the start must lie at its own spot.
        if (counts[0] * counts[flips ? 2 : 3] != counts[1] * counts[flips ? 3 : 2]) continue;
        const Link seat = add({.odds = nodes[start].odds, .isAsWritten = true, .spare = host});
        nodes[host].parts = {seat, seat.seenIn({flips, true})};
        nodes[host].isSpare = true;
        return seat.node;
    }
    return host;
}

std::vector<FloatProtocol::Hop> FloatProtocol::split(const Link& at, int speaker,
                                                     const std::array<Rational, 2>& odds) {
    Node made{.odds = nodes[at.node].odds,
              .speaker = at.image.swapsPair ? 1 - speaker : speaker,
              .movesOdds = true};
    const bool isSymmetric =
        rough(made.odds[0]) == 0.5 && rough(made.odds[1]) == 0.5 && odds[0] + odds[1] == 1;
    for (int part = 0; part < (isSymmetric ? 1 : 2); ++part) {
        std::array<Odds, 2> moved = made.odds;
        moved[made.speaker] = {addVariable(odds[part]).variable, at.image.flipsBit};
        made.parts[part] = addEnding(moved);
    }
    if (isSymmetric) made.parts[1] = made.parts[0].seenIn({.flipsBit = true});
    findShares(made);
    refresh(made);
    const int seat = at.node == start ? seatBelow(start, made.ratio) : at.node;
    nodes[seat].parts = made.parts;
    nodes[seat].speaker = made.speaker;
    nodes[seat].movesOdds = true;
    findOrder();
    return seat == at.node ? std::vector<Hop>{{seat}} : std::vector<Hop>{{at.node}, {seat}};
}

void FloatProtocol::join(const Link& from, const Link& to) {
    for (Node& node : nodes) {
        for (Link& link : node.parts) {
            if (link.node != from.node) continue;
            link = to.seenIn(from.image).seenIn(link.image);
            node.isRewired = true;
        }
    }
    findOrder();
}

std::vector<int> FloatProtocol::compact() {
    findOrder();
    std::vector<int> renamed(nodes.size(), none);
    std::vector<Node> kept{nodes[start]};
    renamed[start] = start;
    for (int& index : std::span(order_).first(order_.size() - 1)) {
        kept.push_back(nodes[index]);
        index = renamed[index] = sizeOf(kept) - 1;
    }
    for (Node& node : kept) {
        for (Link& link : node.parts) {
            if (link.node != none) link.node = renamed[link.node];
        }
    }
    nodes = std::move(kept);
    return renamed;
}

double FloatProtocol::strideOf(const Node& node) const {
    // A double cannot tell a value from the complement of its complement.
    constexpr double noise = 1e-14;
    const double own = rough(node.odds[node.speaker]),
                 first = rough(oddsOf(node.parts[0], node.speaker)) - own,
                 second = rough(oddsOf(node.parts[1], node.speaker)) - own,
                 shorter = std::min(-std::min(first, second), std::max(first, second));
    return shorter >= noise ? shorter / std::min(own, 1 - own) : 0;
}

double FloatProtocol::leastStride() const {
    double least = 1;
    for (const int index : order_) {
        const Node& node = nodes[index];
        for (const int variable : {node.odds[0].variable, node.odds[1].variable, node.blend}) {
            const double inside = variable == none ? 1 : std::ranges::min(rough_[variable]);
            if (inside < 0 || (inside == 0 && !node.stops())) return 0;
        }
        if (node.movesOdds) least = std::min(least, strideOf(node));
    }
    return least;
}

}  // namespace splitgame
