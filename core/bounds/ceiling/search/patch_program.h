#pragma once

#include <deque>

#include "ceiling/search/cone_program.h"
#include "ceiling/search/patch_sheet.h"

namespace splitgame {

/// The lowest PatchCeiling on given knots. Its bound is the cost plus 1/2.
class PatchProgram final : public ConeProgram {
public:
    /// Takes the knots of `shape`, which must be simple and make at least two cells on each axis.
    PatchProgram(PatchCeiling shape, const Workers& workers);

    double damping() const override { return 1e-13; }  // A few hundred roundings of a double.
    std::vector<double> interiorPoint() const override;

    PatchCeiling ceilingFor(const std::vector<Rational>& x) const;

    const PatchCeiling& shape() const { return shape_; }
    const std::deque<PatchSheet>& sheets() const { return sheets_; }
    int firstBlockOf(int sheet) const { return firstBlocks_[sheet]; }

private:
    /// A spline coefficient: one unknown, or beside the triangle's tip a blend of two.
    struct Blend {
        std::array<int, 2> unknowns{};
        /// Of the second.
        Rational share;
        std::array<double, 2> weights{1, 0};
    };

    void applyCells(const std::vector<double>& x, std::span<Block> result) const override;
    void addCellsTransposed(std::span<const Block> factors,
                            std::span<double> result) const override;
    void reserveCells(TiledCholesky& matrix) const override;
    void addCells(const Weights& weights, TiledCholesky& matrix,
                  const std::stop_token& stop) const override;

    void numberUnknowns();
    void addTerm(Row& row, int patch, int coefficient, double weight) const;
    void addBorderRows();
    void addSeamRows();
    /// The unknowns behind a cell's coefficients, in their order.
    struct Share {
        int unknown = 0;
        int place = 0;
        double weight = 0;
    };
    std::vector<Share> sharesOf(const PatchSheet& sheet, const PatchSheet::Cell& cell) const;

    PatchCeiling shape_;
    std::array<std::vector<Blend>, 2> blends_;
    std::deque<PatchSheet> sheets_;
    std::vector<int> firstBlocks_{0};
};

}  // namespace splitgame
