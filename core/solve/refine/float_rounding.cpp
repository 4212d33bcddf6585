// Makes an exact protocol of a FloatProtocol, by the equations of float_solving.cpp in rationals.
//
// 1. From the endings up, each node gets the ratio that its parts need, rounded up to a simple
//    fraction. A node that closes a cycle is needed before its turn, and its ratio may be
//    irrational. It gets a simple fraction near the one that floating point found.
// 2. From the top down, a split that could not set its position's ratio hands the difference on.
// 3. Each split takes the largest multiples of its parts that fit, rounded down.
//
// "Simple" is the fraction with the least denominator in an interval (best rational approximation).
// Every split passes the legality test, so an error here can cost value but proves nothing false.

#include <ranges>
#include <unordered_set>

#include "game/symmetry.h"
#include "refine/float_protocol.h"
#include "support/size.h"

namespace splitgame {

class FloatProtocol::Rounder {
public:
    /// Without a `slack`, only long numbers are rounded.
    Rounder(const FloatProtocol& from, std::optional<double> slack,
            const std::map<int, Split>& given)
        : from_(from),
          nodes_(from.nodes),
          written_(*from.written_->protocol),
          slack_(slack),
          given_(given),
          positions_(nodes_.size()),
          splits_(nodes_.size()),
          handedDown_(nodes_.size(), Shares::None),
          taken_{Ray(written_.start)} {
        for (const auto& [index, split] : given) positions_[index] = split.whole();
    }

    Rounded run(const std::stop_token& stop) {
        // An ending has no leeway, so it gets the first choice of a ray.
        for (const int index : from_.order_) {
            if (nodes_[index].stops()) positionAt(index);
        }
        for (const int index : from_.order_) {
            throwIfStopped(stop);
            const Node& node = nodes_[index];
            if (node.isAsWritten || node.stops() || node.variationOf != none) continue;
            const Rational needed = fitting(node, entriesOf(node, 1)).neededRatio();
            // A part may have closed a cycle, and so have fixed this node just now.
            if (!positions_[index] && needed > 0) placeAbove(index, needed);
        }
        if (given_.empty()) handDownMasses();
        for (const int index : from_.order_) {
            throwIfStopped(stop);
            if (!nodes_[index].stops()) splits_[index] = splitOf(index);
        }
        return assemble();
    }

    bool handsDownAtStart() const {
        return sizeOf(from_.order_) <= mostToHandDown && startHandsDown(giveOfNodes());
    }

private:
    /// How a split whose whole is given shares out the silent player's mass.
    enum class Shares : std::uint8_t { None, AsWritten, AsNeeded };
    /// Whether a node can take any ratio. Nothing else may lead to it; and below it some ending,
    /// or every one, is such a node too.
    enum class Give : std::uint8_t { None, Some, Full };

    /// In a search's protocol the numbers would all grow, to save a trace.
    static constexpr int mostToHandDown = 400;

    /// With no opening message, the start's ratio must do. Scaling one player's mass all the way
    /// down never wins less than giving up the other's.
    bool startHandsDown(const std::vector<Give>& give) const {
        return nodes_[start].movesOdds && giveBelow(nodes_[start], give) == Give::Full;
    }

    static bool isLong(const Rational& number) {
        constexpr int mostShortBits = 32;
        return mpz_sizeinbase(number.get_den_mpz_t(), 2) > mostShortBits;
    }
    /// The part of the start's mass that arrives.
    double massAt(int index) const { return nodes_[index].flow * (1 + nodes_[index].ratio); }

    /// The part of a node's masses that rounding may give up. Every node may cost an equal part of
    /// the slack, so the less mass passes, the more.
    Rational leewayAt(int index, bool hasLongNumbers) const {
        // The first only keeps the numbers from growing without end.
        constexpr double least = 1e-11, most = 1e-3;
        // Rounding uses about this part of its leeway, times what the lost mass would have won.
        constexpr double lossPerLeeway = 0.25;
        if (!slack_) return hasLongNumbers ? least : 0;
        if (index == start) return 0;
        const double loss = (sizeOf(nodes_) - 1) * massAt(index) * lossPerLeeway;
        return loss > 0 ? std::min(most, *slack_ / loss) : most;
    }

