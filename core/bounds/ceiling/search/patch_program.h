#pragma once

#include <deque>

#include "ceiling/search/patch_sheet.h"
#include "ceiling/search/scalar_rows.h"

namespace splitgame {

/// The lowest PatchCeiling on given knots. Its bound is the cost plus 1/2.
class PatchProgram final : public ConeProgram {
public:
    /// Takes the knots of `shape`, which must be simple and make at least two cells on each axis.
    PatchProgram(PatchCeiling shape, const Workers& workers);

    int unknowns() const override { return sizeOf(cost_); }
    int blocks() const override { return firstBlocks_.back() + rows_.blocks(); }
    double damping() const override { return 1e-13; }  // A few hundred roundings of a double.
    const std::vector<double>& cost() const override { return cost_; }
    std::vector<double> interiorPoint() const override;

    void apply(const std::vector<double>& x, bool withConstants,
               std::vector<Block>& result) const override;
    std::vector<double> applyTransposed(const std::vector<Block>& factors) const override;
    void reserve(TiledCholesky& matrix) const override;
    void addNormalMatrix(const std::function<BlockWeights(int)>& weights, TiledCholesky& matrix,
                         const std::stop_token& stop) const override;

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

    void numberUnknowns();
    void addTerm(ScalarRows::Row& row, int patch, int coefficient, double weight) const;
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
    const Workers& workers_;
    std::array<std::vector<Blend>, 2> blends_;
    std::deque<PatchSheet> sheets_;
    std::vector<int> firstBlocks_{0};
    ScalarRows rows_;
    std::vector<double> cost_;
};

}  // namespace splitgame
