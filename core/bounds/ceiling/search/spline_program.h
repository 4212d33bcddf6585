#pragma once

#include <array>
#include <vector>

#include "ceiling/search/scalar_rows.h"
#include "ceiling/spline_ceiling.h"

namespace splitgame {

/// The lowest SplineCeiling on given knots.
class SplineProgram final : public ConeProgram {
public:
    /// Takes the knots of `shape`, which have a triple knot at u = 1/2 and are otherwise simple.
    SplineProgram(SplineCeiling shape, const Workers& workers);

    int unknowns() const override { return epsilon_ + 1; }
    int blocks() const override { return cellBlocks_ + rows_.blocks(); }
    std::vector<int> anchorBlocks() const override { return {cellBlocks_ + 1, cellBlocks_ + 2}; }
    const std::vector<double>& cost() const override { return cost_; }
    std::vector<double> interiorPoint() const override;

    void apply(const std::vector<double>& x, bool withConstants,
               std::vector<Block>& result) const override;
    std::vector<double> applyTransposed(const std::vector<Block>& factors) const override;
    void reserve(TiledCholesky& matrix) const override;
    void addNormalMatrix(const std::function<BlockWeights(int)>& weights, TiledCholesky& matrix,
                         const std::stop_token& stop) const override;

    SplineCeiling ceilingFor(const std::vector<Rational>& x) const;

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
    ScalarRows rows_;
    std::vector<double> cost_;
};

}  // namespace splitgame
