// A SplineProgram's linear maps x ↦ A·x and Z ↦ Aᵀ·Z, and its normal matrix Aᵀ·W·A.
//
// A is never stored. With c for a cell's 4 × 4 × 4 spline coefficients, its block (i, j, k) is
//
//     Σ over the six terms of  signs · Σ u(i, l)·w(j, m)·r(k, n)·c(l, m, n)   +   ε · factors
//
// where u, w and r are the term's Bernstein rows along each axis. The normal matrix is assembled as
// in the finite element method: each cell adds a dense 64 × 64 matrix, and a row for ε.
#include <Eigen/Core>
#include <algorithm>

#include "ceiling/search/spline_program.h"
#include "ceiling/spline_check.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// The Hessian's six terms: their factors along u, w and r, and their parts in -M11, -M12, -M22.
struct OperatorTerm {
    int u, w, r;
    Block signs;
};
constexpr std::array<OperatorTerm, 6> operatorTerms{{
    {ValueU, ValueU, CurveR, {-1, 1, -1}},
    {SlopeU, ValueU, WithSlopeU, {-2, 1, 0}},
    {ValueU, SlopeU, WithSlopeW, {0, -1, 2}},
    {CurveU, ValueU, ValueR, {-1, 0, 0}},
    {SlopeU, SlopeU, ValueR, {0, -1, 0}},
    {ValueU, CurveU, ValueR, {0, 0, -1}},
}};

using Vector4 = Eigen::Map<const Eigen::Vector4d>;
/// A cell's coefficients with (u, w) down, u fastest, and r across.
using CellMatrix = Eigen::Matrix<double, 16, 4>;

template <int rows>
std::array<std::array<Eigen::Matrix4d, 4>, rows> zeroPlanes() {
    std::array<std::array<Eigen::Matrix4d, 4>, rows> planes;
    for (auto& row : planes) row.fill(Eigen::Matrix4d::Zero());
    return planes;
}

/// Cells are worked in batches by all threads, and their results added up in a fixed order.
constexpr int batchSize = 128;

}  // namespace

std::array<int, SplineProgram::localSize> SplineProgram::unknownsOf(const Cell& cell) const {
    std::array<int, localSize> result{};
    for (int local = 0; local < localSize; ++local) {
        result[local] = unknownOf_[shape_.index(axisU_[cell.u].first + local % 4,
                                                axisU_[cell.w].first + local / 4 % 4,
                                                axisR_[cell.r].first + local / 16)];
    }
    return result;
}

Block SplineProgram::epsilonFactors(const Cell& cell, const CellBlock& block) const {
    const double restU = axisU_[cell.u].rows[block.i].ofOne[RestU] / 4,
                 restW = axisU_[cell.w].rows[block.j].ofOne[RestU] / 4;
    const std::array<double, 7>& r = axisR_[cell.r].rows[block.k].ofOne;
    return {restU * r[SquareX] + restW * r[ProductXY], 0,
            restU * r[ProductXY] + restW * r[SquareY]};
}

void SplineProgram::formsOf(const Cell& cell, const CellBlock& block,
                            std::array<double*, 3> forms) const {
    auto planes = zeroPlanes<3>();
    for (const OperatorTerm& term : operatorTerms) {
        const Eigen::Matrix4d plane =
            Vector4(axisU_[cell.u].rows[block.i].weights[term.u].data()) *
            Vector4(axisU_[cell.w].rows[block.j].weights[term.w].data()).transpose();
        const std::array<double, 4>& alongR = axisR_[cell.r].rows[block.k].weights[term.r];
        for (int entry = 0; entry < 3; ++entry) {
            if (term.signs[entry] == 0) continue;
            for (int k = 0; k < 4; ++k) planes[entry][k] += term.signs[entry] * alongR[k] * plane;
        }
    }
    for (int entry = 0; entry < 3; ++entry) {
        for (std::ptrdiff_t k = 0; k < 4; ++k)
            Eigen::Map<Eigen::Matrix4d>(forms[entry] + 16 * k) = planes[entry][k];
    }
}

void SplineProgram::applyCells(const std::vector<double>& x, std::span<Block> result) const {
    workers_.forEach(sizeOf(cells_), [&](int index) {
        const Cell& cell = cells_[index];
        const std::array<int, localSize> places = unknownsOf(cell);
        // The Hessian ignores a constant, and taking one out saves digits.
        CellMatrix local;
        for (int at = 0; at < localSize; ++at) local.data()[at] = x[places[at]] - x[places[0]];
        std::array<Eigen::Matrix4d, 4> alongR;
        int k = -1, at = cell.firstBlock;
        for (const CellBlock& block : cell.blocks) {
            for (int term = 0; term < 4 && block.k != k; ++term) {
                alongR[term].reshaped() =
                    local * Vector4(axisR_[cell.r].rows[block.k].weights[term].data());
            }
            k = block.k;
            Block value = epsilonFactors(cell, block);
            for (double& entry : value) entry *= x[epsilon_];
            for (const OperatorTerm& term : operatorTerms) {
                const double sum =
                    Vector4(axisU_[cell.u].rows[block.i].weights[term.u].data())
                        .dot(alongR[term.r] *
                             Vector4(axisU_[cell.w].rows[block.j].weights[term.w].data()));
                for (int entry = 0; entry < 3; ++entry) value[entry] += term.signs[entry] * sum;
            }
            const double scalar = value[block.form == Form::Only11 ? 0 : 2];
            result[at++] = block.form == Form::Full ? value : Block{scalar, 0, scalar};
        }
    });
}

