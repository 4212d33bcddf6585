// The table in fixed point: an entry is ⌈scale · value⌉. No value exceeds 2·(k-1)·T, which is what
// both bits would pay together, and the scale is the largest power of two at which that fits.
#include "search/lattice/coarse_table.h"

#include <bit>

#include "support/errors.h"

namespace splitgame {
namespace {

/// A little below 2^16, so that a sum of two parts that were rounded up still fits.
constexpr unsigned mostCoarseValue = 65'000;

}  // namespace

CoarseTable::CoarseTable(const LatticeTable& table, const Workers& workers,
                         const std::stop_token& stop)
    : scale_(std::bit_floor(mostCoarseValue / (2 * (table.players() - 1) * table.size()))),
      entries_(table.place(table.sliceCount(), 0, 0) + 2 * margin) {
    workers.forEach(table.sliceCount(), [&](int slice) {
        throwIfStopped(stop);
        const LatticeTable::Place end = table.place(slice + 1, 0, 0);
        for (LatticeTable::Place place = table.place(slice, 0, 0); place < end; ++place)
            (*this)[place] = above(table[place]);
    });
}

}  // namespace splitgame
