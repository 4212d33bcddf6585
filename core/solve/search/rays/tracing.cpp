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

#include "refine/rewiring.h"
#include "support/size.h"

namespace splitgame {
namespace {

using Link = FloatProtocol::Link;

class Tracer {
public:
    Tracer(std::span<const RayTable* const> tables, TracedRounds rounds, const Position& start,
           double worth, const std::stop_token& stop)
        : tables_(tables),
          grid_(tables.back()->grid()),
          start_(RayPoint::of(start)),
          traced_(start),
          firstVariable_(traced_.variables()),
          worth_(worth),
          mayOpen_(rounds != TracedRounds::LimitedWithNoOpening),
          stop_(stop) {
        if (rounds != TracedRounds::Any) traced_.mostRounds = sizeOf(tables);
        const OddsList& odds = grid_.odds;
        for (int index = 0; index <= odds.flipped(index); ++index) {
            const auto isHere = [&](double at) {
                return variableOf(odds.nearest(at)) == variableOf(index);
            };
            traced_.addVariable(odds.exact(index),
                                isHere(0.5) || isHere(start_.p) || isHere(start_.q));
        }
    }

    FloatProtocol run() {
        seedOpening();
        FloatProtocol best = traced_;
        // Flows and prices are guesses until the graph exists. Each pass uses the last one's.
        constexpr int passes = 4;
        for (int pass = 0; pass < passes; ++pass) {
            growWaitingNodes();
            traced_.settle(searchTolerance, stop_);
            traced_.chooseOpening();
            compact();
            if (traced_.rate() > best.rate()) best = traced_;
            if (pass + 1 == passes) break;
            traced_.weigh(stop_);
            for (int node = 0; node < sizeOf(traced_.nodes); ++node) {
                if (traced_.nodes[node].movesOdds) waiting_.emplace(traced_.nodes[node].flow, node);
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

    bool limitsRounds() const { return traced_.mostRounds != none; }
    const RayTable& tableFor(int rounds) const { return *tables_[limitsRounds() ? rounds - 1 : 0]; }
    int lineKey(int p, int q) const { return p * grid_.odds.size() + q; }

    /// An index of the grid and its complement share a variable.
    int variableOf(int index) const {
        return firstVariable_ + std::min(index, grid_.odds.flipped(index));
    }
    FloatProtocol::Odds oddsAt(int index) const {
        return {variableOf(index), index > grid_.odds.flipped(index)};
    }
    int indexOf(FloatProtocol::Odds odds) const {
        const int lower = odds.variable - firstVariable_;
        return odds.isComplement ? grid_.odds.flipped(lower) : lower;
    }

    /// Whether swapping the players gives the start back, so that one point and its mirror open.
    bool startsOnMirror() const {
        const RayPoint& at = start_;
        return at.n == 1 && (at.p == at.q || at.p == 1 - at.q);
    }

    void seedOpening() {
        const RayPoint& at = start_;
        const int p = std::clamp(grid_.odds.nearest(at.p), 1, grid_.odds.size() - 2);
        const int q = std::clamp(grid_.odds.nearest(at.q), 1, grid_.odds.size() - 2);
        const int last = sizeOf(grid_.prices) - 1;
        for (const bool flip : {false, true})
            leaf(flip ? grid_.odds.flipped(p) : p, flip ? grid_.odds.flipped(q) : q, true);
        for (int rounds = std::max(1, traced_.mostRounds - (mayOpen_ ? 1 : 0));
             rounds <= std::max(1, traced_.mostRounds); ++rounds) {
            const RayTable& table = tableFor(rounds);
            if (startsOnMirror() && rounds != traced_.mostRounds) {
                resolve({p, q, table.estimate(at).value / 2, 0.5, rounds});
                if (!limitsRounds()) continue;
            }
            // Points drift a little when the protocol settles, so offer several on each side.
            const int middle = table.priceIndexOfMass(p, q, at.n);
            for (const int offset : {0, -1, 1, -2, 3, -4, 12, -13}) {
                resolve({p, q, grid_.prices[std::clamp(middle + offset, 0, last)], 0.25, rounds});
            }
            if (limitsRounds() && rounds == traced_.mostRounds) break;
        }
        if (limitsRounds() && traced_.mostRounds > 1 && mayOpen_) {
            const RayTable& table = tableFor(traced_.mostRounds - 1);
            if (startsOnMirror())
                resolve({p, q, bestMirrorRate(table, p, q), 0.5, traced_.mostRounds - 1});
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
            const FloatProtocol::Node node = traced_.nodes[index];
            const std::array<int, 2> odds = partOdds_[index];
            const double second = (traced_.rough(node.odds[0]) - grid_.odds[odds[0]]) /
                                  (grid_.odds[odds[1]] - grid_.odds[odds[0]]);
            for (int side = 0; side < 2; ++side) {
                const double flow = node.flow * (side == 0 ? 1 - second : second);
                const Link part = resolve(
                    {odds[side], indexOf(node.odds[1]), node.price(), flow, node.rounds - 1});
                traced_.nodes[index].parts[side] = part;
            }
        }
    }

    void compact() {
        const std::vector<int> renamed = traced_.compact();
        std::vector<std::array<int, 2>> partOdds(traced_.nodes.size());
        for (int node = 0; node < sizeOf(renamed); ++node) {
            if (renamed[node] != none) partOdds[renamed[node]] = partOdds_[node];
        }
        partOdds_ = std::move(partOdds);
        lines_.clear();
        for (int node = FloatProtocol::start + 1; node < sizeOf(traced_.nodes); ++node)
            enlist(node);
    }

    void enlist(int node) {
        for (const MirrorImage image : FloatProtocol::images) {
            if (image.swapsPair && traced_.nodes[node].isEmpty()) continue;
            const Link link{node, image};
            lines_[lineKey(indexOf(traced_.oddsOf(link, 0)), indexOf(traced_.oddsOf(link, 1)))]
                .push_back(link);
        }
    }

    Link leaf(int p, int q, bool pays) {
        for (const Link& link : lines_[lineKey(p, q)]) {
            const FloatProtocol::Node& node = traced_.nodes[link.node];
            if (node.rounds != 0 || node.isEmpty() == pays) continue;
            if (!pays || !link.image.flipsBit) return link;
        }
        const Link link = pays ? traced_.addEnding({oddsAt(p), oddsAt(q)}, 1)
                               : traced_.add({.odds = {oddsAt(p), oddsAt(q)}, .ratio = 0});
        partOdds_.emplace_back();
        enlist(link.node);
        return link;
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

    Link resolve(const Request& request) {
        const OddsList& odds = grid_.odds;
        const auto leafProfit = [&](int p, int q) {
            return odds[p] * (1 - request.price / odds[q]);
        };
        const double onOne = leafProfit(request.p, request.q);
        const double onZero = leafProfit(odds.flipped(request.p), odds.flipped(request.q));
        double profit = std::max({onOne, onZero, 0.0});
        Link known;
        for (const Link& link : lines_[lineKey(request.p, request.q)]) {
            if (limitsRounds() && traced_.nodes[link.node].rounds > request.rounds) continue;
            const double offered = traced_.view(link).profit(odds[request.q], request.price);
            if (offered <= profit + 1e-12) continue;
            profit = offered;
            known = link;
        }
        const Source source = bestSource(request);
        if (request.flow * (source.profit - profit - tables_.back()->noise()) > worth_)
            return addNode(request, source);
        if (known.node != none) return known;
        if (onZero <= std::max(onOne, 0.0)) return leaf(request.p, request.q, onOne > 0);
        return leaf(odds.flipped(request.p), odds.flipped(request.q), true)
            .seenIn({.flipsBit = true});
    }

    Link addNode(const Request& request, const Source& source) {
        FloatProtocol::Node node{.odds = {oddsAt(request.p), oddsAt(request.q)},
                                 .ratio = source.point.n,
                                 .value = source.point.v,
                                 .movesOdds = true,
                                 .rounds = limitsRounds() ? request.rounds : 1,
                                 .flow = request.flow};
        double price = request.price;
        if (source.swapped) {
            std::swap(node.odds[0], node.odds[1]);
            node.flow /= node.ratio;
            price = source.profit;
        }
        node.cost = node.flow * price;
        const int index = traced_.add(node).node;
        partOdds_.push_back(source.point.parts);
        enlist(index);
        waiting_.emplace(node.flow, index);
        return {index, {.swapsPair = source.swapped}};
    }

    std::span<const RayTable* const> tables_;
    const RayGrid& grid_;
    RayPoint start_;
    FloatProtocol traced_;
    int firstVariable_;
    double worth_;
    bool mayOpen_;
    std::stop_token stop_;
    /// For each node; the start has no use for its own.
    std::vector<std::array<int, 2>> partOdds_{1};
    std::unordered_map<int, std::vector<Link>> lines_;
    std::priority_queue<std::pair<double, int>> waiting_;
};

}  // namespace

FloatProtocol traceProtocol(std::span<const RayTable* const> tables, TracedRounds rounds,
                            const Position& start, double worth, const std::stop_token& stop) {
    return Tracer(tables, rounds, start, worth, stop).run();
}

}  // namespace splitgame