    Entries<Rational> entriesOf(const Node& node, const Rational& ratio) const {
        return entriesAt(from_.exact(node.odds[0]), from_.exact(node.odds[1]), ratio);
    }
    static Entries<Rational> entriesOf(const Position& position) {
        const std::vector<Integer>& counts = position.counts();
        return {counts[0], counts[1], counts[2], counts[3]};
    }
    static Position positionOf(const Entries<Rational>& entries) {
        return Position(std::vector(entries.begin(), entries.end()));
    }

    void place(int index, const Rational& ratio) {
        positions_[index] = positionOf(entriesOf(nodes_[index], ratio)).reduced();
        if (from_.mostRounds == none) return;
        // Two nodes on one ray would share their splits, and a play could then grow longer.
        const Ray ray(*positions_[index]);
        const bool opensAlone =
            nodes_[start].parts[0].node == index && nodes_[start].parts[1].node == none;
        if (taken_.insert(ray).second ||
            (ray == Ray(written_.start) ? opensAlone : nodes_[index].stops()))
            return;
        constexpr double leastStep = 1e-15;
        const Rational step = leewayAt(index, true) / 2 + leastStep;
        place(index, simplestBetween(ratio * (1 + step), ratio * (1 + 2 * step)));
    }

    void placeAbove(int index, const Rational& ratio) {
        place(index, simplestBetween(ratio, ratio * (1 + leewayAt(index, isLong(ratio)))));
    }

    const Position& positionAt(int index) {
        // Floating point knows a cycle's ratio no better.
        const double cycleError = slack_ ? 1e-10 : 1e-9;
        const Node& node = nodes_[index];
        if (positions_[index]) return *positions_[index];
        if (node.isAsWritten) return from_.writtenAt(index);
        if (node.isEmpty()) {
            place(index, 0);
        } else if (node.stops()) {
            place(index,
                  balancedRatio(from_.exact(node.odds[0]), from_.exact(node.odds[1]), node.bit));
        } else {
            const double leeway = std::max(cycleError, leewayAt(index, true).get_d() / 2);
            place(index, simplestNear(node.ratio, leeway * node.ratio));
        }
        return *positions_[index];
    }

    Fitting<Rational> fitting(const Node& node, const Entries<Rational>& whole) {
        Rational blend = node.blend != none ? from_.exact({node.blend}) : from_.roughBlendOf(node);
        if (node.choosesBlend())
            blend = exactly(node.shares[0] / (node.shares[0] + node.shares[1]));
        return from_.fitting(node, whole, blend,
                             [this](int part) { return entriesOf(positionAt(part)); });
    }

    std::vector<Give> giveOfNodes() const {
        std::vector<int> ways(nodes_.size());
        ways[start] = 2;
        for (const int index : from_.order_) {
            const auto& [first, second] = nodes_[index].parts;
            if (first.node != none) ++ways[first.node];
            // Two mirror images move as one, unless they are there to balance each other.
            const bool isTwin =
                second.node == first.node && second.image.swapsPair == first.image.swapsPair;
            if (second.node != none && !isTwin) ++ways[second.node];
        }
        std::vector<Give> give(ways.size(), Give::None);
        for (const int index : from_.order_) {
            if (ways[index] <= 1)
                give[index] = nodes_[index].stops() ? Give::Full : giveBelow(nodes_[index], give);
        }
        return give;
    }

    static Give giveBelow(const Node& node, const std::vector<Give>& give) {
        const auto& [first, second] = node.parts;
        const Give left = give[first.node != none ? first.node : second.node],
                   right = second.node != none ? give[second.node] : left;
        return left == right ? left : Give::Some;
    }

