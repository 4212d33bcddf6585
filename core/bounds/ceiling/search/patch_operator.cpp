// A PatchProgram's linear maps x ↦ A·x and Z ↦ Aᵀ·Z, and its normal matrix Aᵀ·W·A.
//
// A is never stored. It is the blend from the unknowns to the spline coefficients, followed by each
// condition's PatchSheet. The normal matrix is assembled as in the finite element method: a cell's
// blocks depend on only 64 coefficients, so each cell adds a dense 64 × 64 matrix.
#include <algorithm>

#include "ceiling/search/patch_program.h"
#include "support/errors.h"

namespace splitgame {
namespace {

constexpr int cellSize = PatchSheet::cellSize;
static_assert(cellSize == tileSize);
using LocalNormalMatrix = std::array<double, std::size_t{cellSize} * cellSize>;

/// Minus the cell's part of Aᵀ·weights·A, in its coefficients.
void subtractCell(const PatchSheet& sheet, const PatchSheet::Cell& cell, int firstBlock,
                  const std::function<BlockWeights(int)>& weights, LocalNormalMatrix& sum) {
    // As many blocks at a time as keep both factors in the first cache.
    constexpr int mostDepth = 30;
    alignas(64) std::array<double, std::size_t{mostDepth} * cellSize> forms{}, weighted{};
    int depth = 0;
    for (int i = cell[0].first; i < cell[0].second; ++i) {
        for (int j = cell[1].first; j < cell[1].second; ++j) {
            for (int k = cell[2].first; k < cell[2].second; ++k) {
                const int start = depth * cellSize;
                sheet.formsOf({i, j, k}, &forms[start]);
                const BlockWeights own = weights(firstBlock + sheet.blockAt({i, j, k}));
                for (int entry = 0; entry < 3; ++entry) {
                    for (int place = start; place < start + cellSize; ++place) {
                        weighted[place + entry * cellSize] =
                            own[entry][0] * forms[place] + own[entry][1] * forms[place + cellSize] +
                            own[entry][2] * forms[place + 2 * cellSize];
                    }
                }
                depth += 3;
                if (depth == mostDepth)
                    subtractProduct(sum.data(), forms.data(), weighted.data(),
                                    std::exchange(depth, 0));
            }
        }
    }
    subtractProduct(sum.data(), forms.data(), weighted.data(), depth);
}

}  // namespace

void PatchProgram::applyCells(const std::vector<double>& x, std::span<Block> result) const {
    std::array<std::vector<double>, 2> coefficients;
    for (int patch = 0; patch < 2; ++patch) {
        for (const Blend& blend : blends_[patch])
            coefficients[patch].push_back(blend.weights[0] * x[blend.unknowns[0]] +
                                          blend.weights[1] * x[blend.unknowns[1]]);
    }
    for (int index = 0; const PatchSheet& sheet : sheets_) {
        Block* const own = &result[firstBlocks_[index++]];
        workers_.forEach(sizeOf(sheet.rows(0)),
                         [&](int row) { sheet.apply(row, coefficients[sheet.patch()], own); });
    }
}

void PatchProgram::addCellsTransposed(std::span<const Block> factors,
                                      std::span<double> result) const {
    // A fixed number of sums, so that rounding does not depend on the threads.
    constexpr int tasks = 8;

    for (int index = 0; const PatchSheet& sheet : sheets_) {
        const Block* const own = &factors[firstBlocks_[index++]];
        const std::vector<Blend>& blends = blends_[sheet.patch()];
        std::vector sums(tasks, std::vector<double>(blends.size()));
        workers_.forEach(tasks, [&](int task) {
            for (int row = task; row < sizeOf(sheet.rows(0)); row += tasks)
                sheet.addTransposed(row, own, sums[task]);
        });
        for (int coefficient = 0; coefficient < sizeOf(blends); ++coefficient) {
            double all = 0;
            for (const std::vector<double>& sum : sums) all += sum[coefficient];
            for (int part = 0; part < 2; ++part)
                result[blends[coefficient].unknowns[part]] +=
                    blends[coefficient].weights[part] * all;
        }
    }
}

std::vector<PatchProgram::Share> PatchProgram::sharesOf(const PatchSheet& sheet,
                                                        const PatchSheet::Cell& cell) const {
    std::vector<Share> shares;
    for (int place = 0; const int coefficient :
                        sheet.coefficientsOf({cell[0].first, cell[1].first, cell[2].first})) {
        const Blend& blend = blends_[sheet.patch()][coefficient];
        for (int part = 0; part < 2; ++part) {
            if (blend.weights[part] != 0)
                shares.push_back({blend.unknowns[part], place, blend.weights[part]});
        }
        ++place;
    }
    std::ranges::stable_sort(shares, std::greater(), &Share::unknown);
    return shares;
}

void PatchProgram::reserveCells(TiledCholesky& matrix) const {
    for (const PatchSheet& sheet : sheets_) {
        for (const PatchSheet::Cell& cell : sheet.cells()) {
            std::vector<int> unknowns;
            for (const Share& share : sharesOf(sheet, cell)) unknowns.push_back(share.unknown);
            matrix.reserve(unknowns);
        }
    }
}

void PatchProgram::addCells(const Weights& weights, TiledCholesky& matrix,
                            const std::stop_token& stop) const {
    // Threads share so many cells, which are then added in a fixed order.
    constexpr int batch = 32;
    std::vector<LocalNormalMatrix> sums(batch);
    for (int index = 0; index < sizeOf(sheets_); ++index) {
        const PatchSheet& sheet = sheets_[index];
        for (int first = 0; first < sizeOf(sheet.cells()); first += batch) {
            throwIfStopped(stop);
            const int count = std::min(batch, sizeOf(sheet.cells()) - first);
            workers_.forEach(count, [&](int own) {
                sums[own].fill(0);
                subtractCell(sheet, sheet.cells()[first + own], firstBlocks_[index], weights,
                             sums[own]);
            });
            for (int own = 0; own < count; ++own) {
                const std::vector<Share> shares = sharesOf(sheet, sheet.cells()[first + own]);
                for (const Share& column : shares) {
                    for (auto row = shares.begin();
                         row != shares.end() && row->unknown >= column.unknown; ++row)
                        matrix(row->unknown, column.unknown) -=
                            row->weight * column.weight *
                            sums[own][column.place * cellSize + row->place];
                }
            }
        }
    }
}

}  // namespace splitgame
