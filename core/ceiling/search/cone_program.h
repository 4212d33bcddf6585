#pragma once

#include <array>
#include <vector>

#include "ceiling/search/tiled_cholesky.h"
#include "ceiling/spline_ceiling.h"

namespace splitgame {

/// A symmetric 2×2 matrix: the entries 11, 12 and 22.
using Block = std::array<double, 3>;
/// A linear map from blocks to the coefficients of their three entries.
using BlockWeights = std::array<Block, 3>;

/// The lowest spline ceiling on given knots: minimise a linear cost of the unknowns x such that
/// every block of S(x) = constants + A·x is positive semidefinite. A scalar inequality is a block
/// that is a multiple of the identity.
class ConeProgram {
public:
    /// Takes the knots of `shape`, which have a triple knot at u = 1/2 and are otherwise simple.
    ConeProgram(SplineCeiling shape, const Workers& workers);

    int unknowns() const { return epsilon_ + 1; }
    int blocks() const { return static_cast<int>(rows_.size()) + cellBlocks_; }
    std::array<int, 2> anchorBlocks() const { return {cellBlocks_ + 1, cellBlocks_ + 2}; }
    const std::vector<double>& cost() const { return cost_; }
    /// A point strictly inside all cones.
    std::vector<double> interiorPoint() const;

    /// S(x), or with `withConstants` false only A·x.
    void apply(const std::vector<double>& x, bool withConstants, std::vector<Block>& result) const;
    /// For each unknown, the sum over all blocks of its entries in A times those of `factors`.
    std::vector<double> applyTransposed(const std::vector<Block>& factors) const;

    void reserve(TiledCholesky& matrix) const;
    /// Adds Aᵀ·weights·A.
    void addNormalMatrix(const std::function<BlockWeights(int)>& weights, TiledCholesky& matrix,
                         const std::stop_token& stop) const;

    /// The ceiling for x, rounded to `digits` decimals.
    SplineCeiling rounded(const std::vector<double>& x, int digits) const;

private:
    /// A Bernstein coefficient along one axis, as weights on four spline coefficients for each
    /// term.
    struct AxisRow {
        std::array<std::array<double, 4>, 7> weights{};
        std::array<double, 7> ofOne{};
    };
    struct AxisCell {
        int first = 0;
        /// A coefficient that the next cell shares is left to that cell.
        std::vector<AxisRow> rows;
        bool isLast = false;
    };
    /// Some blocks are degenerate whatever x is, and become scalars.
    enum class Form : std::uint8_t { Full, Only11, Only22 };
    struct CellBlock {
        std::uint8_t i, j, k;
        Form form;
    };
    struct Cell {
        int u, w, r;
        int firstBlock;
        std::vector<CellBlock> blocks;
    };
    struct SparseRow {
        std::vector<std::pair<int, double>> terms;
        double constant = 0;
    };
    static constexpr int localSize = 64;

    void numberUnknowns();
    void listCells();
    void listScalarRows();
    std::array<int, localSize> unknownsOf(const Cell& cell) const;
    Block epsilonFactors(const Cell& cell, const CellBlock& block) const;
    /// The three entries of a block as linear forms in the cell's coefficients.
    void formsOf(const Cell& cell, const CellBlock& block, std::array<double*, 3> forms) const;

    SplineCeiling shape_;
    const Workers& workers_;
    std::vector<AxisCell> axisU_;
    std::vector<AxisCell> axisR_;
    std::vector<int> unknownOf_;
    int epsilon_ = 0;
    std::vector<Cell> cells_;
    int cellBlocks_ = 0;
    std::vector<SparseRow> rows_;
    std::vector<double> cost_;
};

}  // namespace splitgame
