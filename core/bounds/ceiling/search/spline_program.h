#pragma once

#include <array>
#include <vector>

#include "ceiling/search/cone_program.h"
#include "ceiling/spline_ceiling.h"

namespace splitgame {

/// The lowest SplineCeiling on given knots.
class SplineProgram final : public ConeProgram {
public:
    /// Takes the knots of `shape`, which have a triple knot at u = 1/2 and are otherwise simple.
    SplineProgram(SplineCeiling shape, const Workers& workers);

    std::vector<int> anchorBlocks() const override { return {cellBlocks_ + 1, cellBlocks_ + 2}; }
    std::vector<double> interiorPoint() const override;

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

    void applyCells(const std::vector<double>& x, std::span<Block> result) const override;
    void addCellsTransposed(std::span<const Block> factors,
                            std::span<double> result) const override;
    void reserveCells(TiledCholesky& matrix) const override;
    void addCells(const Weights& weights, TiledCholesky& matrix,
                  const std::stop_token& stop) const override;

    void numberUnknowns();
    void listCells();
    void listScalarRows();
    std::array<int, localSize> unknownsOf(const Cell& cell) const;
    Block epsilonFactors(const Cell& cell, const CellBlock& block) const;
    /// The three entries of a block as linear forms in the cell's coefficients.
    void formsOf(const Cell& cell, const CellBlock& block, std::array<double*, 3> forms) const;

    SplineCeiling shape_;
    std::vector<AxisCell> axisU_;
    std::vector<AxisCell> axisR_;
    std::vector<int> unknownOf_;
    int epsilon_ = 0;
    std::vector<Cell> cells_;
};

}  // namespace splitgame
