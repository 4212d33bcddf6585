// The vote, and dropping out after Brody, Jakobsen, Scheder and Winkler. The second is a problem of
// optimal stopping, solved by backward induction: a voters for 0 and b for 1, each of mass 1, win
//
//     W(a, b) = max(max(a, b) - 1,  (a·W(a-1, b) + b·W(a, b-1)) / (a + b - 1))
//
// At the level L, a player with the entries (x, y) becomes a voter for 0 with the chance x/m and
// for 1 with y/m, where m = max(L, x + y), and otherwise drops out. A position is worth L times the
// mean of W, at the best L among the players' masses.
#include "constructions/constructions.h"

#include <algorithm>
#include <deque>
#include <functional>
#include <unordered_set>

#include "protocol/analysis.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// By the numbers of voters for 0 and for 1.
using Tally = std::array<std::array<double, maxPlayers + 2>, maxPlayers + 2>;

double stoppingWins(int zeros, int ones) {
    return std::max(0, std::max(zeros, ones) - 1);
}

/// What voters of mass 1 each can win. When one of n drops out, the others' masses grow by the
/// factor n/(n-1) on average.
const Tally& worthOfVoters() {
    static const Tally worth = [] {
        Tally table{};
        for (int zeros = 0; zeros <= maxPlayers; ++zeros) {
            for (int ones = 0; zeros + ones <= maxPlayers; ++ones) {
                table[zeros][ones] = stoppingWins(zeros, ones);
                if (zeros == 0 || ones == 0) continue;
                const double waiting =
                    (zeros * table[zeros - 1][ones] + ones * table[zeros][ones - 1]) /
                    (zeros + ones - 1);
                table[zeros][ones] = std::max(table[zeros][ones], waiting);
            }
        }
        return table;
    }();
    return worth;
}

/// Players above the level give up mass. Those below it reach it by chance, or else drop out.
double limitAtLevel(std::span<const double> entries, double level) {
    Tally later = worthOfVoters();
    for (int player = sizeOf(entries) / 2 - 1; player >= 0; --player) {
        const int own = 2 * player;
        const double scale = std::max(level, entries[own] + entries[own + 1]);
        const double zero = entries[own] / scale, one = entries[own + 1] / scale;
        for (int zeros = 0; zeros <= player; ++zeros) {
            for (int ones = 0; zeros + ones <= player; ++ones)
                later[zeros][ones] = zero * later[zeros + 1][ones] + one * later[zeros][ones + 1] +
                                     (1 - zero - one) * later[zeros][ones];
        }
    }
    return level * later[0][0];
}

/// The player whose mass is the best level, and what that earns.
std::pair<int, double> bestLevel(std::span<const double> entries) {
    std::pair best(0, -1.0);
    std::vector<double> tried{0};
    for (int own = 0; own < sizeOf(entries); own += 2) {
        const double level = entries[own] + entries[own + 1];
        if (std::ranges::find(tried, level) != tried.end()) continue;
        tried.push_back(level);
        const double worth = limitAtLevel(entries, level);
        if (worth > best.second) best = {own / 2, worth};
    }
    return best;
}

Rational massOf(const Position& position, int player) {
    return position[2 * player] + position[2 * player + 1];
}

/// The player stays with this chance when holding nothing, and always when holding the secret.
Split mayDropOut(const Position& position, int player, const Rational& stays) {
    return allowedSplit(position, player, position[2 * player], position[2 * player + 1], stays);
}

std::optional<Split> nextVote(const Position& position) {
    for (int player = 0; player < position.players(); ++player) {
        const Rational zero = position[2 * player];
        if (zero > 0 && position[2 * player + 1] > 0)
            return allowedSplit(position, player, zero, 0, zero / massOf(position, player));
    }
    return std::nullopt;
}

std::optional<Split> nextInDroppingOut(const Position& position, int patience) {
    Rational level = 0;
    std::array<int, 2> voters{};
    for (int player = 0; player < position.players(); ++player) {
        level = std::max(level, massOf(position, player));
        for (const int bit : {0, 1}) voters[bit] += sgn(position[2 * player + bit]);
    }
    // Voters catch up before the next one votes, and the larger side first, so that few kinds of
    // position arise.
    const int larger = voters[1] > voters[0] ? 1 : 0;
    for (const int bit : {larger, 1 - larger}) {
        for (int player = 0; player < position.players(); ++player) {
            const Rational mass = massOf(position, player);
            if (mass > 0 && mass < level && mass == position[2 * player + bit])
                return mayDropOut(position, player, mass / level);
        }
    }
    if (std::optional<Split> voting = nextVote(position)) return voting;
    constexpr double rounding = 1e-9;  // On a tie the players stop.
    if (worthOfVoters()[voters[0]][voters[1]] <= stoppingWins(voters[0], voters[1]) + rounding)
        return std::nullopt;
    int first = 0;
    while (position[2 * first + larger] == 0) ++first;
    return mayDropOut(position, first, fraction(patience - 1, patience));
}

/// Adds the split that `next` gives for each ray that can follow.
void unfold(Protocol& protocol, const Position& from,
            const std::function<std::optional<Split>(const Position&)>& next) {
    std::unordered_set<Ray> met{Ray(from)};
    for (std::deque waiting{from}; !waiting.empty(); waiting.pop_front()) {
        const std::optional<Split> split = next(waiting.front());
        if (!split) continue;
        for (const Position& part : protocol.splits.emplace_back(split->inWholeNumbers()).parts()) {
            if (!part.isZero() && met.emplace(part).second) waiting.push_back(part);
        }
    }
}

Position levelled(const Position& position) {
    const Rational level = massOf(position, bestLevel(position.portions()).first);
    std::vector<Rational> entries = position.entries();
    for (int entry = 0; entry < position.size(); ++entry)
        entries[entry] *= level / std::max(level, massOf(position, entry / 2));
    return Position(entries);
}

}  // namespace

Protocol vote(int players) {
    Protocol protocol{.start = Position::uniform(players, 2)};
    unfold(protocol, protocol.start, nextVote);
    return protocol;
}

Protocol droppingOut(const Position& start, int patience) {
    Protocol protocol{.start = start};
    if (start.isZero()) return protocol;
    const Position level = levelled(start);
    if (level != start) protocol.splits.emplace_back(start, std::vector{level});
    unfold(protocol, level,
           [patience](const Position& position) { return nextInDroppingOut(position, patience); });
    return Analysis(std::move(protocol)).reduced();
}

double droppingOutLimit(std::span<const double> entries) {
    return std::max(bestLevel(entries).second, approximateStopPayoff(entries));
}

}  // namespace splitgame
