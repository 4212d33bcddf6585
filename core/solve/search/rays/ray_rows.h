#pragma once

#include <cstdint>
#include <vector>

#include "protocol/graph.h"

namespace splitgame {

/// What one iteration of the ray search did at one price, kept so that it can be watched.
struct RayRows {
    struct Cell {
        /// The profit if the speaker stops or leaves the word to the other, and the best of all.
        float unsplit = 0;
        float best = 0;
        /// The odds of the two parts; `none` where the speaker does not split.
        std::int16_t left = none;
        std::int16_t right = none;

        bool isSplit() const { return left != none; }
    };

    /// Profits are in single precision, so a smaller difference may not be real.
    static constexpr float noise = 3e-7F;

    int indexOf(int p, int q) const { return (q - 1) * (last() + 1) + p; }
    int last() const { return static_cast<int>(odds.size()) - 1; }
    /// For the speaker's odds `p`, and the other's `q`, which is neither the first nor the last.
    Cell at(int p, int q) const {
        if (2 * q <= last()) return cells[indexOf(p, q)];
        const Cell cell = at(last() - p, last() - q);
        if (!cell.isSplit()) return cell;
        return {cell.unsplit, cell.best, static_cast<std::int16_t>(last() - cell.right),
                static_cast<std::int16_t>(last() - cell.left)};
    }

    std::vector<float> odds;
    float price = 0;
    /// Row by row, up to the middle one: flipping the bit gives the rest.
    std::vector<Cell> cells;
};

}  // namespace splitgame
