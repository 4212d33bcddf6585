#pragma once

namespace splitgame {

inline constexpr int tileSize = 64;

/// result -= left · rightᵀ, where `result` is a tile and the factors have `depth` columns of a
/// tile's height, all column by column. Eigen would use only the vectors of the oldest processor;
/// this uses the widest that the running one has.
void subtractProduct(double* result, const double* left, const double* right, int depth);

}  // namespace splitgame