    /// A split that has not set its position's ratio would have to give up what does not fit. Where
    /// its parts can take another ratio, they do so instead, and so on down.
    void handDownMasses() {
        if (sizeOf(from_.order_) > mostToHandDown) return;
        const std::vector<Give> give = giveOfNodes();
        for (const int index : std::views::reverse(from_.order_)) {
            const Node& node = nodes_[index];
            if (node.stops() || node.isSpare || isKept(index)) continue;
            Shares shares = node.variationOf == none ? handedDown_[index] : Shares::AsWritten;
            if (index == start && startHandsDown(give)) shares = Shares::AsNeeded;
            if (shares != Shares::None) handDown(index, shares, give);
        }
    }

    /// The speaker's mass in each part follows from the odds. A part that has no give takes the
    /// share of the silent player's mass that it needs, and those that have share the rest.
    void handDown(int index, Shares shares, const std::vector<Give>& give) {
        const Node& node = nodes_[index];
        const Fitting<Rational> fit = fitting(node, entriesOf(positionAt(from_.homeOf(index))));
        const std::array<Rational, 2> factors = fit.speakersFactors();
        const int silent = 1 - node.speaker;
        std::array<Rational, 2> needed, claimed;
        Rational rest = 1;
        for (int part = 0; part < 2; ++part) {
            const int below = node.parts[part].node;
            if (below == none) continue;
            needed[part] = factors[part] * fit.cover(part, silent);
            if (give[below] == Give::None) {
                rest -= needed[part];
            } else {
                claimed[part] = shares == Shares::AsWritten && node.source != none
                                    ? writtenShare(index, part)
                                    : needed[part];
            }
        }
        const bool areTwins = node.parts[0].node == node.parts[1].node;
        for (int part = 0; part < (areTwins ? 1 : 2) && rest > 0; ++part) {
            if (claimed[part] <= 0 || needed[part] <= 0) continue;
            const Link& link = node.parts[part];
            const Rational growth = rest * claimed[part] / (claimed[0] + claimed[1]) / needed[part];
            if (growth == 1 && nodes_[link.node].isAsWritten) continue;
            const Entries<Rational> old = entriesOf(positionAt(link.node));
            const Rational ratio = (old[2] + old[3]) / (old[0] + old[1]);
            const bool bobGrows = (silent == 1) != link.image.swapsPair;
            placeAbove(link.node, bobGrows ? Rational(ratio * growth) : Rational(ratio / growth));
            handedDown_[link.node] = shares;
        }
    }

    Rational writtenShare(int index, int part) const {
        const Split split =
            written_.splits[nodes_[index].source].orientedLike(from_.writtenAt(index));
        return shareOf(split.parts()[part], split.whole(), nodes_[index].speaker);
    }

    bool isKept(int index) const {
        const auto stays = [this](int node) {
            return node == none || handedDown_[node] == Shares::None;
        };
        return from_.isKept(index) && stays(from_.homeOf(index)) &&
               stays(nodes_[index].parts[0].node) && stays(nodes_[index].parts[1].node);
    }

    std::optional<Split> splitOf(int index) {
        const SplitId source = nodes_[index].source;
        if (isKept(index) && !given_.contains(index)) return written_.splits[source];
        const std::optional<Split> split =
            given_.contains(index) ? given_.at(index) : fitted(index);
        const auto staysOnItsRay = [&](const Position& part) {
            return part.isZero() || part.sharesRayWith(split->whole());
        };
        if (!split || std::ranges::all_of(split->parts(), staysOnItsRay)) return std::nullopt;
        return source == none ? split : split->withNote(written_.splits[source].note());
    }

    std::optional<Split> fitted(int index) {
        const Node& node = nodes_[index];
        const Position whole = positionAt(from_.homeOf(index)).reduced();
        const std::array<Rational, 2> factors = fitting(node, entriesOf(whole)).factors();
        const Rational leeway = leewayAt(index, isLong(factors[0]) || isLong(factors[1]));
        std::vector<Position> parts;
        for (int part = 0; part < 2; ++part) {
            const auto& [below, image] = node.parts[part];
            if (below == none || nodes_[below].isEmpty() || factors[part] == 0) continue;
            parts.push_back(
                positionAt(below)
                    .reduced()
                    .mirrored(mirror(image.swapsPair, image.flipsBit))
                    .scaled(simplestBetween(factors[part] * (1 - leeway), factors[part])));
        }
        if (parts.empty()) return std::nullopt;
        const Split split(whole, std::move(parts));
        if (!slack_) return leeway == 0 ? split.inWholeNumbers() : split;
        // Whole numbers where they are short, as a person would write the split.
        constexpr std::size_t mostExtraCharacters = 12;
        const Split plain = split.inWholeNumbers();
        return plain.text().size() <= split.text().size() + mostExtraCharacters ? plain : split;
    }

