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
