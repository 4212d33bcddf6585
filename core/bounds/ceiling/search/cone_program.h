#pragma once

#include <array>
#include <map>
#include <vector>

#include "ceiling/search/tiled_cholesky.h"

namespace splitgame {

/// A symmetric 2×2 matrix: the entries 11, 12 and 22.
using Block = std::array<double, 3>;
/// A linear map from blocks to the coefficients of their three entries.
using BlockWeights = std::array<Block, 3>;

inline double traceOfProduct(const Block& a, const Block& b) {
    return a[0] * b[0] + 2 * a[1] * b[1] + a[2] * b[2];
}

/// The weight of a block that is a multiple of the identity.
inline double scalarWeight(const BlockWeights& weights) {
    return weights[0][0] + weights[0][2] + weights[2][0] + weights[2][2];
}

/// Minimise a linear cost of the unknowns x such that every block of S(x) = constants + A·x is
/// positive semidefinite. The blocks of a spline's cells come first, and then the plain
/// inequalities.
class ConeProgram {
public:
    using Weights = std::function<BlockWeights(int block)>;

    explicit ConeProgram(const Workers& workers) : workers_(workers) {}
    ConeProgram(const ConeProgram&) = delete;
    ConeProgram& operator=(const ConeProgram&) = delete;
    virtual ~ConeProgram() = default;

    int unknowns() const { return static_cast<int>(cost_.size()); }
    int blocks() const { return cellBlocks_ + static_cast<int>(rows_.size()); }
    /// The few that are known to hold the whole cost up.
    virtual std::vector<int> anchorBlocks() const { return {}; }
    /// The share by which the normal matrix's diagonal is raised, against blocks that are all but
    /// degenerate.
    virtual double damping() const { return 0; }
    const std::vector<double>& cost() const { return cost_; }
    /// A point strictly inside all cones.
    virtual std::vector<double> interiorPoint() const = 0;

    /// S(x), or with `withConstants` false only A·x.
    void apply(const std::vector<double>& x, bool withConstants, std::vector<Block>& result) const;
    /// For each unknown, the sum over all blocks of its entries in A times those of `factors`.
    std::vector<double> applyTransposed(const std::vector<Block>& factors) const;

    void reserve(TiledCholesky& matrix) const;
    /// Adds Aᵀ·weights·A.
    void addNormalMatrix(const Weights& weights, TiledCholesky& matrix,
                         const std::stop_token& stop) const;

protected:
    /// It says that a sum is at least 0.
    struct Row {
        /// The factor of each unknown.
        std::map<int, double> terms;
        double constant = 0;
    };
    /// The factors of an unknown that comes twice are summed, as where two places are mirror
    /// images.
    Row& addRow(std::initializer_list<std::pair<int, double>> terms, double constant);

    /// The cells' part of the four functions above. Their blocks have no constants.
    virtual void applyCells(const std::vector<double>& x, std::span<Block> result) const = 0;
    virtual void addCellsTransposed(std::span<const Block> factors,
                                    std::span<double> result) const = 0;
    virtual void reserveCells(TiledCholesky& matrix) const = 0;
    virtual void addCells(const Weights& weights, TiledCholesky& matrix,
                          const std::stop_token& stop) const = 0;

    const Workers& workers_;
    int cellBlocks_ = 0;
    std::vector<double> cost_;

private:
    std::vector<Row> rows_;
};

}  // namespace splitgame
