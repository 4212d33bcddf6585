// Reads a strategy out of a ray table, by a greedy best-first search.
//
// A part is wanted on a line (p, q), at a price γ, and with a flow f, which is the speaker's mass
// that arrives there. Its profit v - γ·n can come from a leaf, from a position that is already on
// that line, or from a new split that the table offers. The new one is taken only if
//
//     f · (its profit - the best profit without it - the table's noise) > worth
//
// Then its two parts are wanted in turn, heaviest splits first. Taking a position that is already
// there is what closes cycles.
#include "search/rays/tracing.h"

#include <algorithm>
#include <cmath>
#include <queue>
#include <unordered_map>

#include "support/size.h"

namespace splitgame {
namespace {

using Edge = Sketch::Edge;

class Tracer {
public:
    Tracer(std::span<const RayTable* const> tables, bool limitRounds, const Position& start,
           double worth, const std::stop_token& stop)
        : tables_(tables),
          grid_(tables.back()->grid()),
          sketch_(grid_.odds, start),
          worth_(worth),
          stop_(stop) {
        if (limitRounds) sketch_.rounds = sizeOf(tables);
    }

    Sketch run() {
        seedOpening();
        Sketch best = sketch_;
        // Flows and prices are guesses until the graph exists. Each pass uses the last one's.
        constexpr int passes = 4;
        for (int pass = 0; pass < passes; ++pass) {
            growWaitingNodes();
            sketch_.settle(stop_);
            sketch_.chooseOpening();
            compact();
            if (sketch_.value() > best.value()) best = sketch_;
            if (pass + 1 == passes) break;
            sketch_.weigh(stop_);
            for (int node = 0; node < sizeOf(sketch_.nodes); ++node) {
                if (!sketch_.nodes[node].isLeaf()) waiting_.emplace(sketch_.nodes[node].flow, node);
            }
            if (!startsOnMirror()) seedOpening();
        }
        return best;
    }

private:
    /// A part that is wanted: on which line, at which price, with how much mass and how many
    /// rounds.
    struct Request {
        int p;
        int q;
        double price;
        double flow;
        int rounds;
    };
    /// A split in the table, on the wanted line or on the one with the players swapped.
    struct Source {
        RayTable::Point point;
        bool swapped = false;
        int priceIndex = 0;
        double profit = -1;
    };

    bool limitsRounds() const { return sketch_.rounds != none; }
    const RayTable& tableFor(int rounds) const { return *tables_[limitsRounds() ? rounds - 1 : 0]; }
    int lineKey(int p, int q) const { return p * grid_.odds.size() + q; }

    /// Whether swapping the players gives the start back, so that one point and its mirror open.
    bool startsOnMirror() const {
        const RayPoint& at = sketch_.startPoint;
        return at.n == 1 && (at.p == at.q || at.p == 1 - at.q);
    }

    void seedOpening() {
        const RayPoint& at = sketch_.startPoint;
        const int p = std::clamp(grid_.odds.nearest(at.p), 1, grid_.odds.size() - 2);
        const int q = std::clamp(grid_.odds.nearest(at.q), 1, grid_.odds.size() - 2);
        const int last = sizeOf(grid_.prices) - 1;
        for (const bool flip : {false, true})
            leaf(flip ? grid_.odds.flipped(p) : p, flip ? grid_.odds.flipped(q) : q, true);
        for (int rounds = std::max(1, sketch_.rounds - 1); rounds <= std::max(1, sketch_.rounds);
             ++rounds) {
            const RayTable& table = tableFor(rounds);
            if (startsOnMirror() && rounds != sketch_.rounds) {
                resolve({p, q, table.estimate(at).value / 2, 0.5, rounds});
                if (!limitsRounds()) continue;
            }
            // Points drift a little when the sketch settles, so offer several on each side.
            const int middle = table.priceIndexOfMass(p, q, at.n);
            for (const int offset : {0, -1, 1, -2, 3, -4, 12, -13}) {
                resolve({p, q, grid_.prices[std::clamp(middle + offset, 0, last)], 0.25, rounds});
            }
            if (limitsRounds() && rounds == sketch_.rounds) break;
        }
        if (limitsRounds() && sketch_.rounds > 1) {
            const RayTable& table = tableFor(sketch_.rounds - 1);
            if (startsOnMirror())
                resolve({p, q, bestMirrorRate(table, p, q), 0.5, sketch_.rounds - 1});
        }
    }

    double bestMirrorRate(const RayTable& table, int p, int q) const {
        double rate = 0;
        for (int k = 0; k < sizeOf(grid_.prices); ++k) {
            const RayTable::Point point = table.point(p, q, k);
            rate = std::max(rate, point.v / (1 + point.n));
        }
        return rate;
    }

    void growWaitingNodes() {
        while (!waiting_.empty()) {
            throwIfStopped(stop_);
            const int index = waiting_.top().second;
            waiting_.pop();
            const Sketch::Node node = sketch_.nodes[index];
            const std::array<int, 2> odds = partOdds_[index];
            const double second = (grid_.odds[node.p] - grid_.odds[odds[0]]) /
                                  (grid_.odds[odds[1]] - grid_.odds[odds[0]]);
            for (int side = 0; side < 2; ++side) {
                const double flow = node.flow * (side == 0 ? 1 - second : second);
                const Edge part =
                    resolve({odds[side], node.q, node.price(), flow, node.rounds - 1});
                sketch_.nodes[index].parts[side] = part;
            }
        }
    }

