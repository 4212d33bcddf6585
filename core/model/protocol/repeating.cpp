#include <bitset>
#include <deque>
#include <unordered_set>

#include "game/known_values.h"
#include "protocol/editing.h"

namespace splitgame {
namespace {

/// A position at the scale that leaves the silent players' masses as they were at first.
struct Turnabout {
    Position position;
    std::bitset<maxPlayers> hasSpoken;
};

/// Tuned numbers agree only nearly.
bool isNear(const Rational& mass, const Rational& wanted) {
    return 1000 * abs(mass - wanted) <= wanted;
}

/// The model's message by the first player who is due, if there is one. Those on the side of its
/// speaker come first, since dropping out pays only on the smaller side.
std::optional<std::pair<int, Split>> nextInTurn(const Turnabout& now, const Split& model) {
    const Position& position = now.position;
    const int modelled = 2 * model.speaker();
    for (int flip = 0; flip < 2; ++flip) {
        for (int own = 0; own < position.size(); own += 2) {
            const std::array like{modelled + flip, modelled + 1 - flip};
            if (!now.hasSpoken[own / 2] && isNear(position[own], model.whole()[like[0]]) &&
                isNear(position[own + 1], model.whole()[like[1]]))
                return std::pair(
                    own / 2,
                    allowedSplit(position, own / 2, position[own] * model.chanceOfLeft(like[0]),
                                 position[own + 1] * model.chanceOfLeft(like[1]),
                                 shareOf(model.parts()[0], model.whole(), model.speaker())));
        }
    }
    return std::nullopt;
}

}  // namespace

std::vector<Split> repeatedInTurn(const Graph& graph, const Split& split) {
    std::deque<Turnabout> waiting;
    std::unordered_set<Ray> met{Ray(split.whole())};
    const auto goOnAfter = [&](const Split& made, int speaker, std::bitset<maxPlayers> hasSpoken) {
        for (const Position& part : made.parts()) {
            const Rational share = shareOf(part, made.whole(), speaker);
            const NodeId node = graph.find(part);
            if (share > 0 && !isFinished(part) && (node == none || graph.splitsAt(node).empty()) &&
                met.emplace(part).second)
                waiting.push_back({part.scaled(1 / share), hasSpoken.set(speaker)});
        }
    };
    std::vector<Split> repeated;
    if (split.isRound()) goOnAfter(split, split.speaker(), {});
    for (; !waiting.empty(); waiting.pop_front()) {
        if (const auto next = nextInTurn(waiting.front(), split)) {
            repeated.push_back(next->second.inWholeNumbers());
            goOnAfter(next->second, next->first, waiting.front().hasSpoken);
        }
    }
    return repeated;
}

}  // namespace splitgame
