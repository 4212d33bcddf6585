#pragma once

#include <map>
#include <span>

#include "ceiling/search/cone_program.h"

namespace splitgame {

/// The weight of a block that is a multiple of the identity.
inline double scalarWeight(const BlockWeights& weights) {
    return weights[0][0] + weights[0][2] + weights[2][0] + weights[2][2];
}

/// A cone program's plain inequalities, each of which says that a sum is at least 0. They are its
/// last blocks. Each function adds their part to that of ConeProgram with the same name.
class ScalarRows {
public:
    struct Row {
        /// The factor of each unknown.
        std::map<int, double> terms;
        double constant = 0;
    };

    /// The factors of an unknown that comes twice are summed, as where two places are mirror
    /// images.
    Row& add(std::initializer_list<std::pair<int, double>> terms, double constant);
    int blocks() const { return static_cast<int>(rows_.size()); }

    void apply(const std::vector<double>& x, bool withConstants, std::span<Block> allBlocks) const;
    void applyTransposed(std::span<const Block> allFactors, std::vector<double>& result) const;
    void reserve(TiledCholesky& matrix) const;
    void addNormalMatrix(const std::function<BlockWeights(int)>& weights, int firstBlock,
                         TiledCholesky& matrix) const;

private:
    std::vector<Row> rows_;
};

}  // namespace splitgame
