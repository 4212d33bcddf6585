#include <algorithm>
#include <cmath>
#include <map>

#include "game/known_values.h"
#include "game/symmetry.h"
#include "refine/sketch_conversion.h"
#include "support/size.h"

namespace splitgame {
namespace {

using Edge = Sketch::Edge;

/// A strategy's ray as a sketch has it: the speaker first, or for a leaf the paying bit first.
struct Oriented {
    Position position;
    std::vector<Position> parts;
    /// The speaker's odds over the parts, which differ from the position's if mass is dropped.
    Rational p;
};

class Importer {
public:
    explicit Importer(const Analysis& analysis) : analysis_(analysis), graph_(analysis.graph()) {}

    std::optional<Sketch> run(const std::stop_token& stop) {
        const Position first = afterDrops(analysis_.protocol().start);
        if (isFinished(analysis_.protocol().start) ||
            analysis_.strategy()[graph_.find(first)] == none) {
            return std::nullopt;
        }
        const Edge opening = edgeTo(first);
        std::vector<std::array<Edge, 2>> edges;
        std::vector<Rational> allOdds;
        while (edges.size() < oriented_.size()) {
            throwIfStopped(stop);
            const Oriented node = oriented_[edges.size()];
            edges.emplace_back();
            for (int side = 0; side < sizeOf(node.parts); ++side)
                edges.back()[side] = edgeTo(node.parts[side]);
            allOdds.push_back(node.p);
            allOdds.push_back(oddsOf(node.position, 1));
        }
        Sketch sketch(OddsList(allOdds), analysis_.protocol().start);
        std::map<Rational, int> indexOf;
        for (int index = 0; index < sketch.odds.size(); ++index)
            indexOf[sketch.odds.exact(index)] = index;
        for (int index = 0; index < sizeOf(edges); ++index) {
            const Position& position = oriented_[index].position;
            const double n = RayPoint::of(position).n;
            const double rate = analysis_.approximateRate(graph_.find(position));
            if (rate == 0 || !std::isfinite(n) || n == 0) return std::nullopt;
            sketch.nodes.push_back({.p = indexOf[oriented_[index].p],
                                    .q = indexOf[oddsOf(position, 1)],
                                    .parts = edges[index],
                                    .n = n,
                                    .v = rate * (1 + n)});
        }
        sketch.opening = {opening, opening};
        return finish(std::move(sketch), stop);
    }

private:
    std::optional<Sketch> finish(Sketch sketch, const std::stop_token& stop) const {
        // A split that only parts the silent player's mass, as an opening does, has no weights
        // that follow from its odds. Its parents take its better part instead.
        const auto isFlat = [&](int index) {
            const Sketch::Node& node = sketch.nodes[index];
            if (node.isLeaf()) return false;
            const std::array<double, 2> weights = sketch.weights(node);
            return !(weights[0] > 0 && weights[1] > 0);
        };
        const auto through = [&](const Edge& edge, int side) {
            return sketch.nodes[edge.node].parts[side].then(edge.swapped, edge.flipped);
        };
        std::vector<bool> flat;
        for (int index = 0; index < sizeOf(sketch.nodes); ++index) flat.push_back(isFlat(index));
        if (flat[sketch.opening[0].node])
            sketch.opening = {through(sketch.opening[0], 0), through(sketch.opening[0], 1)};
        const auto skipFlat = [&](Edge& edge) {
            constexpr int mostHops = 20;
            for (int hop = 0; hop < mostHops && edge.node != none && flat[edge.node]; ++hop) {
                const auto distance = [&](int side) {
                    return std::abs(
                        std::log(sketch.view(through(edge, side)).n / sketch.view(edge).n));
                };
                edge = through(edge, distance(1) < distance(0) ? 1 : 0);
            }
        };
        for (Sketch::Node& node : sketch.nodes) std::ranges::for_each(node.parts, skipFlat);
        std::ranges::for_each(sketch.opening, skipFlat);
        for (int index = 0; index < sizeOf(sketch.nodes); ++index) {
            // What is still not a mix of its parts stops.
            if (isFlat(index)) sketch.nodes[index].parts = {};
        }
        sketch.compact();
        if (!(sketch.settle(stop) > 0)) return std::nullopt;
        sketch.chooseOpening();
        sketch.compact();
        return sketch;
    }

    std::vector<Position> payingParts(const Split& split) const {
        std::vector<Position> parts = split.parts();
        std::erase_if(parts, [](const Position& part) { return bothBitsBound(part) == 0; });
        return parts;
    }

    /// Follows splits that only drop mass: an edge of a sketch drops what it must by itself.
    Position afterDrops(Position position) const {
        for (int hop = 0; hop < graph_.size(); ++hop) {
            const SplitId id = analysis_.strategy()[graph_.find(position)];
            if (id == none || payingParts(graph_.split(id)).size() != 1) break;
            position = payingParts(graph_.split(id).at(position))[0];
        }
        return position;
    }

    Oriented orient(NodeId node) const {
        const SplitId id = analysis_.strategy()[node];
        if (id == none) {
            const Position& leaf = graph_.position(node);
            const Position position = leaf.mirrored(mirror(false, leaf.bestBit() == 1));
            return {position, {}, oddsOf(position, 0)};
        }
        const Split& written = graph_.split(id);
        const Symmetry speakerFirst = mirror(written.speaker() == 1, false);
        Oriented result{written.whole().mirrored(speakerFirst)};
        Rational zero = 0, all = 0;
        for (const Position& part : payingParts(written)) {
            result.parts.push_back(afterDrops(part.mirrored(speakerFirst)));
            zero += result.parts.back()[0];
            all += result.parts.back()[0] + result.parts.back()[1];
        }
        result.p = oddsOf(result.position, 0);
        const Rational before = oddsOf(result.parts.front(), 0),
                       after = oddsOf(result.parts.back(), 0);
        if ((before - result.p) * (after - result.p) > 0) result.p = zero / all;
        return result;
    }

    Edge edgeTo(const Position& position) {
        const NodeId node = graph_.find(position);
        const auto [place, isNew] = indexOf_.try_emplace(node, sizeOf(oriented_));
        if (isNew) oriented_.push_back(orient(node));
        const Symmetry symmetry = oriented_[place->second].position.symmetryTo(position);
        return {place->second, symmetry.movesPlayers(), symmetry.flipsBit};
    }

    const Analysis& analysis_;
    const Graph& graph_;
    std::unordered_map<NodeId, int> indexOf_;
    std::vector<Oriented> oriented_;
};

}  // namespace

std::optional<Sketch> toSketch(const Analysis& analysis, const std::stop_token& stop) {
    if (analysis.protocol().start.players() != 2) return std::nullopt;
    return Importer(analysis).run(stop);
}

}  // namespace splitgame
