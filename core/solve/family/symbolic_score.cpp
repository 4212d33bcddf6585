// What a drag does (refine/float_solving.cpp and float_rounding.cpp), with the moving odds as
// variables and nothing rounded.
//
// 1. Ratios, from the endings up. A node follows if its odds move or a part follows. With u the
//    silent player's mass over the speaker's,  u = Σ sᵢ·cᵢ·uᵢ,  where a part with the other speaker
//    has 1/uᵢ. So a cycle with one speaker is a linear system, and any other is not.
// 2. A start with no opening hands its ratio down, if all below it can take any.
// 3. Rates, from the endings up:  r = max(stop, Σ wᵢ·rᵢ),  with wᵢ a part's share of the mass. On a
//    cycle, policy iteration makes that a linear system too.
//
// Both systems have the form x = b + Px. Gaussian elimination solves them, and the series for x
// converges exactly if every pivot 1 - Pₖₖ is positive.
#include "family/symbolic_score.h"

#include <algorithm>

#include "support/size.h"

namespace splitgame {
namespace {

/// A row is its factors, and then its constant.
using SymbolicRows = std::vector<std::vector<Symbolic>>;

std::vector<Symbolic> solvedSymbolically(SymbolicRows rows) {
    const int size = sizeOf(rows);
    for (int own = 0; own < size; ++own) {
        const Symbolic pivot = 1 - std::exchange(rows[own][own], 0);
        if (pivot <= 0) throw NoFormula("a cycle would need more mass than any start has");
        for (Symbolic& entry : rows[own]) entry = entry / pivot;
        for (std::vector<Symbolic>& row : rows) {
            const Symbolic factor = std::exchange(row[own], 0);
            for (int column = 0; column <= size && !factor.isZero(); ++column)
                row[column] = row[column] + factor * rows[own][column];
        }
    }
    std::vector<Symbolic> solution;
    for (const std::vector<Symbolic>& row : rows) solution.push_back(row.back());
    return solution;
}

/// As a position and its mirror image do in an opening, whichever player it suspects more. Fitting
/// them would assume that this stays the same one.
bool addUpToTheWhole(const Fitting<Symbolic>& fit) {
    const auto isInProportion = [&fit](const Entries<Symbolic>& part, int first, int second) {
        return (part[first] * fit.whole[second] - part[second] * fit.whole[first]).isZero();
    };
    Entries<Symbolic> sum;
    for (int entry = 0; entry < 4; ++entry) sum[entry] = fit.parts[0][entry] + fit.parts[1][entry];
    return !fit.movesOdds && isInProportion(sum, 0, 2) &&
           std::ranges::all_of(fit.parts, [&](const Entries<Symbolic>& part) {
               return isInProportion(part, 0, 1) && isInProportion(part, 2, 3);
           });
}

/// No mass is negative, so beside 0 nothing need be assumed.
Symbolic lesserMass(const Symbolic& first, const Symbolic& second) {
    return first.isZero() || second.isZero() ? Symbolic() : std::min(first, second);
}

class SymbolicProtocol {
public:
    SymbolicProtocol(const Family& family, std::span<const Coordinate> coordinates, Branch& branch)
        : analysis_(family.analysis()),
          shape_(family.protocol()),
          nodes_(shape_.nodes),
          coordinates_(coordinates),
          branch_(branch),
          ratios_(nodes_.size()),
          rates_(nodes_.size()) {}

    Symbolic score() {
        // More would take seconds, only to find that the formula is too long.
        constexpr int mostMoving = 80;
        const Components ofRatios = components(false);
        for (int part = 0; part < ofRatios.size(); ++part) {
            if (!std::ranges::any_of(ofRatios[part], [this](int at) { return mustFollow(at); }))
                continue;
            for (const int index : ofRatios[part]) {
                requireOneSpeaker(ofRatios, index);
                ratios_[index] = 1;
            }
        }
        if (std::ranges::count_if(ratios_, [](const auto& ratio) { return ratio.has_value(); }) >
            mostMoving)
            throw NoFormula("so many positions move with it that it would not fit on a page");
        for (int part = 0; part < ofRatios.size(); ++part) {
            if (follows(ofRatios[part][0])) findRatios(ofRatios, part);
        }
        if (shape_.handsDownAtStart()) handDown(FloatProtocol::start);
        const Components ofRates = components(true);
        for (int part = 0; part < ofRates.size(); ++part) {
            if (!std::ranges::any_of(ofRates[part], [this](int at) { return mayChange(at); }))
                continue;
            if (sizeOf(ofRates[part]) > mostMoving)
                throw NoFormula("it lies on so long a cycle that it would not fit on a page");
            findRates(ofRates, part);
        }
        return rateOf(FloatProtocol::start);
    }

private:
    using Node = FloatProtocol::Node;

    /// The start's ratio is given, so for the ratios a way back to it closes no cycle.
    Components components(bool returnsToStart) const {
        return {sizeOf(nodes_), FloatProtocol::start, FloatProtocol::start,
                [&](int index, std::vector<int>& list) {
                    for (const FloatProtocol::Link& link : nodes_[index].parts) {
                        if (returnsToStart || link.node != FloatProtocol::start)
                            list.push_back(link.node);
                    }
                }};
    }

