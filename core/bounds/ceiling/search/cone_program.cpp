// Linear inequalities as part of a semidefinite program. The row constant + a·x ≥ 0 is the block
// (constant + a·x)·I, and adds its scalar weight times a·aᵀ to the normal matrix.
#include "ceiling/search/cone_program.h"

namespace splitgame {

ConeProgram::Row& ConeProgram::addRow(std::initializer_list<std::pair<int, double>> terms,
                                      double constant) {
    Row& row = rows_.emplace_back(Row{.constant = constant});
    for (const auto& [unknown, factor] : terms) row.terms[unknown] += factor;
    return row;
}

void ConeProgram::apply(const std::vector<double>& x, bool withConstants,
                        std::vector<Block>& result) const {
    result.resize(blocks());
    applyCells(x, result);
    for (auto block = result.begin() + cellBlocks_; const Row& row : rows_) {
        double sum = withConstants ? row.constant : 0;
        for (const auto& [unknown, factor] : row.terms) sum += factor * x[unknown];
        *block++ = {sum, 0, sum};
    }
}

std::vector<double> ConeProgram::applyTransposed(const std::vector<Block>& factors) const {
    std::vector<double> result(unknowns());
    addCellsTransposed(factors, result);
    for (auto block = factors.begin() + cellBlocks_; const Row& row : rows_) {
        for (const auto& [unknown, factor] : row.terms)
            result[unknown] += factor * ((*block)[0] + (*block)[2]);
        ++block;
    }
    return result;
}

void ConeProgram::reserve(TiledCholesky& matrix) const {
    reserveCells(matrix);
    for (const Row& row : rows_) {
        std::vector<int> unknowns;
        for (const auto& [unknown, factor] : row.terms) unknowns.push_back(unknown);
        matrix.reserve(unknowns);
    }
}

void ConeProgram::addNormalMatrix(const Weights& weights, TiledCholesky& matrix,
                                  const std::stop_token& stop) const {
    addCells(weights, matrix, stop);
    for (int block = cellBlocks_; const Row& row : rows_) {
        const double weight = scalarWeight(weights(block++));
        for (auto column = row.terms.begin(); column != row.terms.end(); ++column) {
            for (auto below = column; below != row.terms.end(); ++below)
                matrix(below->first, column->first) += weight * below->second * column->second;
        }
    }
}

}  // namespace splitgame