    /// Every split keeps its place in the file, so that variations keep their order. New ones
    /// follow, the start's first and then the heaviest.
    Rounded assemble() {
        Rounded made{{written_.title, written_.note, written_.start, {}},
                     std::vector<std::array<Step, 2>>(nodes_.size())};
        std::vector<Split>& splits = made.protocol.splits;
        const auto write = [&](int index) {
            const std::optional<Split> split = std::exchange(splits_[index], std::nullopt);
            if (!split) return;
            const bool lostItsFirstPart =
                nodes_[index].parts[0].node == none && split->parts().size() == 1;
            made.steps[index] = {{{sizeOf(splits), 0}, {sizeOf(splits), lostItsFirstPart ? 0 : 1}}};
            splits.push_back(*split);
            made.sources.push_back(nodes_[index].source);
        };
        for (SplitId id = 0; id < sizeOf(written_.splits); ++id) {
            const int index = from_.written_->nodeOfSplit[id];
            if (index == none) {
                splits.push_back(written_.splits[id]);
                made.sources.push_back(id);
                continue;
            }
            if (const int spare = nodes_[index].spare;
                spare != none && splits_[spare] && splits_[index]) {
                // The opening is now the first split of this variation, so it takes over the name.
                splits_[spare] = splits_[spare]->withNote(splits_[index]->note());
                splits_[index] = splits_[index]->withNote({});
                write(spare);
            }
            write(index);
        }
        write(start);
        std::vector<int> rest = from_.order_;
        std::ranges::stable_sort(rest, std::greater(), [this](int index) { return massAt(index); });
        std::ranges::for_each(rest, write);
        for (const Node& node : nodes_) made.spares.push_back(node.spare);
        return made;
    }

    const FloatProtocol& from_;
    const std::vector<Node>& nodes_;
    const Protocol& written_;
    std::optional<double> slack_;
    const std::map<int, Split>& given_;
    std::vector<std::optional<Position>> positions_;
    std::vector<std::optional<Split>> splits_;
    /// For each node whose ratio came from above, how its split passes that on.
    std::vector<Shares> handedDown_;
    std::unordered_set<Ray> taken_;
};

FloatProtocol::Rounded FloatProtocol::rounded(const std::stop_token& stop,
                                              const std::map<int, Split>& given) const {
    return Rounder(*this, std::nullopt, given).run(stop);
}

bool FloatProtocol::handsDownAtStart() const {
    return Rounder(*this, std::nullopt, {}).handsDownAtStart();
}

Protocol FloatProtocol::roundedWithin(double slack, const std::stop_token& stop) const {
    FloatProtocol weighed = *this;
    weighed.weigh(stop);
    return Rounder(weighed, slack, {}).run(stop).protocol;
}

LineOfPlay FloatProtocol::Rounded::lineAlong(const Route& route) const {
    LineOfPlay line(protocol.start);
    const auto advance = [&](const Hop& hop) {
        const Step step = hop.node == none ? Step() : steps[hop.node][hop.part];
        if (step.split == none ||
            !protocol.splits[step.split].whole().sharesRayWith(line.position()))
            return false;
        line.advance(protocol.splits[step.split], step);
        return true;
    };
    for (const Hop& hop : route.hops) {
        if (steps[hop.node][hop.part].split != none && !advance(hop)) break;
    }
    const int place = line.depth();
    // At the start, a spare opening may have come before the next turn.
    if (route.next.node != none && !advance(route.next)) advance({spares[route.next.node], 0});
    return line.atDepth(place);
}

}  // namespace splitgame
