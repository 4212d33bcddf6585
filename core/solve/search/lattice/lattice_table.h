#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <stop_token>
#include <vector>

#include "game/position.h"
#include "support/memory.h"
#include "support/workers.h"

namespace splitgame {

/// The value of every position in {0..T}^2k, seen from each speaker.
///
/// A *slice* fixes the silent players' entries, in no order, and holds a square of values over
/// the speaker's two. A position thus has a *place* for each speaker and each bit order, and the
/// lowest of those is its normal form.
class LatticeTable {
public:
    using Point = std::array<std::uint8_t, 2 * std::size_t{maxPlayers}>;
    using Place = std::uint32_t;

    /// Starts from the zero-bit payoff.
    LatticeTable(int players, int size, const Workers& workers, const std::stop_token& stop);
    static double placeCount(int players, int size);

    int players() const { return players_; }
    int size() const { return side_ - 1; }
    int side() const { return side_; }
    int sliceCount() const { return static_cast<int>(slices_.size()); }

    struct Slice {
        /// The speaker, who is player 0, has no mass here.
        Point silent{};
        int mass = 0;
        /// The slice with the bit flipped.
        int flipped = 0;
    };
    const Slice& slice(int index) const { return slices_[index]; }
    int sliceOf(const Point& point, int speaker = 0, int flip = 0) const;

    Place place(int slice, int bit0, int bit1) const {
        return (static_cast<Place>(slice) * side_ + bit0) * side_ + bit1;
    }
    Place place(const Point& point, int speaker = 0, int flip = 0) const {
        return place(sliceOf(point, speaker, flip), point[2 * speaker + flip],
                     point[2 * speaker + 1 - flip]);
    }
    Place normalPlace(const Point& point) const;
    Point pointAt(Place place) const;
    Position positionOf(const Point& point) const;

    double operator[](Place place) const { return values_[place]; }
    double& operator[](Place place) { return values_[place]; }
    const double* data() const { return values_.data(); }

    /// What each bit would pay on stopping.
    std::array<int, 2> stopPayoffs(const Point& point) const {
        int zeroSum = 0, oneSum = 0, zeroMost = 0, oneMost = 0;
        for (int entry = 0; entry < 2 * players_; entry += 2) {
            zeroSum += point[entry];
            oneSum += point[entry + 1];
            zeroMost = std::max<int>(zeroMost, point[entry]);
            oneMost = std::max<int>(oneMost, point[entry + 1]);
        }
        return {zeroSum - zeroMost, oneSum - oneMost};
    }

private:
    void listSlices(const std::stop_token& stop);

    int players_;
    int side_;
    /// rankTerms_[i][cell]: what the i-th smallest cell adds to a slice's index.
    std::vector<std::vector<int>> rankTerms_;
    std::vector<Slice> slices_;
    BigArray<double> values_;
};

/// Another position of the same slice.
inline LatticeTable::Point withAlice(LatticeTable::Point point, int bit0, int bit1) {
    point[0] = static_cast<std::uint8_t>(bit0);
    point[1] = static_cast<std::uint8_t>(bit1);
    return point;
}

}  // namespace splitgame
