// The matrix product C ← C - A·Bᵀ (GEMM), as a register-blocked kernel: two vectors of rows by four
// columns are summed in registers over the whole depth, and only then subtracted.
#include "ceiling/search/tile_product.h"

#include <cstddef>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "ceiling/search/tile_product.cpp"
#include <hwy/foreach_target.h>
// Must follow foreach_target.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace splitgame::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::CappedTag<double, 8>;
using DoubleVector = hn::Vec<Doubles>;

HWY_INLINE void addProducts(DoubleVector upper, DoubleVector lower, double factor,
                            DoubleVector& upperSum, DoubleVector& lowerSum) {
    const DoubleVector spread = hn::Set(Doubles(), factor);
    upperSum = hn::MulAdd(upper, spread, upperSum);
    lowerSum = hn::MulAdd(lower, spread, lowerSum);
}

HWY_INLINE void subtractSums(double* column, DoubleVector upperSum, DoubleVector lowerSum) {
    double* below = column + hn::Lanes(Doubles());
    hn::StoreU(hn::Sub(hn::LoadU(Doubles(), column), upperSum), Doubles(), column);
    hn::StoreU(hn::Sub(hn::LoadU(Doubles(), below), lowerSum), Doubles(), below);
}

void subtractTileProduct(double* result, const double* left, const double* right, int depth) {
    constexpr std::ptrdiff_t tile = tileSize;
    const auto lanes = static_cast<std::ptrdiff_t>(hn::Lanes(Doubles()));
    for (std::ptrdiff_t row = 0; row < tile; row += 2 * lanes) {
        for (std::ptrdiff_t column = 0; column < tile; column += 4) {
            // Eight sums keep the multipliers busy. Each has a name, since vectors whose length
            // is known only at run time, as with SVE, cannot be kept in an array.
            const DoubleVector zero = hn::Zero(Doubles());
            DoubleVector upper0 = zero, upper1 = zero, upper2 = zero, upper3 = zero;
            DoubleVector lower0 = zero, lower1 = zero, lower2 = zero, lower3 = zero;
            for (std::ptrdiff_t step = 0; step < depth; ++step) {
                const DoubleVector upper = hn::LoadU(Doubles(), left + step * tile + row);
                const DoubleVector lower = hn::LoadU(Doubles(), left + step * tile + row + lanes);
                const double* factors = right + step * tile + column;
                addProducts(upper, lower, factors[0], upper0, lower0);
                addProducts(upper, lower, factors[1], upper1, lower1);
                addProducts(upper, lower, factors[2], upper2, lower2);
                addProducts(upper, lower, factors[3], upper3, lower3);
            }
            double* corner = result + column * tile + row;
            subtractSums(corner, upper0, lower0);
            subtractSums(corner + tile, upper1, lower1);
            subtractSums(corner + 2 * tile, upper2, lower2);
            subtractSums(corner + 3 * tile, upper3, lower3);
        }
    }
}

}  // namespace splitgame::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace splitgame {

HWY_EXPORT(subtractTileProduct);

void subtractProduct(double* result, const double* left, const double* right, int depth) {
    HWY_DYNAMIC_DISPATCH(subtractTileProduct)(result, left, right, depth);
}

}  // namespace splitgame
#endif
