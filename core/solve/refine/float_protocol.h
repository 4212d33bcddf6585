#pragma once

#include <map>
#include <optional>
#include <vector>

#include "line/line_of_play.h"
#include "refine/fitting.h"
#include "refine/odds.h"

namespace splitgame {

/// A two-player protocol in floating point, which stays legal when its odds move or its parts are
/// led elsewhere.
///
/// A node is the position (1-p, p, n·(1-q), n·q), with the players' odds p and q and the ratio n.
/// The odds are chosen, but the ratio is whatever the node's parts need. So any node can stand in
/// for any other, cycles included, and the masses follow from the endings up as a fixed point.
///
/// float_import.cpp makes one from a protocol, float_solving.cpp has the equations, and
/// float_rounding.cpp makes it a protocol again.
class FloatProtocol {
public:
    /// A variable, or 1 minus it. Nodes that share a variable move together.
    struct Odds {
        int variable = none;
        bool isComplement = false;
    };
    /// A mirror image of a node.
    struct Link {
        int node = none;
        MirrorImage image;

        Link seenIn(MirrorImage outer) const { return {node, image.then(outer)}; }
        bool operator==(const Link&) const = default;
    };
    /// A position, and the split that is played there.
    struct Node {
        std::array<Odds, 2> odds;
        /// An ending has none, and a split that only gives up mass has one.
        std::array<Link, 2> parts;
        /// Bob's mass, and what the players win, if Alice's mass is 1.
        double ratio = 1;
        double value = 0;
        /// For each part, s and c of float_solving.cpp.
        std::array<double, 2> shares{};
        std::array<double, 2> covers{};
        int speaker = 0;
        /// Whether the speaker's odds lie between those of the parts.
        bool movesOdds = false;
        /// Whether the ratio is still that of the written position. The start's always is.
        bool isAsWritten = false;
        bool isRewired = false;
        /// A first message that moves only suspicion. It is written out only when it is needed.
        bool isSpare = false;
        /// The variable of `Fitting::blend`, if there are two parts and the odds do not move.
        int blend = none;
        /// For an ending, the bit that its ratio is to suit; `none` for the likelier one.
        int bit = none;

        /// Its split's place in the imported protocol; `none` for a new one.
        SplitId source = none;
        /// Only one split can set a position's ratio. Each further one is a node in a list that
        /// begins at that position's node, and has no ratio or value of its own.
        int nextVariation = none;
        int variationOf = none;
        /// The spare opening that leads here.
        int spare = none;

        /// With a limit on the rounds, those that remain here; the parts must have fewer.
        int rounds = 0;
        /// The start's rate rises by `flow` for a unit of value, and falls by `cost` for one of
        /// ratio.
        double flow = 0;
        double cost = 0;
        /// What removing this node lost when that was last tried.
        double measuredLoss = 0;

        bool stops() const { return parts[0].node == none && parts[1].node == none; }
        /// An ending that only takes the speaker's mass away, and wins nothing.
        bool isEmpty() const { return ratio == 0 && !isAsWritten; }
        /// An opening of two parts, which mixes them as is best.
        bool choosesBlend() const {
            return !movesOdds && !isSpare && blend == none && parts[0].node != none &&
                   parts[1].node != none;
        }
        double rate() const { return value / (1 + ratio); }
        double price() const { return flow > 0 ? cost / flow : 0; }
    };
    /// What lies at the end of a link, if Alice's mass there is 1.
    struct LinkEnd : RayPoint {
        double value = 0;

        /// As a part of Alice's message, if Bob has the odds `held` and his mass has this price.
        double profit(double held, double price) const {
            return value - price * n * cover(q, held);
        }
    };
    /// When `settle` has done enough, as changes of a node for a unit of its mass.
    struct Tolerance {
        /// It ends after a sweep with no larger one.
        double last = 0;
        /// One up to this size is not passed on, which saves most of the work on a local change.
        double ignored = last;
    };
    /// A turn of a line.
    struct Hop {
        int node = none;
        int part = 0;
    };
    /// A line: the turns up to its place, and the one that it goes on with.
    struct Route {
        std::vector<Hop> hops;
        Hop next;
    };
    /// In exact numbers.
    struct Rounded {
        /// As far as the route leads.
        LineOfPlay lineAlong(const Route& route) const;

        Protocol protocol;
        /// For each node and part; with the split `none` if it was not written out.
        std::vector<std::array<Step, 2>> steps;
        /// For each node, its `spare`.
        std::vector<int> spares;
        /// For each split, its place in the imported protocol; `none` for a new one.
        std::vector<SplitId> sources;
    };
    static constexpr int start = 0;
    /// The order in which searches try them, which decides ties.
    static constexpr std::array<MirrorImage, 4> images{
        {{false, false}, {false, true}, {true, false}, {true, true}}};

    /// Stops at once. Both players must have mass.
    explicit FloatProtocol(const Position& first);
    /// The line's splits lead; elsewhere those that earn most do. Empty with more than two players,
    /// and if the start is finished.
    static std::optional<FloatProtocol> of(const AnalysisPtr& analysis, const LineOfPlay& line);
    /// The imported position of a node. A new node has none.
    const Position& writtenAt(int node) const { return written_->positions[node]; }
    /// Empty if the line leaves the imported nodes.
    std::optional<Route> routeOf(const LineOfPlay& line) const;
    /// The node at the end of a route, seen as `position` is.
    Link linkAt(const Route& route, const Position& position) const;