    const Coordinate* coordinateOf(FloatProtocol::Odds odds) const {
        const auto found = std::ranges::find(
            coordinates_, odds.variable, [](const Coordinate& own) { return own.odds.variable; });
        return found == coordinates_.end() ? nullptr : &*found;
    }
    Symbolic valueOf(FloatProtocol::Odds odds) const {
        const Coordinate* moving = coordinateOf(odds);
        if (moving == nullptr) return shape_.exact(odds);
        const Symbolic variable =
            Symbolic::variable(static_cast<int>(moving - coordinates_.data()), branch_);
        return odds.isComplement == moving->odds.isComplement ? variable : 1 - variable;
    }

    bool follows(int index) const { return index != none && ratios_[index].has_value(); }
    bool hasAPartThatFollows(int index) const {
        return follows(nodes_[index].parts[0].node) || follows(nodes_[index].parts[1].node);
    }
    bool mustFollow(int index) const {
        return index != FloatProtocol::start &&
               (coordinateOf(nodes_[index].odds[0]) != nullptr ||
                coordinateOf(nodes_[index].odds[1]) != nullptr || hasAPartThatFollows(index));
    }
    bool mayChange(int index) const {
        return follows(index) ||
               std::ranges::any_of(nodes_[index].parts, [this](const FloatProtocol::Link& link) {
                   return follows(link.node) || (link.node != none && rates_[link.node]);
               });
    }

    Symbolic ratioOf(int index) const {
        if (follows(index)) return *ratios_[index];
        const std::vector<Integer>& counts = shape_.writtenAt(index).counts();
        return fraction(counts[2] + counts[3], counts[0] + counts[1]);
    }
    Entries<Symbolic> entriesOf(int index, const Symbolic& ratio) const {
        return entriesAt(valueOf(nodes_[index].odds[0]), valueOf(nodes_[index].odds[1]), ratio);
    }
    Fitting<Symbolic> fitting(int index, const Symbolic& ratio) const {
        const Node& node = nodes_[index];
        const Symbolic blend =
            node.blend != none ? valueOf({node.blend}) : Symbolic(shape_.roughBlendOf(node));
        return shape_.fitting(node, entriesOf(index, ratio), blend,
                              [this](int part) { return entriesOf(part, ratioOf(part)); });
    }

    /// Two coordinates of one speaker can meet, which no range of either rules out.
    void assumeItMovesTheOdds(const Node& node) const {
        const Symbolic own = valueOf(node.odds[node.speaker]);
        if ((valueOf(shape_.oddsOf(node.parts[0], node.speaker)) < own) ==
            (valueOf(shape_.oddsOf(node.parts[1], node.speaker)) < own))
            throw NoFormula("a message no longer moves its speaker's odds both ways");
    }

    void requireOneSpeaker(const Components& components, int index) const {
        for (const auto& [below, image] : nodes_[index].parts) {
            if (below != none && components.of(below) == components.of(index) &&
                (nodes_[below].speaker == nodes_[index].speaker) == image.swapsPair)
                throw NoFormula(
                    "it moves a cycle on which both players speak. The masses there solve an "
                    "equation that is not linear, so in general the score is no ratio of "
                    "polynomials");
        }
    }

    /// Until this is done, the members have the ratio 1, so a part among them gives its factor.
    void findRatios(const Components& components, int component) {
        const std::span<const int> members = components[component];
        if (const Node& ending = nodes_[members[0]]; ending.stops()) {
            const Symbolic p = valueOf(ending.odds[0]), q = valueOf(ending.odds[1]);
            ratios_[members[0]] = balancedRatio(p, q, p + q >= 1 ? 1 : 0);
            return;
        }
        SymbolicRows rows;
        for (const int index : members) {
            const Node& node = nodes_[index];
            if (node.movesOdds) assumeItMovesTheOdds(node);
            const Fitting<Symbolic> fit = fitting(index, 1);
            const std::array<Symbolic, 2> factors = fit.speakersFactors();
            std::vector<Symbolic>& row = rows.emplace_back(members.size() + 1);
            for (int part = 0; part < 2; ++part) {
                const int below = node.parts[part].node;
                if (below == none) continue;
                const bool isInside = components.of(below) == component;
                Symbolic& entry = isInside ? row[components.placeOf(below)] : row.back();
                entry = entry + factors[part] * fit.cover(part, 1 - node.speaker);
            }
        }
        const std::vector<Symbolic> needed = solvedSymbolically(std::move(rows));
        for (int place = 0; const int index : members) {
            const Symbolic& own = needed[place++];
            ratios_[index] = nodes_[index].speaker == 0 ? own : 1 / own;
        }
    }

