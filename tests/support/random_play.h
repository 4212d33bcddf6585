#pragma once

#include <random>

#include "game/known_values.h"
#include "protocol/protocol.h"

namespace splitgame::test {

/// Random positions, splits and protocols, with small numbers so that rays meet and cycles close.
class RandomPlay {
public:
    explicit RandomPlay(unsigned seed) : random_(seed) {}

    int below(int count) { return static_cast<int>(random_() % count); }

    Position position(int players, int largest = 6) {
        std::vector<Integer> counts(2 * static_cast<std::size_t>(players));
        for (Integer& count : counts) count = below(largest + 1);
        counts[below(2 * players)] += 1;
        return {1, counts};
    }

    Symmetry symmetry(int players) {
        Symmetry result;
        std::shuffle(result.source.begin(), result.source.begin() + players, random_);
        result.flipsBit = below(2) == 1;
        return result;
    }

    /// Sometimes relaxed, and sometimes with one part only.
    Split split(const Position& whole, int steps = 4) {
        const int speaker = below(whole.players()), own = 2 * speaker;
        const auto chance = [&] { return fraction(below(steps + 1), steps); };
        const Rational bit0 = chance() * whole[own], bit1 = chance() * whole[own + 1];
        std::vector<Position> parts = allowedSplit(whole, speaker, bit0, bit1, chance()).parts();
        for (Position& part : parts) {
            std::vector<Rational> entries = part.entries();
            for (Rational& entry : entries) entry = floorOf(entry);
            if (below(2) == 0) part = Position(entries);
        }
        if (below(10) == 0) parts.pop_back();
        return {whole, parts};
    }

    Protocol protocol(int players, int splits) {
        Protocol result{.start = below(2) == 0 ? Position::uniform(players, 4) : position(players)};
        std::vector<Position> open{result.start};
        for (int index = 0; index < splits; ++index) {
            const Position whole =
                open[below(static_cast<int>(open.size()))].reduced().scaled(1 + below(3));
            result.splits.push_back(split(whole, 2 + below(3)));
            for (const Position& part : result.splits.back().parts()) {
                if (!part.isZero()) open.push_back(part);
            }
        }
        return result;
    }

    /// Random splits seldom beat stopping. Here anyone may also say their bit at any part, so many
    /// do.
    Protocol protocolThatPays(int players, int splits) {
        Protocol result = protocol(players, splits);
        for (int index = 0; index < splits; ++index) {
            for (const Position& part : std::vector(result.splits[index].parts())) {
                for (int speaker = 0; speaker < players && !part.isZero(); ++speaker)
                    result.splits.push_back(allowedSplit(part, speaker, part[2 * speaker], 0,
                                                         fraction(1 + below(3), 4)));
            }
        }
        return result;
    }

    /// A number from 10⁻⁹ to 10⁹, with only the orders of magnitude up to `span`.
    Rational extremeNumber(int span) {
        Integer power;
        mpz_ui_pow_ui(power.get_mpz_t(), 10, below(span + 1));
        const int digit = 1 + below(9);
        return below(2) == 0 ? fraction(digit, power) : fraction(power, digit);
    }

    /// Its entries span many orders of magnitude. Some are zero, and some players have no mass.
    Position extremePosition(int players, int span) {
        std::vector<Rational> entries;
        for (int player = 0; player < players; ++player) {
            const bool isEmpty = below(12) == 0;
            for (int bit = 0; bit < 2; ++bit)
                entries.push_back(isEmpty || below(14) == 0 ? Rational(0) : extremeNumber(span));
        }
        return Position(entries).isZero() ? Position::uniform(players) : Position(entries);
    }

    /// With chances near 0 and 1, and ways to say the bit at every part, so that it often pays.
    Protocol extremeProtocol() {
        const int players = below(3) == 0 ? 3 + below(2) : 2, span = below(10);
        Protocol result{.start = extremePosition(players, span)};
        const auto chance = [&]() -> Rational {
            const Rational odds = extremeNumber(below(2) == 0 ? 0 : span);
            return below(10) == 0 ? Rational(below(2)) : Rational(odds / (1 + odds));
        };
        std::vector<Position> open{result.start};
        for (int count = 1 + below(8); count > 0; --count) {
            const Position whole = open[below(static_cast<int>(open.size()))];
            const int speaker = below(players), own = 2 * speaker;
            const Rational bit0 = chance() * whole[own], bit1 = chance() * whole[own + 1];
            result.splits.push_back(allowedSplit(whole, speaker, bit0, bit1, chance()));
            for (const Position& part : result.splits.back().parts()) {
                if (!part.isZero()) open.push_back(part);
            }
        }
        for (const Position& part : std::span(open).subspan(1)) {
            for (int speaker = 0; speaker < players; ++speaker)
                result.splits.push_back(
                    allowedSplit(part, speaker, part[2 * speaker], 0, chance()));
            for (const Split& split : waysToSayTheBit(part)) result.splits.push_back(split);
        }
        return result;
    }

private:
    std::mt19937 random_;
};

}  // namespace splitgame::test
