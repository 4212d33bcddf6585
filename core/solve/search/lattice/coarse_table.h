#pragma once

#include "search/lattice/lattice_table.h"

namespace splitgame {

/// A table's values in 16 bits, at the same places and rounded up. The scale is a power of two, so
/// that nothing else is rounded, and leaves room for the sum of a split's parts.
class CoarseTable {
public:
    /// The sum of two entries is too high by less than this.
    static constexpr int excess = 2;

    CoarseTable(const LatticeTable& table, const Workers& workers, const std::stop_token& stop);

    int below(double value) const { return static_cast<int>(value * scale_); }
    std::uint16_t above(double value) const {
        const int whole = below(value);
        return static_cast<std::uint16_t>(whole + static_cast<int>(whole < value * scale_));
    }
    /// Whether a sum stands for a multiple of 1/4, as most do in the first passes.
    bool isRound(int sum) const { return (sum & (static_cast<int>(scale_) / 4 - 1)) == 0; }

    std::uint16_t& operator[](LatticeTable::Place place) { return entries_[margin + place]; }
    const std::uint16_t* data() const { return entries_.data() + margin; }

private:
    /// Vectors reach over both ends, by a few rows at most.
    static constexpr std::size_t margin = 2048;

    double scale_;
    BigArray<std::uint16_t> entries_;
};

}  // namespace splitgame