void SplineProgram::addCellsTransposed(std::span<const Block> factors,
                                       std::span<double> result) const {
    std::vector<std::pair<CellMatrix, double>> parts(cells_.size());
    workers_.forEach(sizeOf(cells_), [&](int index) {
        const Cell& cell = cells_[index];
        auto planes = zeroPlanes<6>();
        auto& [local, epsilon] = parts[index];
        epsilon = 0;
        int at = cell.firstBlock;
        for (const CellBlock& block : cell.blocks) {
            Block factor = factors[at++];
            if (block.form == Form::Only11) factor = {factor[0] + factor[2], 0, 0};
            if (block.form == Form::Only22) factor = {0, 0, factor[0] + factor[2]};
            const auto dot = [&](const Block& other) {
                return factor[0] * other[0] + factor[1] * other[1] + factor[2] * other[2];
            };
            epsilon += dot(epsilonFactors(cell, block));
            for (const OperatorTerm& term : operatorTerms) {
                planes[block.k][term.r].noalias() +=
                    (dot(term.signs) *
                     Vector4(axisU_[cell.u].rows[block.i].weights[term.u].data())) *
                    Vector4(axisU_[cell.w].rows[block.j].weights[term.w].data()).transpose();
            }
        }
        local.setZero();
        for (int k = 0; k < sizeOf(axisR_[cell.r].rows); ++k) {
            for (int term = 0; term < 4; ++term) {
                local.noalias() += planes[k][term].reshaped() *
                                   Vector4(axisR_[cell.r].rows[k].weights[term].data()).transpose();
            }
        }
    });

    for (int index = 0; index < sizeOf(cells_); ++index) {
        const std::array<int, localSize> places = unknownsOf(cells_[index]);
        for (int at = 0; at < localSize; ++at) result[places[at]] += parts[index].first.data()[at];
        result[epsilon_] += parts[index].second;
    }
}

void SplineProgram::reserveCells(TiledCholesky& matrix) const {
    for (const Cell& cell : cells_) matrix.reserve(unknownsOf(cell));

    for (int column = 0; column < unknowns(); ++column)
        matrix.reserve(std::array{epsilon_, column});
}

void SplineProgram::addCells(const Weights& weights, TiledCholesky& matrix,
                             const std::stop_token& stop) const {
    static_assert(localSize == tileSize);
    using Column = Eigen::Matrix<double, localSize, 1>;
    struct CellSum {
        /// The negative of the cell's part, since the tile product subtracts.
        Eigen::Matrix<double, localSize, localSize> negated;
        Column withEpsilon;
        double epsilonSquared;
    };
    const auto sumCell = [&](const Cell& cell, CellSum& sum) {
        constexpr int chunk = 16;  // So many blocks go into one tile product.
        Eigen::Matrix<double, localSize, 3 * chunk> forms, weighted;
        sum.negated.setZero();
        sum.withEpsilon.setZero();
        sum.epsilonSquared = 0;
        for (int index = 0; index < sizeOf(cell.blocks); ++index) {
            const CellBlock& block = cell.blocks[index];
            BlockWeights w = weights(cell.firstBlock + index);
            if (block.form != Form::Full) {
                const int entry = block.form == Form::Only11 ? 0 : 2;
                const double scalar = scalarWeight(w);
                w = {};
                w[entry][entry] = scalar;
            }
            const int at = 3 * (index % chunk);
            formsOf(cell, block, {&forms(0, at), &forms(0, at + 1), &forms(0, at + 2)});
            const Block epsilon = epsilonFactors(cell, block);
            for (int entry = 0; entry < 3; ++entry) {
                weighted.col(at + entry) = w[entry][0] * forms.col(at) +
                                           w[entry][1] * forms.col(at + 1) +
                                           w[entry][2] * forms.col(at + 2);
                sum.epsilonSquared +=
                    epsilon[entry] * (w[entry][0] * epsilon[0] + w[entry][2] * epsilon[2]);
            }
            sum.withEpsilon += epsilon[0] * weighted.col(at) + epsilon[2] * weighted.col(at + 2);
            if (index % chunk == chunk - 1 || index + 1 == sizeOf(cell.blocks)) {
                subtractProduct(sum.negated.data(), forms.data(), weighted.data(), at + 3);
            }
        }
    };
    std::vector<CellSum> sums(batchSize);
    for (int first = 0; first < sizeOf(cells_); first += batchSize) {
        throwIfStopped(stop);
        const int count = std::min(batchSize, sizeOf(cells_) - first);
        workers_.forEach(count, [&](int index) { sumCell(cells_[first + index], sums[index]); });
        constexpr int shards = 2;  // Each writes its own columns, so they can run at once.
        workers_.forEach(shards, [&](int shard) {
            for (int index = 0; index < count; ++index) {
                const std::array<int, localSize> places = unknownsOf(cells_[first + index]);
                for (int column = 0; column < localSize; ++column) {
                    if (places[column] % shards != shard) continue;
                    for (int row = 0; row < localSize; ++row) {
                        if (places[row] >= places[column])
                            matrix(places[row], places[column]) -= sums[index].negated(row, column);
                    }
                    matrix(epsilon_, places[column]) += sums[index].withEpsilon[column];
                }
            }
        });
        for (int index = 0; index < count; ++index)
            matrix(epsilon_, epsilon_) += sums[index].epsilonSquared;
    }
}

}  // namespace splitgame
