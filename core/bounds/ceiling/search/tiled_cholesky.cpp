// The left-looking block Cholesky factorisation A = L·Lᵀ. For each column j of tiles:
//
// 1. A(i, j) ← A(i, j) - Σ over k < j of L(i, k)·L(j, k)ᵀ, for all i ≥ j at once.
// 2. L(j, j) is the dense Cholesky factor of A(j, j).
// 3. L(i, j) = A(i, j)·L(j, j)⁻ᵀ, for all i > j at once.
//
// `allocate` is the symbolic factorisation, which finds the tiles that fill in. `solve` is forward
// substitution with L, and then back substitution with Lᵀ.
#include "ceiling/search/tiled_cholesky.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "support/errors.h"
#include "support/size.h"

namespace splitgame {
namespace {

using Tile = Eigen::Map<Eigen::Matrix<double, tileSize, tileSize>>;
using Segment = Eigen::Map<Eigen::Matrix<double, tileSize, 1>>;
constexpr std::size_t tileEntries = std::size_t{tileSize} * tileSize;

void factoriseTile(Tile tile, const Eigen::VectorXd& originalDiagonal) {
    // A pivot that has shrunk to this part of itself is only rounding. A huge one takes its place.
    constexpr double leastPivot = 1e-15, hugePivot = 1e100;
    for (int column = 0; column < tileSize; ++column) {
        const int below = tileSize - column;
        for (int earlier = 0; earlier < column; ++earlier) {
            tile.col(column).tail(below) -= tile(column, earlier) * tile.col(earlier).tail(below);
        }
        if (!(tile(column, column) > leastPivot * originalDiagonal[column]))
            tile(column, column) = hugePivot;
        tile.col(column).tail(below) /= std::sqrt(tile(column, column));
    }
}

}  // namespace

TiledCholesky::TiledCholesky(int size)
    : size_(size),
      tiles_((size + tileSize - 1) / tileSize),
      slots_(static_cast<std::size_t>(tiles_) * tiles_, -1),
      rows_(tiles_) {}

void TiledCholesky::reserve(std::span<const int> unknowns) {
    for (const int row : unknowns) {
        for (const int column : unknowns) {
            if (row >= column) slot(row / tileSize, column / tileSize) = 0;
        }
    }
}

void TiledCholesky::allocate() {
    for (int column = 0; column < tiles_; ++column) {
        for (int row = column; row < tiles_; ++row) {
            if (row != column && slot(row, column) < 0) continue;
            slot(row, column) = static_cast<int>(stored_++);
            rows_[column].push_back(row);
        }
        // Eliminating a column fills the next one that it touches with all its other rows.
        for (int index = 2; index < sizeOf(rows_[column]); ++index)
            slot(rows_[column][index], rows_[column][1]) = 0;
    }
    storage_ = std::make_unique<BigArray<double>>(stored_ * tileEntries);
}

void TiledCholesky::clear() {
    std::fill_n(storage_->data(), stored_ * tileEntries, 0.0);
}

void TiledCholesky::factorise(const Workers& workers, const std::stop_token& stop) {
    for (int column = 0; column < tiles_; ++column) {
        throwIfStopped(stop);
        const std::vector<int>& rows = rows_[column];
        const Tile diagonal(tile(column, column));
        const Eigen::VectorXd original = diagonal.diagonal();
        workers.forEach(sizeOf(rows), [&](int index) {
            for (int earlier = 0; earlier < column; ++earlier) {
                const double *left = tile(rows[index], earlier), *right = tile(column, earlier);
                if (left != nullptr && right != nullptr)
                    subtractProduct(tile(rows[index], column), left, right, tileSize);
            }
        });
        factoriseTile(diagonal, original);
        workers.forEach(sizeOf(rows) - 1, [&](int index) {
            Tile below(tile(rows[index + 1], column));
            diagonal.transpose().triangularView<Eigen::Upper>().solveInPlace<Eigen::OnTheRight>(
                below);
        });
    }
}

std::vector<double> TiledCholesky::solve(std::vector<double> right) const {
    right.resize(static_cast<std::size_t>(tiles_) * tileSize);
    const auto segment = [&](std::ptrdiff_t index) {
        return Segment(right.data() + index * tileSize);
    };
    for (int column = 0; column < tiles_; ++column) {
        Segment part = segment(column);
        Tile(tile(column, column)).triangularView<Eigen::Lower>().solveInPlace(part);
        for (const int row : rows_[column]) {
            if (row != column) segment(row).noalias() -= Tile(tile(row, column)) * part;
        }
    }
    for (int column = tiles_ - 1; column >= 0; --column) {
        Segment part = segment(column);
        for (const int row : rows_[column]) {
            if (row != column) part.noalias() -= Tile(tile(row, column)).transpose() * segment(row);
        }
        Tile(tile(column, column)).transpose().triangularView<Eigen::Upper>().solveInPlace(part);
    }
    right.resize(size_);
    return right;
}

}  // namespace splitgame
