#include "search/lattice/coarse_table.h"

#include <bit>

#include "support/errors.h"

namespace splitgame {

CoarseTable::CoarseTable(const LatticeTable& table, const Workers& workers,
                         const std::stop_token& stop)
    : scale_(std::bit_floor(65'000U /
                            (2 * (table.players() - 1) * table.size()))),  // No value is larger.
      entries_(table.place(table.sliceCount(), 0, 0) + 2 * margin) {
    workers.forEach(table.sliceCount(), [&](int slice) {
        throwIfStopped(stop);
        const LatticeTable::Place end = table.place(slice + 1, 0, 0);
        for (LatticeTable::Place place = table.place(slice, 0, 0); place < end; ++place)
            (*this)[place] = above(table[place]);
    });
}

}  // namespace splitgame
