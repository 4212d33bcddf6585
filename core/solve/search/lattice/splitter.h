#pragma once

#include <bit>
#include <optional>
#include <vector>

#include "search/lattice/lattice_table.h"

namespace splitgame {

/// An update must gain this much, so that rounding errors cannot keep a search going.
inline constexpr double leastGain = 1e-13;

/// The silent players send top/bottom of their mass left and the rest right, both rounded down.
struct Share {
    std::uint8_t top = 0;
    std::uint8_t bottom = 0;
    bool operator==(const Share&) const = default;
};

/// A way to raise the value at a place: a split by its speaker, or, with `share.bottom` = 0,
/// a look at the position `share.top` times as large.
struct Update {
    LatticeTable::Place place = 0;
    Share share;
    std::array<std::uint8_t, 2> left{};

    bool isScaling() const { return share.bottom == 0; }
    bool operator==(const Update& other) const {
        return std::bit_cast<std::uint64_t>(*this) == std::bit_cast<std::uint64_t>(other);
    }
};

/// An update, and the value that it gives.
struct Offer {
    Update update;
    double value = 0;
};

/// A share and the two slices that it leads to.
struct SlicePair {
    Share share;
    int left = 0;
    int right = 0;
};

/// The two parts of a split, with the players and the bits as its place has them.
std::array<LatticeTable::Point, 2> partsOf(const LatticeTable& table, const Update& split);

/// The position that a scaling looks at.
LatticeTable::Point multipleOf(const LatticeTable& table, const Update& scaling);

/// The shares i/x for every entry x of a silent player; without `relaxed`, those that round
/// nothing.
std::vector<SlicePair> sharesOf(const LatticeTable& table, int slice, bool relaxed);

/// The shares of `sharesOf` above 0 and up to one half, without those that another dominates.
std::vector<SlicePair> usefulSharesOf(const LatticeTable& table, int slice, bool relaxed);

/// The best look at a multiple of `point`, which lies at `place`, if that gains.
std::optional<Offer> bestScaling(const LatticeTable& table, const LatticeTable::Point& point,
                                 LatticeTable::Place place);

}  // namespace splitgame
