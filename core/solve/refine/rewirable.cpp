// Brings an imported strategy into the form that the ray search traces: below the opening, every
// split moves Alice's odds, equal odds are one variable, and each ray has one node.
//
// It is a breadth-first copy with two repairs. A split that moves no odds is replaced by the part
// with the least |log(nᵢ / n)|. A node whose parts lie on one side moves to p = Σ sᵢ·pᵢ / Σ sᵢ.

#include <cmath>

#include "refine/rewiring.h"
#include "support/size.h"

namespace splitgame {
namespace {

using Link = FloatProtocol::Link;

/// A split that moves no odds has no shares that follow from them. Its parents take the part whose
/// ratio is most like its own instead, and give up by themselves what they must.
Link bypassed(const FloatProtocol& protocol, Link link) {
    constexpr int mostHops = 20;
    for (int hop = 0; hop < mostHops; ++hop) {
        const FloatProtocol::Node& node = protocol.nodes[link.node];
        if (node.movesOdds || node.stops()) break;
        const auto distance = [&](const Link& part) {
            return part.node == none ? HUGE_VAL
                                     : std::abs(std::log(protocol.view(part).n / node.ratio));
        };
        link = std::ranges::min(node.parts, {}, distance).seenIn(link.image);
    }
    return link;
}

/// Where mass is given up, both parts may lie on one side of the speaker's odds. The node then
/// moves to their mean.
void moveBetweenItsParts(FloatProtocol& protocol, FloatProtocol::Node& node) {
    if (node.parts[0].node == none || node.parts[1].node == none) return;
    std::array<double, 2> offsets{};
    const double own = protocol.rough(node.odds[node.speaker]);
    for (int part = 0; part < 2; ++part) {
        node.parts[part] = bypassed(protocol, node.parts[part]);
        offsets[part] = protocol.rough(protocol.oddsOf(node.parts[part], node.speaker)) - own;
    }
    constexpr double precision = 1e-9;
    const double mean = own + (node.shares[0] * offsets[0] + node.shares[1] * offsets[1]) /
                                  (node.shares[0] + node.shares[1]);
    if (offsets[0] * offsets[1] > 0 && mean > precision && mean < 1 - precision)
        node.odds[node.speaker] = protocol.addVariable(simplestNear(mean, precision));
    node.movesOdds = protocol.strideOf(node) > 0;
}

/// Copies the nodes that a link leads to, with the speaker first.
class StrategyCopier {
public:
    StrategyCopier(const FloatProtocol& from, const Graph& graph)
        : from_(from), graph_(graph), made_(graph.protocol().start), copies_(graph.size()) {}

    std::optional<FloatProtocol> run(const std::stop_token& stop) {
        const FloatProtocol::Node& first = from_.nodes[FloatProtocol::start];
        const std::array opening = first.movesOdds || first.blend == none
                                       ? std::array{copyOf({FloatProtocol::start}), Link()}
                                       : copiedParts(first, {});
        made_.nodes[FloatProtocol::start].parts = opening;
        for (int index = FloatProtocol::start + 1; index < sizeOf(made_.nodes); ++index) {
            throwIfStopped(stop);
            if (!std::isnormal(made_.nodes[index].ratio)) return std::nullopt;
            const Link original = originals_[index];
            if (!from_.nodes[original.node].movesOdds) continue;
            const std::array parts = copiedParts(from_.nodes[original.node], original.image);
            FloatProtocol::Node& node = made_.nodes[index];
            node.parts = parts;
            node.movesOdds = made_.strideOf(node) > 0;
            // What is still not a mix of its parts stops.
            if (!node.movesOdds) node.parts = {};
        }
        return std::move(made_);
    }

private:
    FloatProtocol::Odds copiedOdds(const Link& link, int player) {
        const Rational odds = from_.exact(from_.oddsOf(link, player)),
                       lower = std::min<Rational>(odds, 1 - odds);
        const auto isHere = [&](const Rational& other) {
            return odds == other || odds == 1 - other;
        };
        const auto [place, isNew] = variables_.try_emplace(lower, made_.variables());
        if (isNew)
            made_.addVariable(lower, isHere({1, 2}) || isHere(oddsOf(graph_.protocol().start, 0)) ||
                                         isHere(oddsOf(graph_.protocol().start, 1)));
        return {place->second, odds != lower};
    }

    std::array<Link, 2> copiedParts(const FloatProtocol::Node& node, MirrorImage image) {
        return {copyOf(node.parts[0].seenIn(image)), copyOf(node.parts[1].seenIn(image))};
    }

    Link copyOf(Link link) {
        link = bypassed(from_, link);
        const Position& position = from_.writtenAt(link.node);
        int& copy = copies_[graph_.find(position)];
        if (copy == FloatProtocol::start) {
            const Link& turned = originals_.emplace_back(
                Link{link.node, {.swapsPair = from_.nodes[link.node].speaker == 1}});
            copy = made_
                       .add({.odds = {copiedOdds(turned, 0), copiedOdds(turned, 1)},
                             .ratio = from_.view(turned).n,
                             .value = from_.view(turned).value,
                             .bit = position.bestBit()})
                       .node;
        }
        const auto& [original, image] = originals_[copy];
        const Symmetry turn = from_.writtenAt(original).symmetryTo(position);
        return {copy, image.then({turn.flipsBit, turn.movesPlayers()}).then(link.image)};
    }

    const FloatProtocol& from_;
    const Graph& graph_;
    FloatProtocol made_;
    /// By the lower of an odds and its complement.
    std::map<Rational, int> variables_;
    /// For each ray, its new node; the start until it has one.
    std::vector<int> copies_;
    /// For each new node, what it is a copy of.
    std::vector<Link> originals_{1};
};

}  // namespace

std::optional<FloatProtocol> rewirable(const AnalysisPtr& analysis, const std::stop_token& stop) {
    const Graph& graph = analysis->graph();
    std::optional<FloatProtocol> made =
        FloatProtocol::of(analysis, LineOfPlay(graph.protocol().start));
    if (!made || analysis->strategy()[Graph::start] == none) return std::nullopt;
    for (const int index : made->order()) {
        FloatProtocol::Node& node = made->nodes[index];
        if (analysis->strategy()[graph.find(made->writtenAt(index))] == none) {
            node.parts = {};
            node.movesOdds = false;
        }
        moveBetweenItsParts(*made, node);
    }
    made = StrategyCopier(*made, graph).run(stop);
    if (!made) return std::nullopt;
    made->compact();
    return conclude(*made, stop) > 0 ? made : std::nullopt;
}

}  // namespace splitgame
