// The equations of a FloatProtocol, for a node at which Alice speaks; where Bob does, the two
// change places. The node has the odds (p, q), and its parts have (p_i, q_i), ratios n_i and values
// v_i.
//
//   shares   s_0 + s_1 = 1 and s_0·p_0 + s_1·p_1 = p      Alice's mass in each part
//   covers   c_i = max(q_i / q, (1-q_i) / (1-q))          Bob's mass that a unit of his there takes
//   ratio    n = Σ s_i·c_i·n_i
//   value    v = Σ s_i·v_i
//
// Where a message does not move the speaker's odds, they cannot set the shares. Then a *blend* b
// divides that mass: s_0 = b / cover(p_0, p) and s_1 = (1-b) / cover(p_1, p). A node keeps its
// written ratio until something that it depends on moves, and then follows these equations.
//
// A part that is seen with the players swapped has 1/n_i and v_i/n_i, so with cycles the system is
// not linear. `settle` solves it by Gauss–Seidel iteration, parts first. At an ending both players
// are equally suspected for the bit. Where the ratio is given, as at the start, fitting.h finds the
// shares.
//
// `weigh` solves the adjoint system (reverse-mode differentiation) by pushing residuals downwards,
// for a protocol in which only Alice speaks, up to mirror images.
// With R the start's rate, flow = ∂R/∂v and cost = -∂R/∂n, and a node hands on to a part
//
//   flow_i += s_i·flow          cost_i += s_i·c_i·cost
//
// or through a swap, by the chain rule, s_i·flow / n_i and s_i·(flow·v_i - c_i·cost) / n_i².
//
// The *opening* is a first message that moves only suspicion. It takes x_i of each part so as to
// maximise Σ x_i·v_i, within Alice's mass and Bob's. `chooseOpening` tries single nodes and pairs
// at the start's odds, and `openingPrice` is that linear program's dual price of Bob's mass.

#include <cmath>
#include <ranges>

#include "refine/float_protocol.h"
#include "support/size.h"

