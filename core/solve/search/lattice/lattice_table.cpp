// The table's layout. A silent player with the entries (x, y) is the cell x·side + y, and a slice
// is a multiset of k - 1 cells. With c₀ ≤ c₁ ≤ … for those, the combinatorial number system gives
//
//     slice = Σ binomial(cᵢ + i, i + 1)        place = (slice · side + bit0) · side + bit1
#include "search/lattice/lattice_table.h"

#include <algorithm>

#include "support/errors.h"

namespace splitgame {

double LatticeTable::placeCount(int players, int size) {
    const double cells = (size + 1.0) * (size + 1.0);
    double slices = 1;
    for (int silent = 1; silent < players; ++silent)
        slices = slices * (cells + silent - 1) / silent;
    return slices * cells;
}

LatticeTable::LatticeTable(int players, int size, const Workers& workers,
                           const std::stop_token& stop)
    : players_(players),
      side_(size + 1),
      values_(static_cast<std::size_t>(placeCount(players, size))) {
    listSlices(stop);
    workers.forEach(sliceCount(), [&](int index) {
        throwIfStopped(stop);
        for (int bit0 = 0; bit0 < side_; ++bit0) {
            for (int bit1 = 0; bit1 < side_; ++bit1) {
                values_[place(index, bit0, bit1)] =
                    std::ranges::max(stopPayoffs(withAlice(slices_[index].silent, bit0, bit1)));
            }
        }
    });
}

// Pascal's rule gives the binomials. The slices are then listed in the order of their numbers.
void LatticeTable::listSlices(const std::stop_token& stop) {
    const int cells = side_ * side_, silent = players_ - 1;
    rankTerms_.assign(silent, std::vector<int>(cells));
    for (int rank = 0; rank < silent; ++rank) {
        for (int cell = 1; cell < cells; ++cell) {
            rankTerms_[rank][cell] =
                rankTerms_[rank][cell - 1] + (rank == 0 ? 1 : rankTerms_[rank - 1][cell]);
        }
    }
    std::vector<int> sorted(silent, 0);
    while (sorted.back() < cells) {
        throwIfStopped(stop);
        Slice next;
        for (int rank = 0; rank < silent; ++rank) {
            next.silent[2 * rank + 2] = static_cast<std::uint8_t>(sorted[rank] / side_);
            next.silent[2 * rank + 3] = static_cast<std::uint8_t>(sorted[rank] % side_);
            next.mass += sorted[rank] / side_ + sorted[rank] % side_;
        }
        next.flipped = sliceOf(next.silent, 0, 1);
        slices_.push_back(next);
        int rank = 0;
        for (; rank + 1 < silent && sorted[rank] == sorted[rank + 1]; ++rank) sorted[rank] = 0;
        ++sorted[rank];
    }
}

int LatticeTable::sliceOf(const Point& point, int speaker, int flip) const {
    const auto cellOf = [&](int player) {
        return point[2 * player + flip] * side_ + point[2 * player + 1 - flip];
    };
    if (players_ == 2) return cellOf(1 - speaker);
    std::array<int, maxPlayers> cells{};
    int count = 0, index = 0;
    for (int player = 0; player < players_; ++player) {
        if (player != speaker) cells[count++] = cellOf(player);
    }
    std::sort(cells.begin(), cells.begin() + count);
    for (int rank = 0; rank < count; ++rank) index += rankTerms_[rank][cells[rank]];
    return index;
}

LatticeTable::Place LatticeTable::normalPlace(const Point& point) const {
    Place lowest = place(point);
    for (int view = 1; view < 2 * players_; ++view) {
        lowest = std::min(lowest, place(point, view / 2, view % 2));
    }
    return lowest;
}

LatticeTable::Point LatticeTable::pointAt(Place place) const {
    const auto index = static_cast<int>(place);
    return withAlice(slices_[index / side_ / side_].silent, index / side_ % side_, index % side_);
}

Position LatticeTable::positionOf(const Point& point) const {
    return {1, std::vector<Integer>(point.begin(), point.begin() + 2L * players_)};
}

}  // namespace splitgame
