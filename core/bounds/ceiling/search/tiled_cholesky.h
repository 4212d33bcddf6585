#pragma once

#include <memory>
#include <span>
#include <stop_token>
#include <vector>

#include "ceiling/search/tile_product.h"
#include "support/memory.h"
#include "support/workers.h"

namespace splitgame {

/// A sparse positive definite matrix as dense tiles of its lower triangle, factorised in place.
class TiledCholesky {
public:
    explicit TiledCholesky(int size);

    /// Declares that the entries between any two of these will be used; then call `allocate` once.
    void reserve(std::span<const int> unknowns);
    void allocate();

    void clear();
    /// For row >= column.
    double& operator()(int row, int column) {
        return tile(row / tileSize,
                    column / tileSize)[column % tileSize * tileSize + row % tileSize];
    }

    /// A pivot that rounding has destroyed is made huge, which leaves its unknown where it is.
    void factorise(const Workers& workers, const std::stop_token& stop);
    std::vector<double> solve(std::vector<double> right) const;

private:
    int& slot(int row, int column) {
        return slots_[static_cast<std::size_t>(row) * tiles_ + column];
    }
    /// Null where the factor has no tile.
    double* tile(int row, int column) const {
        const std::ptrdiff_t index = slots_[static_cast<std::size_t>(row) * tiles_ + column];
        return index < 0 ? nullptr : storage_->data() + index * tileSize * tileSize;
    }

    int size_;
    int tiles_;
    std::size_t stored_ = 0;
    std::vector<int> slots_;
    /// For each column of tiles, the rows that have one.
    std::vector<std::vector<int>> rows_;
    std::unique_ptr<BigArray<double>> storage_;
};

}  // namespace splitgame
