// Brings an imported strategy into the form that the ray search traces: below the opening, every
// split moves Alice's odds, equal odds are one variable, and each ray has one node.

#include <cmath>

#include "refine/rewiring.h"
#include "support/size.h"

namespace splitgame {

std::optional<FloatProtocol> rewirable(const AnalysisPtr& analysis, const std::stop_token& stop) {
    using Link = FloatProtocol::Link;
    const Position& first = analysis->protocol().start;
    std::optional<FloatProtocol> written = FloatProtocol::of(analysis, LineOfPlay(first));
    if (!written || analysis->strategy()[Graph::start] == none) return std::nullopt;
    const auto rayOf = [&](int index) { return analysis->graph().find(written->writtenAt(index)); };
    for (int index = 0; index < sizeOf(written->nodes); ++index) {
        if (analysis->strategy()[rayOf(index)] == none) written->nodes[index].parts = {};
    }

    FloatProtocol made(first);
    std::map<Rational, int> variables;
    const auto shared = [&](FloatProtocol::Odds odds) {
        const Rational value = written->exact(odds), lower = std::min<Rational>(value, 1 - value);
        const auto isAtStart = [&](int player) {
            return lower == oddsOf(first, player) || 1 - lower == oddsOf(first, player);
        };
        const auto [place, isNew] = variables.try_emplace(lower, made.variables());
        if (isNew) made.addVariable(lower, 2 * lower == 1 || isAtStart(0) || isAtStart(1));
        return FloatProtocol::Odds{place->second, value != lower};
    };
    // For each ray, the written node that stands for it, and what that has become.
    std::vector<std::pair<int, Link>> copies(analysis->graph().size(), {none, {}});
    std::vector<int> originals{none};
    const auto copyOf = [&](Link link) {
        // A split that moves no odds has no shares that follow from them. Its parents take the part
        // that is most like it instead, and give up by themselves what they must.
        constexpr int mostHops = 20;
        for (int hop = 0; hop < mostHops; ++hop) {
            const FloatProtocol::Node& node = written->nodes[link.node];
            if (node.movesOdds || node.stops()) break;
            link = std::ranges::min(node.parts, {}, [&](const Link& part) {
                       return part.node == none
                                  ? HUGE_VAL
                                  : std::abs(std::log(written->view(part).n / node.ratio));
                   }).seenIn(link.image);
        }
        auto& [original, copy] = copies[rayOf(link.node)];
        if (original == none) {
            const FloatProtocol::Node& node = written->nodes[original = link.node];
            const Link turned{original, {.swapsPair = node.speaker == 1}};
            const FloatProtocol::View seen = written->view(turned);
            copy = made.add({.odds = {shared(written->oddsOf(turned, 0)),
                                      shared(written->oddsOf(turned, 1))},
                             .ratio = seen.n,
                             .value = seen.value,
                             .bit = written->writtenAt(original).bestBit()})
                       .seenIn(turned.image);
            originals.push_back(original);
        }
        const Symmetry turn =
            written->writtenAt(original).symmetryTo(written->writtenAt(link.node));
        return copy.seenIn({turn.flipsBit, turn.movesPlayers()}).seenIn(link.image);
    };

    const FloatProtocol::Node& opening = written->nodes[FloatProtocol::start];
    const std::array<Link, 2> firstParts =
        opening.blend == none ? std::array{copyOf({FloatProtocol::start}), Link()}
                              : std::array{copyOf(opening.parts[0]), copyOf(opening.parts[1])};
    made.nodes[FloatProtocol::start].parts = firstParts;
    for (int index = 1; index < sizeOf(made.nodes); ++index) {
        throwIfStopped(stop);
        if (!std::isnormal(made.nodes[index].ratio)) return std::nullopt;
        const FloatProtocol::Node& original = written->nodes[originals[index]];
        if (!original.movesOdds || original.stops()) continue;
        const MirrorImage turn{.swapsPair = original.speaker == 1};
        const std::array parts{copyOf(original.parts[0].seenIn(turn)),
                               copyOf(original.parts[1].seenIn(turn))};
        FloatProtocol::Node& node = made.nodes[index];
        node.parts = parts;
        node.movesOdds = made.liesBetweenItsParts(node);
        // What is no longer a mix of its parts stops.
        if (!node.movesOdds) node.parts = {};
    }
    made.compact();
    if (!(made.settle(searchTolerance, stop) > 0)) return std::nullopt;
    made.chooseOpening();
    made.compact();
    return made;
}

}  // namespace splitgame
