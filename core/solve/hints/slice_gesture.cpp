// The position P is the mean of the held end A and the other end B: P = s·A + (1 - s)·B, where s is
// A's share. So A and s fix the split, and B ≥ 0 needs s ≤ min(P₀/A₀, P₁/A₁).
//
// With the old share s₀ and the old direction d = s₀·(A₀ - P), a held end at A = P + m·d leaves B
// where it was if s = 1/(1 + m·(1 - s₀)). This holds for ends at infinity too.
#include "hints/slice_gesture.h"

#include "line/line_of_play.h"

namespace splitgame {

SliceGesture::SliceGesture(const Slice& slice, const std::vector<Landing>& landings)
    : whole_(slice.position()), speaker_(slice.speaker()) {
    constexpr int mostSimpleCount = 60;
    const Rational mass = whole_.mass();
    from_ = {whole_[2 * speaker_] / mass, whole_[2 * speaker_ + 1] / mass};
    for (const Landing& landing : landings)
        landings_.push_back({landing.bit0 / mass, landing.bit1 / mass});
    for (int own = 0; own < whole_.size(); own += 2) {
        // A plain vote takes a player to the sum of their two masses.
        for (const Rational& level :
             {whole_[own], whole_[own + 1], Rational(whole_[own] + whole_[own + 1])})
            levels_.emplace_back(level / mass);
    }
    unit_ = std::ranges::max(whole_.counts()) <= mostSimpleCount
                ? Rational(whole_.unit() / mass)
                : Rational((from_[0] + from_[1]) / 2);
}

SliceGesture::SliceGesture(const Slice& slice, const std::vector<Landing>& landings,
                           const Split& old, int end)
    : SliceGesture(slice, landings) {
    std::array<Rational, 3> chances = chancesOfLeft(old, speaker_);
    for (Rational& chance : chances) chance = end == 0 ? chance : Rational(1 - chance);
    end_ = end;
    share_ = chances[2];
    for (int bit = 0; bit < 2; ++bit) {
        way_[bit] = (chances[bit] - share_) * from_[bit];
        otherWasOnAnAxis_ = otherWasOnAnAxis_ || (chances[bit] == 1 && from_[bit] > 0);
    }
}

Rational SliceGesture::snapped(double mass, double reach) const {
    if (mass < reach) return 0;
    const auto distanceOf = [mass](const Rational& level) {
        return std::abs(level.get_d() - mass);
    };
    Rational level = std::ranges::min(levels_, {}, distanceOf);
    if (distanceOf(level) < reach) return level;
    return unit_ * simplestBetween(exactly(mass - reach) / unit_, exactly(mass + reach) / unit_);
}

/// Near its old line, the held end slides along that.
std::optional<SliceGesture::Place> SliceGesture::slidTo(Masses pointer, double reach) const {
    const Masses way{way_[0].get_d(), way_[1].get_d()},
        offset = pointer - Masses{from_[0].get_d(), from_[1].get_d()};
    if (std::abs(way.zero * offset.one - way.one * offset.zero) >=
        reach * std::hypot(way.zero, way.one))
        return std::nullopt;
    const int fast = std::abs(way.one) > std::abs(way.zero) ? 1 : 0, slow = 1 - fast;
    Rational steps =
        (snapped(fast == 0 ? pointer.zero : pointer.one, reach) - from_[fast]) / way_[fast];
    if (way_[slow] < 0 && from_[slow] + steps * way_[slow] < reach)
        steps = -from_[slow] / way_[slow];
    const Place place{from_[0] + steps * way_[0], from_[1] + steps * way_[1]};
    return steps > 0 && place[fast] >= 0 ? std::optional(place) : std::nullopt;
}

Rational SliceGesture::shareFor(const Place& held) const {
    const Place offset{held[0] - from_[0], held[1] - from_[1]};
    const Rational along = offset[0] * way_[0] + offset[1] * way_[1];
    if (along > 0 && offset[0] * way_[1] == offset[1] * way_[0])
        return 1 / (1 + along / (way_[0] * way_[0] + way_[1] * way_[1]) * (1 - share_));
    Rational most = 1;
    bool namesABit = false;
    for (int bit = 0; bit < 2; ++bit) {
        if (offset[bit] > 0) most = std::min<Rational>(most, from_[bit] / held[bit]);
        namesABit = namesABit || (held[bit] == 0 && from_[bit] > 0);
    }
    // A new split to one axis goes on to the other, unless that is far away.
    const bool isNew = way_ == Place();
    const bool goesToTheAxis =
        isNew ? namesABit && most <= Rational(3, 4) : otherWasOnAnAxis_ && most < 1;
    return goesToTheAxis ? most : std::min(most, share_ > 0 ? share_ : Rational(1, 2));
}

std::optional<Split> SliceGesture::splitAt(Masses pointer, double reach) const {
    if (from_ == Place()) return std::nullopt;
    // A mass of 0 stays 0 in both parts.
    pointer = {from_[0] == 0 ? 0 : pointer.zero, from_[1] == 0 ? 0 : pointer.one};
    std::optional<Place> held;
    for (double nearest = 1.3 * reach; const Place& landing : landings_) {
        const double distance =
            std::hypot(landing[0].get_d() - pointer.zero, landing[1].get_d() - pointer.one);
        if (distance >= nearest || (from_[0] == 0 && landing[0] > 0) ||
            (from_[1] == 0 && landing[1] > 0))
            continue;
        nearest = distance;
        held = landing;
    }
    if (!held) held = slidTo(pointer, reach);
    const Place end =
        held.value_or(Place{snapped(pointer.zero, reach), snapped(pointer.one, reach)});
    if (end == from_) return std::nullopt;

    const Rational share = shareFor(end), scale = share * whole_.mass();
    std::vector<Position> parts =
        allowedSplit(whole_, speaker_, scale * end[0], scale * end[1], share).parts();
    if (end_ == 1) std::swap(parts[0], parts[1]);
    return playedAt(Split(whole_, parts).inWholeNumbers(), whole_);
}

}  // namespace splitgame
