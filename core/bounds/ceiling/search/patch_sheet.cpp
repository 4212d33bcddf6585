// One condition's Bernstein coefficients as a linear map of the spline coefficients c, in doubles.
// An entry of the block in the rows (i, j, k) is a sum over the condition's pieces of
//
//     Σ over l of  alongZ(k, l) · Σ over m and n of  plane(i, j, m, n) · c(m, n, l)
//
// where l, m and n each run over the cell's four basis functions. The inner sum serves all k, which
// is the sum factorisation that is usual for tensor products.
#include "ceiling/search/patch_sheet.h"

#include <algorithm>

namespace splitgame {
namespace {

std::array<double, 4> asDoubles(const std::array<Rational, 4>& row) {
    return {row[0].get_d(), row[1].get_d(), row[2].get_d(), row[3].get_d()};
}

}  // namespace

PatchSheet::PatchSheet(const PatchCeiling& shape, const PatchCondition& condition)
    : condition_(condition) {
    const std::array<std::vector<SplineCell>, 3> cells = cellsToTest(shape, condition);
    std::array<std::vector<std::pair<int, int>>, 3> ranges;
    for (int axis = 0; axis < 3; ++axis) {
        counts_[axis] = shape.count(patch(), axis);
        for (int cell = 0; cell < sizeOf(cells[axis]); ++cell) {
            // At the triangle's tip, two rows of the Hessians are 0 whatever the unknowns are.
            const bool isAtTip = axis == 1 && cell == 0 && condition.isSymmetric;
            const int from = sizeOf(rows_[axis]),
                      end = condition.degrees[axis] + (cell + 1 == sizeOf(cells[axis]) ? 1 : 0);
            for (int step = isAtTip ? 2 : 0; step < end; ++step)
                rows_[axis].push_back({cell, cells[axis][cell].first, step});
            ranges[axis].emplace_back(from, sizeOf(rows_[axis]));
        }
    }
    for (const auto& third : ranges[2]) {
        for (const auto& first : ranges[0]) {
            for (const auto& second : ranges[1]) cells_.push_back({first, second, third});
        }
    }
    for (const Row& row : rows_[2]) {
        for (const PatchCondition::Piece& piece : condition.pieces)
            formsAlongZ_.push_back(asDoubles(
                rowsAlongZ(cells[2][row.cell], piece.alongZ, condition.degrees[2])[row.step]));
    }
    addPlaneForms(cells);
}

void PatchSheet::addPlaneForms(const std::array<std::vector<SplineCell>, 3>& cells) {
    std::array<std::vector<std::map<std::pair<int, int>, std::array<double, 4>>>, 2> weights;
    for (int axis = 0; axis < 2; ++axis) {
        for (const Row& row : rows_[axis]) {
            auto& own = weights[axis].emplace_back();
            for (const auto& [form, rows] : rowsInPlane(cells[axis][row.cell], condition_, axis))
                own[form] = asDoubles(rows[row.step]);
        }
    }
    for (const auto& first : weights[0]) {
        for (const auto& second : weights[1]) {
            for (const PatchCondition::Piece& piece : condition_.pieces) {
                PlaneForm& form = planeForms_.emplace_back();
                for (const auto& [term, factor] : piece.inPlane.terms()) {
                    const std::array<double, 4>&down = first.at({term[0], term[2]}),
                                             &across = second.at({term[1], term[3]});
                    for (int place = 0; place < 16; ++place)
                        form[place] += factor.get_d() * down[place / 4] * across[place % 4];
                }
            }
        }
    }
}

void PatchSheet::apply(int row, const std::vector<double>& coefficients, Block* blocks) const {
    const int pieces = sizeOf(condition_.pieces), layers = rows_[2].back().first + 4,
              thirds = sizeOf(rows_[2]);
    std::vector<double> line(layers);
    for (int second = 0; second < sizeOf(rows_[1]); ++second) {
        Block* const own = blocks + blockAt({row, second, 0});
        std::fill_n(own, thirds, Block{});
        for (int piece = 0; piece < pieces; ++piece) {
            std::ranges::fill(line, 0);
            for (int place = 0; place < 16; ++place) {
                const double weight = planeFormsAt(row, second)[piece][place];
                const double* const source = &coefficients[lineAt(row, second, place)];
                for (int layer = 0; layer < layers; ++layer) line[layer] += weight * source[layer];
            }
            const int entry = condition_.pieces[piece].entry;
            for (int third = 0; third < thirds; ++third) {
                const std::array<double, 4>& form = formsAlongZ_[third * pieces + piece];
                const double* const near = &line[rows_[2][third].first];
                own[third][entry] += (form[0] * near[0] + form[1] * near[1]) +
                                     (form[2] * near[2] + form[3] * near[3]);
            }
        }
    }
}

void PatchSheet::addTransposed(int row, const Block* factors,
                               std::vector<double>& coefficients) const {
    const int pieces = sizeOf(condition_.pieces), layers = rows_[2].back().first + 4;
    std::vector<double> line(layers);
    for (int second = 0; second < sizeOf(rows_[1]); ++second) {
        const Block* const own = factors + blockAt({row, second, 0});
        for (int piece = 0; piece < pieces; ++piece) {
            std::ranges::fill(line, 0);
            const int entry = condition_.pieces[piece].entry;
            std::array<double, 4> sums{};
            for (int third = 0; third < sizeOf(rows_[2]); ++third) {
                for (int step = 0; step < 4; ++step)
                    sums[step] += formsAlongZ_[third * pieces + piece][step] * own[third][entry];
                if (third + 1 < sizeOf(rows_[2]) && rows_[2][third + 1].step > 0) continue;
                for (int step = 0; step < 4; ++step)
                    line[rows_[2][third].first + step] += std::exchange(sums[step], 0);
            }
            for (int place = 0; place < 16; ++place) {
                const double weight = planeFormsAt(row, second)[piece][place];
                double* const target = &coefficients[lineAt(row, second, place)];
                for (int layer = 0; layer < layers; ++layer) target[layer] += weight * line[layer];
            }
        }
    }
}

std::array<int, PatchSheet::cellSize> PatchSheet::coefficientsOf(std::array<int, 3> row) const {
    std::array<int, cellSize> indices{};
    for (int place = 0; place < cellSize; ++place)
        indices[place] = lineAt(row[0], row[1], place % 16) + rows_[2][row[2]].first + place / 16;
    return indices;
}

void PatchSheet::formsOf(std::array<int, 3> row, double* forms) const {
    std::fill_n(forms, 3 * cellSize, 0.0);
    for (int piece = 0; piece < sizeOf(condition_.pieces); ++piece) {
        const PlaneForm plane = planeFormsAt(row[0], row[1])[piece];
        double* target = forms + std::ptrdiff_t{cellSize} * condition_.pieces[piece].entry;
        for (const double weight : formsAlongZ_[row[2] * condition_.pieces.size() + piece]) {
            for (int place = 0; place < 16; ++place) target[place] += weight * plane[place];
            target += 16;
        }
    }
}

}  // namespace splitgame
