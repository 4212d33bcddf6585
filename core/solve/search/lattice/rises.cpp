// A running maximum, which bounds how far a coarse entry has risen since the last splitting pass:
//
//     upTo(slice, b) = max(upTo(slice, b - 1), most by scaling + most by splitting in column b)
//
// A sum of two parts has then risen by at most upTo(left, b) + upTo(right, b).
#include "search/lattice/rises.h"

#include <utility>

namespace splitgame {

Rises::Rises(const LatticeTable& table)
    : table_(table), noted_(indexOf(0, table.side())), closed_(indexOf(0, table.side())) {}

void Rises::close(std::span<const Column> level) {
    for (const auto [slice, b] : level) {
        const int flipped = table_.slice(slice).flipped;
        if (flipped < slice) continue;
        const auto [byScaling, bySplitting] = std::exchange(noted_[indexOf(slice, b)], {});
        closed_[indexOf(slice, b)] = closed_[indexOf(flipped, b)] =
            std::max(byScaling + bySplitting, b == 0 ? 0 : upTo(slice, b - 1));
    }
}

}  // namespace splitgame