    void compact() {
        const std::vector<int> renamed = sketch_.compact();
        std::vector<std::array<int, 2>> partOdds(sketch_.nodes.size());
        for (int node = 0; node < sizeOf(renamed); ++node) {
            if (renamed[node] != none) partOdds[renamed[node]] = partOdds_[node];
        }
        partOdds_ = std::move(partOdds);
        lines_.clear();
        for (int node = 0; node < sizeOf(sketch_.nodes); ++node) enlist(node);
    }

    void enlist(int node) {
        for (int mirror = 0; mirror < 4; ++mirror) {
            const Edge edge{node, mirror % 2 == 1, mirror >= 2};
            if (edge.swapped && sketch_.nodes[node].isEmpty()) continue;
            const Sketch::View seen = sketch_.view(edge);
            lines_[lineKey(seen.p, seen.q)].push_back(edge);
        }
    }

    Edge leaf(int p, int q, bool pays) {
        for (const Edge& edge : lines_[lineKey(p, q)]) {
            const Sketch::Node& node = sketch_.nodes[edge.node];
            if (node.rounds != 0 || node.isEmpty() == pays) continue;
            if (!pays || !edge.flipped) return edge;
        }
        const Edge edge = sketch_.addLeaf(p, q, pays);
        partOdds_.emplace_back();
        enlist(edge.node);
        return edge;
    }

    Source bestSource(const Request& request) const {
        Source best;
        if (limitsRounds() && request.rounds == 0) return best;
        const RayTable& table = tableFor(request.rounds);
        const auto scan = [&](bool swapped, int middle, int reach) {
            const int last = std::min(middle + reach, sizeOf(grid_.prices) - 1);
            for (int k = std::max(0, middle - reach); k <= last; ++k) {
                const RayTable::Point point = swapped ? table.point(request.q, request.p, k)
                                                      : table.point(request.p, request.q, k);
                if (!point.isSplit) continue;
                // A part that the same speaker splits again is a last resort: it wastes a position.
                const double profit = swapped ? (point.v - request.price) / point.n
                                              : point.profit(request.price) - table.noise();
                if (profit > best.profit) best = {point, swapped, k, profit};
            }
        };
        const int own = table.priceIndex(request.price);
        const int turned = table.priceIndexOfProfit(request.q, request.p, request.price);
        // The best split mostly lies within so many prices of where it is expected.
        constexpr int turnedReach = 3, ownReach = 1;
        scan(true, turned, turnedReach);
        scan(false, own, ownReach);
        // If it falls this far short of the table's profit, a quarter of all prices is searched.
        constexpr double suspicious = 1e-6;
        if (best.profit <
            table.point(request.p, request.q, own).profit(request.price) - suspicious) {
            scan(true, turned, sizeOf(grid_.prices) / 8);
        }
        return best;
    }

    Edge resolve(const Request& request) {
        const OddsList& odds = grid_.odds;
        const auto leafProfit = [&](int p, int q) {
            return odds[p] * (1 - request.price / odds[q]);
        };
        const double onZero = leafProfit(request.p, request.q);
        const double onOne = leafProfit(odds.flipped(request.p), odds.flipped(request.q));
        double profit = std::max({onZero, onOne, 0.0});
        Edge known;
        for (const Edge& edge : lines_[lineKey(request.p, request.q)]) {
            if (limitsRounds() && sketch_.nodes[edge.node].rounds > request.rounds) continue;
            const double offered = sketch_.profit(sketch_.view(edge), request.q, request.price);
            if (offered <= profit + 1e-12) continue;
            profit = offered;
            known = edge;
        }
        const Source source = bestSource(request);
        if (request.flow * (source.profit - profit - tables_.back()->noise()) > worth_)
            return addNode(request, source);
        if (known.node != none) return known;
        if (onOne <= std::max(onZero, 0.0)) return leaf(request.p, request.q, onZero > 0);
        return leaf(odds.flipped(request.p), odds.flipped(request.q), true).then(false, true);
    }

    Edge addNode(const Request& request, const Source& source) {
        Sketch::Node node{.p = request.p,
                          .q = request.q,
                          .n = source.point.n,
                          .v = source.point.v,
                          .flow = request.flow,
                          .rounds = limitsRounds() ? request.rounds : 1};
        double price = request.price;
        if (source.swapped) {
            std::swap(node.p, node.q);
            node.flow /= node.n;
            price = source.profit;
        }
        node.cost = node.flow * price;
        const int index = sizeOf(sketch_.nodes);
        sketch_.nodes.push_back(node);
        partOdds_.push_back(source.point.parts);
        enlist(index);
        waiting_.emplace(node.flow, index);
        return {index, source.swapped};
    }

    std::span<const RayTable* const> tables_;
    const RayGrid& grid_;
    Sketch sketch_;
    double worth_;
    std::stop_token stop_;
    std::vector<std::array<int, 2>> partOdds_;
    std::unordered_map<int, std::vector<Edge>> lines_;
    std::priority_queue<std::pair<double, int>> waiting_;
};

}  // namespace

Sketch traceSketch(std::span<const RayTable* const> tables, bool limitRounds, const Position& start,
                   double worth, const std::stop_token& stop) {
    return Tracer(tables, limitRounds, start, worth, stop).run();
}

}  // namespace splitgame
