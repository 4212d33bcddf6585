#pragma once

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
    bool operator==(const Update&) const = default;
};

struct Offer {
    Update update;
    double value = 0;
    /// Filled in by the engine.
    LatticeTable::Place normalPlace = 0;
};

/// A share and the two slices that it leads to.
struct SlicePair {
    Share share;
    int left = 0;
    int right = 0;
};

std::array<LatticeTable::Point, 2> silentParts(const LatticeTable::Point& point, int players,
                                               Share share);

/// The shares i/x for every entry x of a silent player; without `relaxed`, those that round
/// nothing.
std::vector<SlicePair> sharesOf(const LatticeTable& table, int slice, bool relaxed);

/// The cells of a slice in which the speaker has a given mass and at most as much on bit 0 as on
/// bit 1. Over all slices, these show each position once from each speaker.
struct Diagonal {
    Diagonal(const LatticeTable& table, int sliceIndex, int speakerMass);
    bool empty() const { return first > last; }

    int slice;
    int mass;
    /// The range of the speaker's mass on bit 0.
    int first;
    int last;
};

/// Finds the best split at each cell of a diagonal, from the values of lighter positions.
class Splitter {
public:
    Splitter() = default;
    Splitter(const Splitter&) = delete;
    Splitter& operator=(const Splitter&) = delete;
    virtual ~Splitter() = default;

    /// Adds the splits that gain. Threads may call this at once for different slices.
    virtual void offer(const Diagonal& diagonal, std::vector<Offer>& offers) = 0;
    /// Tells of a new value in the table. Threads may call this at once for different places.
    virtual void changed(int /*slice*/, int /*bit0*/, int /*bit1*/, double /*from*/,
                         double /*to*/) {}
    virtual void endPass(bool /*wasSplitting*/) {}
};

/// The splitting step as the paper prints it: every share and every division of the speaker's mass.
class ReferenceSplitter final : public Splitter {
public:
    ReferenceSplitter(const LatticeTable& table, bool relaxed) : table_(table), relaxed_(relaxed) {}
    void offer(const Diagonal& diagonal, std::vector<Offer>& offers) override;

private:
    const LatticeTable& table_;
    bool relaxed_;
};

}  // namespace splitgame