namespace splitgame {
namespace {

constexpr int mostFloatSweeps = 400;

}  // namespace

double FloatProtocol::roughBlendOf(const Node& node) const {
    if (node.blend != none) return rough({node.blend});
    if (node.parts[0].node == none) return 0;
    return node.parts[1].node == none ? 1 : 0.5;
}

bool FloatProtocol::isKept(int index) const {
    const auto stays = [this](int node) { return node == none || nodes[node].isAsWritten; };
    const Node& node = nodes[index];
    return node.source != none && !node.isRewired && stays(homeOf(index)) &&
           stays(node.parts[0].node) && stays(node.parts[1].node);
}

/// Whether something has happened that the written ratio no longer suits.
bool FloatProtocol::mustFollow(const Node& node) const {
    return node.isRewired || hasMoved_[node.odds[0].variable] || hasMoved_[node.odds[1].variable] ||
           std::ranges::any_of(node.parts, [this](const Link& link) {
               return link.node != none && !nodes[link.node].isAsWritten;
           });
}

/// For a node whose ratio follows. Its shares and covers depend on the odds alone.
void FloatProtocol::findShares(Node& node) const {
    const int silent = 1 - node.speaker;
    const double own = rough(node.odds[node.speaker]), blend = roughBlendOf(node);
    std::array<double, 2> odds{};
    for (int part = 0; part < 2; ++part) {
        const Link& link = node.parts[part];
        if (link.node == none) continue;
        odds[part] = rough(oddsOf(link, node.speaker));
        node.covers[part] = cover(rough(oddsOf(link, silent)), rough(node.odds[silent]));
    }
    if (node.movesOdds) {
        const double second = (own - odds[0]) / (odds[1] - odds[0]);
        node.shares = {1 - second, second};
    } else {
        node.shares = {blend / cover(odds[0], own), (1 - blend) / cover(odds[1], own)};
    }
}

/// The shares of a node whose ratio is given.
void FloatProtocol::fitIntoRatio(Node& node) const {
    findShares(node);
    Fitting<double> fit{
        entriesOf(node, node.ratio), {}, node.speaker, node.movesOdds, roughBlendOf(node)};
    std::array<double, 2> values{};
    for (int part = 0; part < 2; ++part) {
        if (node.parts[part].node == none) continue;
        const LinkEnd seen = view(node.parts[part]);
        fit.parts[part] = entriesAt(seen.p, seen.q, seen.n);
        values[part] = seen.value;
    }
    const auto winnings = [&](const std::array<double, 2>& factors) {
        return factors[0] * values[0] + factors[1] * values[1];
    };
    std::array<double, 2> factors = fit.factors();
    if (node.choosesBlend()) {
        // This is a linear program, whose other corners take one part alone.
        for (const double blend : {0, 1}) {
            fit.blend = blend;
            if (winnings(fit.factors()) >= winnings(factors)) factors = fit.factors();
        }
    }
    const int own = 2 * node.speaker;
    for (int part = 0; part < 2; ++part)
        node.shares[part] = factors[part] * (fit.parts[part][own] + fit.parts[part][own + 1]) /
                            (fit.whole[own] + fit.whole[own + 1]);
}

/// The ratio and the value, from the shares and the parts as they are.
void FloatProtocol::refresh(Node& node) const {
    // A cycle that must drop more than it brings back needs ever more mass, without a limit.
    constexpr double extremeRatio = 1e30;
    if (node.stops()) {
        if (node.isEmpty()) return;
        if (!node.isAsWritten)
            node.ratio = balancedRatio(rough(node.odds[0]), rough(node.odds[1]), node.bit);
        const Entries<double> entries = entriesOf(node, node.ratio);
        node.value = node.bit == none ? approximateStopPayoff(entries) : entries[node.bit];
        return;
    }
    double needed = 0, wins = 0;
    for (int part = 0; part < 2; ++part) {
        const Link& link = node.parts[part];
        if (link.node == none) continue;
        const Node& below = nodes[link.node];
        const bool isSwapped = link.image.swapsPair != (node.speaker == 1);
        needed +=
            node.shares[part] * (isSwapped ? 1 / below.ratio : below.ratio) * node.covers[part];
        wins += node.shares[part] * (isSwapped ? below.value / below.ratio : below.value);
    }
    needed = needed < extremeRatio ? std::max(needed, 1 / extremeRatio) : extremeRatio;
    if (!node.isAsWritten) node.ratio = node.speaker == 0 ? needed : 1 / needed;
    node.value = node.speaker == 0 ? wins : wins * node.ratio;
}

double FloatProtocol::settle(Tolerance tolerance, const std::stop_token& stop) {
    // After the first sweep, only what lies above a change needs another look.
    std::vector<std::int64_t> changedAt(nodes.size(), none);
    std::int64_t now = 0;
    hasConverged_ = false;
    for (int sweep = 0; sweep < mostFloatSweeps && !hasConverged_; ++sweep) {
        hasConverged_ = true;
        throwIfStopped(stop);
        for (const int index : order_) {
            Node& node = nodes[index];
            // This node was last visited one whole sweep ago.
            const std::int64_t lastLook = ++now - sizeOf(order_);
            const auto isNews = [&](const Link& link) {
                return link.node != none && changedAt[link.node] >= lastLook;
            };
            if (node.variationOf != none ||
                (sweep > 0 && !isNews(node.parts[0]) && !isNews(node.parts[1])))
                continue;
            const bool comesLoose = node.isAsWritten && index != start && mustFollow(node);
            if (comesLoose) node.isAsWritten = false;
            if (node.isAsWritten) {
                if (!node.stops() && !isKept(index)) fitIntoRatio(node);
            } else if ((sweep == 0 || comesLoose) && !node.stops()) {
                findShares(node);
            }
            const double ratio = node.ratio, value = node.value;
            refresh(node);
            const double change =
                (std::abs(node.ratio - ratio) + std::abs(node.value - value)) / (1 + ratio);
            if (comesLoose || change > tolerance.ignored) changedAt[index] = now;
            if (comesLoose || change > tolerance.last) hasConverged_ = false;
        }
    }
    return rate();
}

/// What a unit of Bob's mass is worth to the opening: the dual of its linear program.
double FloatProtocol::openingPrice() const {
    const Node& first = nodes[start];
    std::array<double, 2> alice{}, bob{}, wins{};
    for (int part = 0; part < 2; ++part) {
        if (first.shares[part] <= 0) continue;
        const LinkEnd seen = view(first.parts[part]);
        alice[part] = cover(seen.p, rough(first.odds[0]));
        bob[part] = seen.n * first.covers[part];
        wins[part] = seen.value;
    }
    if (alice[0] > 0 && alice[1] > 0)
        return (alice[0] * wins[1] - alice[1] * wins[0]) / (alice[0] * bob[1] - alice[1] * bob[0]);
    const int only = alice[0] > 0 ? 0 : 1;
    return bob[only] > alice[only] * first.ratio ? wins[only] / bob[only] : 0;
}

void FloatProtocol::weigh(const std::stop_token& stop) {
    constexpr double negligibleFlow = 1e-9;
    struct Waiting {
        double flow = 0;
        double cost = 0;
    };
    std::vector<Waiting> waiting(nodes.size());
    for (Node& node : nodes) node.flow = node.cost = 0;
    const double all = 1 / (1 + nodes[start].ratio);
    waiting[start] = {all, all * openingPrice()};
    double moved = 1;
    for (int sweep = 0; sweep < mostFloatSweeps && moved > negligibleFlow; ++sweep) {
        throwIfStopped(stop);
        moved = 0;
        for (const int index : std::views::reverse(order_)) {
            Node& node = nodes[index];
            const Waiting arriving = std::exchange(waiting[index], {});
            node.flow += arriving.flow;
            node.cost += arriving.cost;
            if (node.stops() || arriving.flow == 0) continue;
            moved += arriving.flow;
            for (int part = 0; part < 2; ++part) {
                const auto& [to, image] = node.parts[part];
                if (to == none) continue;
                const double flow = node.shares[part] * arriving.flow,
                             cost = node.shares[part] * arriving.cost * node.covers[part],
                             ratio = nodes[to].ratio;
                waiting[to].flow += image.swapsPair ? flow / ratio : flow;
                waiting[to].cost +=
                    image.swapsPair ? (flow * nodes[to].value - cost) / (ratio * ratio) : cost;
            }
        }
    }
}

void FloatProtocol::chooseOpening() {
    // A grid may miss the start's odds by this much.
    constexpr double nearOdds = 1e-5;
    // A second position must earn its place.
    constexpr double worthwhile = 1e-11;
    std::vector<Link> choices;
    for (int index = start + 1; index < sizeOf(nodes); ++index) {
        for (const MirrorImage image : images) {
            const auto isNear = [&](int player) {
                return std::abs(rough(oddsOf({index, image}, player)) -
                                rough(nodes[start].odds[player])) < nearOdds;
            };
            if (isNear(0) && isNear(1) && !nodes[index].isEmpty())
                choices.push_back({index, image});
        }
    }
    const auto consider = [&](const Link& first, const Link& second) {
        const int rounds = second.node == none
                               ? nodes[first.node].rounds
                               : 1 + std::max(nodes[first.node].rounds, nodes[second.node].rounds);
        if (mostRounds != none && rounds > mostRounds) return;
        Node opening = nodes[start];
        opening.parts = {first, second};
        fitIntoRatio(opening);
        refresh(opening);
        if (opening.rate() > rate() + worthwhile) nodes[start] = opening;
    };
    for (const Link& link : choices) consider(link, {});
    for (const Link& link : choices) {
        for (const bool flips : {false, true}) consider(link, link.seenIn({flips, true}));
    }
    // Two parts gain only if the start's ratio lies between theirs.
    for (const Link& first : choices) {
        for (const Link& second : choices) {
            if ((view(first).n < nodes[start].ratio) != (view(second).n < nodes[start].ratio))
                consider(first, second);
        }
    }
}

}  // namespace splitgame