    int variables() const { return static_cast<int>(exact_.size()); }
    Odds addVariable(const Rational& value, bool isPinned = false);
    /// Such as the start's odds, and those that are their own mirror image.
    bool isPinned(int variable) const { return isPinned_[variable]; }
    Rational exact(Odds odds) const {
        return odds.isComplement ? Rational(1 - exact_[odds.variable]) : exact_[odds.variable];
    }
    double rough(Odds odds) const { return rough_[odds.variable][odds.isComplement ? 1 : 0]; }
    void set(Odds odds, const Rational& value);
    /// For `settle` alone. `set` must follow before `rounded`.
    void setRoughly(int variable, double value) { rough_[variable] = {value, 1 - value}; }

    Odds oddsOf(const Link& link, int player) const {
        const Odds own = nodes[link.node].odds[link.image.swapsPair ? 1 - player : player];
        return {own.variable, own.isComplement != link.image.flipsBit};
    }
    LinkEnd view(const Link& link) const;
    /// The node that holds the masses which this one splits.
    int homeOf(int node) const {
        return nodes[node].variationOf == none ? node : nodes[node].variationOf;
    }
    /// The nodes in use, each after its parts unless a cycle closes. The start is the last.
    const std::vector<int>& order() const { return order_; }
    /// Those that the start leads to without any variation, in that order.
    std::vector<int> mainNodes() const;
    /// Counts the start, but not a node that is empty or lies at the start.
    int positions() const;

    /// It counts as in use until the next `compact`.
    Link add(const Node& node);
    /// The same, and it is settled at once.
    Link addEnding(const std::array<Odds, 2>& odds, int bit = none);
    /// Splits an ending into endings with these odds. Returns the way to the first of them.
    std::vector<Hop> split(const Link& at, int speaker, const std::array<Rational, 2>& odds);
    /// Whatever led to `from` leads to `to` instead.
    void join(const Link& from, const Link& to);
    /// Drops the nodes that the start does not reach, and numbers the others in their order. Not
    /// for an imported protocol. Returns the new indices.
    std::vector<int> compact();

    /// How far the speaker's odds move to the nearer of two parts, over their distance from the
    /// edge. It is 0 unless they lie between the parts'.
    double strideOf(const Node& node) const;
    /// Of the nodes that are to move the odds. It is 0 if any but an ending lies on the edge.
    double leastStride() const;
    bool isSound() const { return leastStride() > 0; }
    /// Finds every ratio and value, and returns `rate`.
    double settle(Tolerance tolerance, const std::stop_token& stop = {});
    /// Whether that reached its tolerance. A cycle that hardly leaks keeps its old values instead.
    bool hasConverged() const { return hasConverged_; }
    /// About what the main nodes win.
    double rate() const { return nodes[start].rate(); }
    /// The next two are for a settled protocol in which only Alice speaks, up to mirror images, and
    /// whose first message moves only suspicion. This one finds every flow and cost.
    void weigh(const std::stop_token& stop);
    /// Opens with the best one or two nodes that have the start's odds.
    void chooseOpening();

    double roughBlendOf(const Node& node) const;
    /// `shapeOf` gives the entries of a node.
    template <class Number, class Shape>
    Fitting<Number> fitting(const Node& node, const Entries<Number>& whole, const Number& blend,
                            Shape shapeOf) const {
        Fitting<Number> fit{whole, {}, node.speaker, node.movesOdds, blend};
        for (int part = 0; part < 2; ++part) {
            const Link& link = node.parts[part];
            if (link.node != none)
                fit.parts[part] = mirrored<Number>(shapeOf(link.node), link.image);
        }
        return fit;
    }
    Entries<double> entriesOf(const Node& node, double ratio) const {
        return entriesAt(rough(node.odds[0]), rough(node.odds[1]), ratio);
    }

    /// The settled protocol with next to nothing given up. What has not moved stays as it is
    /// written. The splits in `given`, by node, are taken as they are, and fix their positions.
    Rounded rounded(const std::stop_token& stop = {}, const std::map<int, Split>& given = {}) const;
    /// Whether `rounded` makes all below the start take its ratio, for want of an opening.
    bool handsDownAtStart() const;
    /// With the simplest numbers that together give up about `slack` of success probability, and
    /// the heaviest splits first. Only for one that `weigh` suits.
    Protocol roundedWithin(double slack, const std::stop_token& stop) const;

    std::vector<Node> nodes;
    /// The limit on the rounds, or `none`.
    int mostRounds = none;

private:
    class Importer;
    class Rounder;
    /// What was imported. It never changes, so copies share it.
    struct Written {
        std::shared_ptr<const Protocol> protocol;
        std::vector<Position> positions;
        /// `none` for a split that has no node.
        std::vector<int> nodeOfSplit;
    };

    /// The node that is to hold a new split of the start: `host`, or a new one below a spare
    /// opening that `host` then makes. `neededRatio` is that of the split, if it is known.
    int seatBelow(int host, std::optional<double> neededRatio);
    void findOrder();
    /// Whether the node's split stays as it is written.
    bool isKept(int index) const;
    bool mustFollow(const Node& node) const;
    void findShares(Node& node) const;
    void fitIntoRatio(Node& node) const;
    void refresh(Node& node) const;
    double openingPrice() const;

    std::shared_ptr<const Written> written_;
    std::vector<int> order_{start};
    std::vector<Rational> exact_;
    /// Each variable and its complement.
    std::vector<std::array<double, 2>> rough_;
    std::vector<bool> isPinned_;
    std::vector<bool> hasMoved_;
    bool hasConverged_ = false;
};

}  // namespace splitgame
