#include <algorithm>
#include <unordered_set>

#include "game/symmetry.h"
#include "refine/sketch_conversion.h"
#include "support/size.h"

namespace splitgame {
namespace {

using Edge = Sketch::Edge;

Rational speakerMass(const Position& position) {
    return position.unit() * (position.counts()[0] + position.counts()[1]);
}

/// Whole numbers where they are short, as a person would write the split.
Split tidied(const Split& split) {
    const Split whole = split.inWholeNumbers();
    return whole.text().size() <= split.text().size() + 12 ? whole : split;
}

class ExactBuilder {
public:
    ExactBuilder(const Sketch& sketch, double slack)
        : sketch_(sketch), slack_(slack), positions_(sketch.nodes.size()) {
        taken_.emplace(sketch.start);
    }

    Protocol build(const std::stop_token& stop) {
        for (int index = 0; index < sizeOf(sketch_.nodes); ++index) {
            const Sketch::Node& node = sketch_.nodes[index];
            if (node.isLeaf() && !node.isEmpty()) place(index, odds(node.p) / odds(node.q));
        }
        std::vector<std::pair<double, Split>> splits;
        for (int index = 0; index < sizeOf(sketch_.nodes); ++index) {
            throwIfStopped(stop);
            const Sketch::Node& node = sketch_.nodes[index];
            if (node.isLeaf()) continue;
            if (const std::optional<Split> split = splitOf(index)) {
                splits.emplace_back(-node.flow * (1 + node.n), *split);
            }
        }
        std::ranges::stable_sort(splits, {}, &std::pair<double, Split>::first);
        Protocol protocol{.start = sketch_.start};
        if (const std::optional<Split> split = openingSplit()) protocol.splits.push_back(*split);
        for (const auto& [weight, split] : splits) protocol.splits.push_back(split);
        return protocol;
    }

private:
    const Rational& odds(int index) const { return sketch_.odds.exact(index); }

    /// The relative error allowed at a node: the less mass passes, the more.
    double tolerance(int index) const {
        const Sketch::Node& node = sketch_.nodes[index];
        return std::min(1e-3,
                        slack_ / (sizeOf(sketch_.nodes) * node.flow * (1 + node.n) / 4 + 1e-300));
    }

    void place(int index, Rational n) {
        const Sketch::Node& node = sketch_.nodes[index];
        const Rational &p = odds(node.p), &q = odds(node.q);
        const bool opensAlone =
            sketch_.opening[0] == sketch_.opening[1] && sketch_.opening[0].node == index;
        for (;;) {
            const Integer other = n.get_num() * p.get_den(), own = n.get_den() * q.get_den();
            positions_[index] =
                Position(1, {p.get_num() * own, (p.get_den() - p.get_num()) * own,
                             q.get_num() * other, (q.get_den() - q.get_num()) * other})
                    .reduced();
            // Two nodes on one ray would share their splits, and a play could then grow longer.
            const Ray ray(positions_[index]);
            if (sketch_.rounds == none || taken_.insert(ray).second) return;
            if (ray == Ray(sketch_.start) ? opensAlone : node.isLeaf()) return;
            n = simplestBetween(n * Rational(1 + tolerance(index) / 2 + 1e-15),
                                n * Rational(1 + tolerance(index) + 2e-15));
        }
    }

    /// The position at the end of an edge. A node that closes a cycle is fixed when first needed.
    Position partAt(const Edge& edge) {
        if (positions_[edge.node].isZero()) {
            const double n = sketch_.nodes[edge.node].n;
            place(edge.node, simplestNear(n, n * std::max(1e-10, tolerance(edge.node) / 2)));
        }
        return positions_[edge.node].mirrored(mirror(edge.swapped, edge.flipped));
    }

    std::optional<Split> splitOf(int index) {
        const Sketch::Node& node = sketch_.nodes[index];
        const Rational& first = odds(sketch_.view(node.parts[0]).p);
        const Rational second =
            (odds(node.p) - first) / (odds(sketch_.view(node.parts[1]).p) - first);
        if (second < 0 || second > 1) return std::nullopt;
        const Rational& q = odds(node.q);
        std::vector<Position> parts;
        Rational needed = 0;
        for (int side = 0; side < 2; ++side) {
            if (sketch_.nodes[node.parts[side].node].isEmpty()) continue;
            const Position part = partAt(node.parts[side]);
            parts.push_back(part.scaled((side == 0 ? 1 - second : second) / speakerMass(part)));
            needed += std::max<Rational>(parts.back()[2] / q, parts.back()[3] / (1 - q));
        }
        if (needed == 0) return std::nullopt;
        const Rational allowed = tolerance(index);
        if (positions_[index].isZero())
            place(index, simplestBetween(needed, needed * (1 + allowed)));

        const Position& whole = positions_[index];
        const Rational own = speakerMass(whole);
        const Rational scale = std::min<Rational>(own, (whole.mass() - own) / needed);
        for (Position& part : parts) {
            const Rational factor = part.unit() * scale;
            part = part.reduced().scaled(simplestBetween(factor * (1 - allowed), factor));
        }
        return tidied(Split(whole, std::move(parts)));
    }

    std::optional<Split> openingSplit() {
        const Sketch::Opening plan = sketch_.open(sketch_.opening);
        const Position& start = sketch_.start;
        std::vector<Position> parts;
        for (int side = 0; side < 2; ++side) {
            if (plan.weights[side] > 0) parts.push_back(partAt(sketch_.opening[side]));
        }
        if (parts.empty()) return std::nullopt;
        // The same small program as in Sketch::open, now exactly.
        std::array<Rational, 2> alice, bob, factors;
        for (int side = 0; side < sizeOf(parts); ++side) {
            alice[side] = shareOf(parts[side], start, 1);
            bob[side] = shareOf(parts[side], start, 0);
        }
        const Rational determinant = alice[0] * bob[1] - alice[1] * bob[0];
        if (determinant != 0)
            factors = {(bob[1] - alice[1]) / determinant, (alice[0] - bob[0]) / determinant};
        if (factors[0] <= 0 || factors[1] <= 0) {
            const int kept = parts.size() == 2 && plan.weights[1] > plan.weights[0] ? 1 : 0;
            if (Ray(parts[kept]) == Ray(start)) return std::nullopt;
            return tidied(Split(start, {parts[kept].scaled(1 / std::max(alice[kept], bob[kept]))}));
        }
        return tidied(Split(start, {parts[0].scaled(factors[0]), parts[1].scaled(factors[1])}));
    }

    const Sketch& sketch_;
    double slack_;
    std::vector<Position> positions_;
    std::unordered_set<Ray> taken_;
};

}  // namespace

Protocol toProtocol(Sketch sketch, double slack, const std::stop_token& stop) {
    sketch.weigh(stop);
    return ExactBuilder(sketch, slack).build(stop);
}

}  // namespace splitgame
