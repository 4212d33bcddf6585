#pragma once

#include "ceiling/patch_conditions.h"
#include "ceiling/search/cone_program.h"
#include "support/size.h"

namespace splitgame {

/// The Bernstein coefficients of one condition as blocks, which are linear in its patch's
/// coefficients. They form a grid, with a row of each axis for each block.
class PatchSheet {
public:
    /// The 4 × 4 × 4 coefficients of a cell.
    static constexpr int cellSize = 64;
    /// A Bernstein coefficient that the next cell shares is left to that cell.
    struct Row {
        int cell = 0;
        /// Its first spline coefficient.
        int first = 0;
        /// From 0 to the degree.
        int step = 0;
    };

    /// The knots of `shape` must be simple.
    PatchSheet(const PatchCeiling& shape, const PatchCondition& condition);

    int degree(int axis) const { return condition_.degrees[axis]; }
    int patch() const { return condition_.patch; }
    const std::vector<Row>& rows(int axis) const { return rows_[axis]; }
    int blocks() const { return blockAt({sizeOf(rows_[0]), 0, 0}); }
    int blockAt(std::array<int, 3> row) const {
        return (row[0] * sizeOf(rows_[1]) + row[1]) * sizeOf(rows_[2]) + row[2];
    }

    /// These two work on all blocks of one row of the first axis.
    void apply(int row, const std::vector<double>& coefficients, Block* blocks) const;
    void addTransposed(int row, const Block* factors, std::vector<double>& coefficients) const;

    /// The rows of each axis that lie in one cell: from, and to.
    using Cell = std::array<std::pair<int, int>, 3>;
    const std::vector<Cell>& cells() const { return cells_; }
    std::array<int, cellSize> coefficientsOf(std::array<int, 3> row) const;
    /// A block's three entries as linear forms in those, one after the other.
    void formsOf(std::array<int, 3> row, double* forms) const;

private:
    using PlaneForm = std::array<double, 16>;
    void addPlaneForms(const std::array<std::vector<SplineCell>, 3>& cells);
    const PlaneForm* planeFormsAt(int first, int second) const {
        return &planeForms_[(first * rows_[1].size() + second) * condition_.pieces.size()];
    }
    int lineAt(int first, int second, int place) const {
        return ((rows_[0][first].first + place / 4) * counts_[1] + rows_[1][second].first +
                place % 4) *
               counts_[2];
    }

    const PatchCondition& condition_;
    std::array<int, 3> counts_{};
    std::array<std::vector<Row>, 3> rows_;
    std::vector<Cell> cells_;
    /// By the first two rows, or by the third; and then by the piece.
    std::vector<PlaneForm> planeForms_;
    std::vector<std::array<double, 4>> formsAlongZ_;
};

}  // namespace splitgame
