// Linear inequalities as part of a semidefinite program. The row constant + a·x ≥ 0 is the block
// (constant + a·x)·I, and adds its scalar weight times a·aᵀ to the normal matrix.
#include "ceiling/search/scalar_rows.h"

namespace splitgame {

ScalarRows::Row& ScalarRows::add(std::initializer_list<std::pair<int, double>> terms,
                                 double constant) {
    Row& row = rows_.emplace_back(Row{.constant = constant});
    for (const auto& [unknown, factor] : terms) row.terms[unknown] += factor;
    return row;
}

void ScalarRows::apply(const std::vector<double>& x, bool withConstants,
                       std::span<Block> allBlocks) const {
    for (auto block = allBlocks.end() - blocks(); const Row& row : rows_) {
        double sum = withConstants ? row.constant : 0;
        for (const auto& [unknown, factor] : row.terms) sum += factor * x[unknown];
        *block++ = {sum, 0, sum};
    }
}

void ScalarRows::applyTransposed(std::span<const Block> allFactors,
                                 std::vector<double>& result) const {
    for (auto block = allFactors.end() - blocks(); const Row& row : rows_) {
        for (const auto& [unknown, factor] : row.terms)
            result[unknown] += factor * ((*block)[0] + (*block)[2]);
        ++block;
    }
}

void ScalarRows::reserve(TiledCholesky& matrix) const {
    for (const Row& row : rows_) {
        std::vector<int> unknowns;
        for (const auto& [unknown, factor] : row.terms) unknowns.push_back(unknown);
        matrix.reserve(unknowns);
    }
}

void ScalarRows::addNormalMatrix(const std::function<BlockWeights(int)>& weights, int firstBlock,
                                 TiledCholesky& matrix) const {
    for (int block = firstBlock; const Row& row : rows_) {
        const double weight = scalarWeight(weights(block++));
        for (auto column = row.terms.begin(); column != row.terms.end(); ++column) {
            for (auto below = column; below != row.terms.end(); ++below)
                matrix(below->first, column->first) += weight * below->second * column->second;
        }
    }
}

}  // namespace splitgame