    void handDown(int index) {
        const Node& node = nodes_[index];
        if (node.stops()) return;
        const Fitting<Symbolic> fit = fitting(index, ratioOf(index));
        const Symbolic used = fit.silentShare(fit.speakersFactors());
        const bool fits = (used - 1).isZero();
        for (int part = 0; part < (node.parts[0].node == node.parts[1].node ? 1 : 2); ++part) {
            const auto& [below, image] = node.parts[part];
            if (below == none || (fits && !follows(below))) continue;
            const bool bobGrows = (node.speaker == 0) != image.swapsPair;
            ratios_[below] = bobGrows ? ratioOf(below) / used : ratioOf(below) * used;
            handDown(below);
        }
    }

    Symbolic rateOf(int index) const {
        if (rates_[index]) return *rates_[index];
        const ProvedValue proved = analysis_.rate(analysis_.graph().find(shape_.writtenAt(index)));
        if (!proved.exact)
            throw NoFormula("the rest of the protocol is too large to have an exact value");
        return proved.value;
    }

    /// Each part's share of the node's mass.
    std::array<Symbolic, 2> weightsOf(int index) const {
        const Node& node = nodes_[index];
        if (node.stops()) return {};
        if (node.source != none && !follows(index) && !hasAPartThatFollows(index)) {
            const Split& written = analysis_.graph().split(node.source);
            return {written.weight(0), sizeOf(written.parts()) > 1 ? written.weight(1) : 0};
        }
        if (node.movesOdds) assumeItMovesTheOdds(node);
        const Fitting<Symbolic> fit = fitting(index, ratioOf(index));
        const auto massOf = [](const Entries<Symbolic>& of) {
            return of[0] + of[1] + of[2] + of[3];
        };
        if (addUpToTheWhole(fit)) {
            const Symbolic first = massOf(fit.parts[0]), both = first + massOf(fit.parts[1]);
            return {first / both, 1 - first / both};
        }
        const std::array<Symbolic, 2> factors = fit.factors();
        return {factors[0] * massOf(fit.parts[0]) / massOf(fit.whole),
                factors[1] * massOf(fit.parts[1]) / massOf(fit.whole)};
    }

    /// What stopping wins, if that is more than `rate`.
    std::optional<Symbolic> betterStop(int index, const Symbolic& rate) const {
        const Symbolic ratio = ratioOf(index);
        const Entries<Symbolic> entries = entriesOf(index, ratio);
        // It is enough to pass either mass of each bit, so it need not be assumed which is less.
        const auto passes = [&](int bit) {
            const Symbolic &alice = entries[bit], &bob = entries[2 + bit];
            return rate * (1 + ratio) >= (alice.seemsBelow(bob) ? alice : bob);
        };
        branch_.isChoosingWhereToStop = true;
        const bool goesOn = !nodes_[index].stops() && passes(0) && passes(1);
        branch_.isChoosingWhereToStop = false;
        if (goesOn) return std::nullopt;
        const std::array bits{lesserMass(entries[0], entries[2]),
                              lesserMass(entries[1], entries[3])};
        // Either bit may be named, so the choice of the better one is no condition of a bound.
        branch_.isChoosingWhereToStop = true;
        const Symbolic better = std::max(bits[0], bits[1]);
        branch_.isChoosingWhereToStop = false;
        return better / (1 + ratio);
    }

    void findRates(const Components& components, int component) {
        const std::span<const int> members = components[component];
        SymbolicRows goingOn;
        for (const int index : members) {
            const std::array<Symbolic, 2> weights = weightsOf(index);
            std::vector<Symbolic>& row = goingOn.emplace_back(members.size() + 1);
            for (int part = 0; part < 2; ++part) {
                const int below = nodes_[index].parts[part].node;
                if (below == none) continue;
                const bool isInside = components.of(below) == component;
                Symbolic& entry = isInside ? row[components.placeOf(below)] : row.back();
                entry = entry + (isInside ? weights[part] : weights[part] * rateOf(below));
            }
        }
        SymbolicRows policy = goingOn;
        std::vector<bool> stops(members.size());
        for (bool hasChanged = true; std::exchange(hasChanged, false);) {
            const std::vector<Symbolic> rates = solvedSymbolically(policy);
            for (int place = 0; place < sizeOf(members); ++place) {
                Symbolic after = goingOn[place].back();
                for (int other = 0; other < sizeOf(members); ++other)
                    after = after + goingOn[place][other] * rates[other];
                const std::optional<Symbolic> stop = betterStop(members[place], after);
                rates_[members[place]] = rates[place];
                if (stop.has_value() == stops[place]) continue;
                hasChanged = true;
                stops[place] = stop.has_value();
                policy[place] = stop ? std::vector<Symbolic>(members.size() + 1) : goingOn[place];
                if (stop) policy[place].back() = *stop;
            }
        }
    }

    const Analysis& analysis_;
    const FloatProtocol& shape_;
    const std::vector<Node>& nodes_;
    std::span<const Coordinate> coordinates_;
    Branch& branch_;
    /// Empty where they stay as they are.
    std::vector<std::optional<Symbolic>> ratios_;
    std::vector<std::optional<Symbolic>> rates_;
};

}  // namespace

RationalFunction symbolicScore(const Family& family, std::span<const Coordinate> coordinates,
                               Branch& branch) {
    return SymbolicProtocol(family, coordinates, branch).score().function();
}

}  // namespace splitgame
