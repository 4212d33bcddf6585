#pragma once

#include <array>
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

/// Minimise a linear cost of the unknowns x such that every block of S(x) = constants + A·x is
/// positive semidefinite. A scalar inequality is a block that is a multiple of the identity.
class ConeProgram {
public:
    ConeProgram() = default;
    ConeProgram(const ConeProgram&) = delete;
    ConeProgram& operator=(const ConeProgram&) = delete;
    virtual ~ConeProgram() = default;

    virtual int unknowns() const = 0;
    virtual int blocks() const = 0;
    /// The few that are known to hold the whole cost up.
    virtual std::vector<int> anchorBlocks() const { return {}; }
    /// The share by which the normal matrix's diagonal is raised, against blocks that are all but
    /// degenerate.
    virtual double damping() const { return 0; }
    virtual const std::vector<double>& cost() const = 0;
    /// A point strictly inside all cones.
    virtual std::vector<double> interiorPoint() const = 0;

    /// S(x), or with `withConstants` false only A·x.
    virtual void apply(const std::vector<double>& x, bool withConstants,
                       std::vector<Block>& result) const = 0;
    /// For each unknown, the sum over all blocks of its entries in A times those of `factors`.
    virtual std::vector<double> applyTransposed(const std::vector<Block>& factors) const = 0;

    virtual void reserve(TiledCholesky& matrix) const = 0;
    /// Adds Aᵀ·weights·A.
    virtual void addNormalMatrix(const std::function<BlockWeights(int)>& weights,
                                 TiledCholesky& matrix, const std::stop_token& stop) const = 0;
};

}  // namespace splitgame
