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

void subtractTileProduct(double* result, const double* left, const double* right, int depth) {
    const hn::CappedTag<double, 8> doubles;
    // As many sums as the registers hold.
    constexpr std::ptrdiff_t down = HWY_MAX_BYTES >= 64 ? 4 : 2, across = 4, tile = tileSize;
    const auto lanes = static_cast<std::ptrdiff_t>(hn::Lanes(doubles));
    for (std::ptrdiff_t row = 0; row < tile; row += down * lanes) {
        for (std::ptrdiff_t column = 0; column < tile; column += across) {
            hn::Vec<decltype(doubles)> sums[down * across];
#pragma GCC unroll 16
            for (auto& sum : sums) sum = hn::Zero(doubles);
            for (std::ptrdiff_t step = 0; step < depth; ++step) {
#pragma GCC unroll 16
                for (std::ptrdiff_t at = 0; at < down * across; ++at) {
                    sums[at] = hn::MulAdd(
                        hn::LoadU(doubles, left + step * tile + row + at % down * lanes),
                        hn::Set(doubles, right[step * tile + column + at / down]), sums[at]);
                }
            }
#pragma GCC unroll 16
            for (std::ptrdiff_t at = 0; at < down * across; ++at) {
                double* target = result + (column + at / down) * tile + row + at % down * lanes;
                hn::StoreU(hn::Sub(hn::LoadU(doubles, target), sums[at]), doubles, target);
            }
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
