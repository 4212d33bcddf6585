// A split leaves the part (c₀·x, c₁·y, s·others) on its left, where (x, y) are the speaker's masses
// and c₀, c₁ and s the three chances. Divided by s, its silent players are as they were, and the
// speaker is at A = (c₀·x, c₁·y)/s. With B for the right part, (x, y) = s·A + (1 - s)·B.
#include "board/slice.h"

#include <algorithm>

#include "support/size.h"

namespace splitgame {
namespace {

/// All players but one, with a total mass of 1; empty if they have none.
std::vector<Masses> silentPlayers(const Position& position, int speaker, bool flipsBit) {
    const double all = 1 - massesOf(position, speaker).sum();
    std::vector<Masses> silent;
    for (int player = 0; player < position.players() && all > 1e-12; ++player) {
        const Masses own = massesOf(position, player) * (1 / all);
        if (player != speaker) silent.push_back(flipsBit ? Masses{own.one, own.zero} : own);
    }
    return silent;
}

bool areAlikeInAnyOrder(const std::vector<Masses>& first, std::vector<Masses> second) {
    constexpr double tolerance = 3e-4;
    for (const Masses wanted : first) {
        const auto twin = std::ranges::find_if(second, [wanted](Masses other) {
            return std::hypot(other.zero - wanted.zero, other.one - wanted.one) < tolerance;
        });
        if (twin == second.end()) return false;
        second.erase(twin);
    }
    return !first.empty();
}

std::array<double, 3> roughChancesOf(const Split& split, int speaker) {
    const std::array<Rational, 3> chances = chancesOfLeft(split, speaker);
    return {chances[0].get_d(), chances[1].get_d(), chances[2].get_d()};
}

}  // namespace

std::array<Rational, 3> chancesOfLeft(const Split& split, int speaker) {
    if (split.parts().size() == 1) return {1, 1, 1};
    const Position &whole = split.whole(), &left = split.parts()[0], &right = split.parts()[1];
    const auto ofLeft = [](const Rational& first, const Rational& second) {
        return first == 0 ? first : Rational(first / (first + second));
    };
    const int own = 2 * speaker;
    return {ofLeft(left[own], right[own]), ofLeft(left[own + 1], right[own + 1]),
            ofLeft(shareOf(left, whole, speaker), shareOf(right, whole, speaker))};
}

Segment::Segment(Masses whole, const std::array<double, 3>& chances) : from(whole) {
    const Masses left{whole.zero * chances[0], whole.one * chances[1]};
    ends = {End{left, chances[2]}, End{whole - left, 1 - chances[2]}};
}

Slice::Slice(Position position, int speaker)
    : position_(std::move(position)), speaker_(speaker), portions_(position_.portions()) {}

std::vector<double> Slice::entriesAt(Masses own, double share) const {
    std::vector<double> entries = portions_;
    for (double& entry : entries) entry *= share;
    const int first = 2 * speaker_;
    entries[first] = std::max(0.0, own.zero);
    entries[first + 1] = std::max(0.0, own.one);
    return entries;
}

Rational Slice::usualSide() const {
    Rational heaviest = 0;
    for (int own = 0; own < position_.size(); own += 2)
        heaviest = std::max<Rational>(heaviest, position_[own] + position_[own + 1]);
    return heaviest * Rational(3, 2);
}

Segment Slice::segmentOf(const Split& split) const {
    return {placeOf(speaker_), roughChancesOf(split, speaker_)};
}

std::vector<Slice::Found> Slice::splitsIn(const Analysis& analysis,
                                          const std::stop_token& stop) const {
    const std::vector<Masses> silent = silentPlayers(position_, speaker_, false);
    std::vector<Found> found;
    for (SplitId id = 0; id < sizeOf(analysis.protocol().splits); ++id) {
        throwIfStopped(stop);
        const Split& split = analysis.graph().split(id);
        for (const bool flipsBit : {false, true}) {
            if (!split.isRound() ||
                !areAlikeInAnyOrder(silent,
                                    silentPlayers(split.whole(), split.speaker(), flipsBit)))
                continue;
            Masses from = massesOf(split.whole(), split.speaker());
            from = from * ((1 - placeOf(speaker_).sum()) / (1 - from.sum()));
            std::array<double, 3> chances = roughChancesOf(split, split.speaker());
            if (flipsBit) {
                std::swap(from.zero, from.one);
                std::swap(chances[0], chances[1]);
            }
            found.push_back({id, {from, chances}});
        }
    }
    return found;
}

}  // namespace splitgame
