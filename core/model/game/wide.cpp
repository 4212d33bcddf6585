#include "game/wide.h"

#include <array>

namespace splitgame {
namespace {

static_assert(GMP_NUMB_BITS == 64);

mp_limb_t lowLimb(Wide value) {
    return static_cast<mp_limb_t>(value);
}

mp_limb_t highLimb(Wide value) {
    return static_cast<mp_limb_t>(value >> GMP_NUMB_BITS);
}

}  // namespace

Integer toInteger(Wide value) {
    const std::array limbs{lowLimb(value), highLimb(value)};
    mpz_t view;
    return Integer(mpz_roinit_n(view, limbs.data(), limbs.size()));
}

Fixed wideFixedBelow(Wide numerator, Wide denominator) {
    if (highLimb(denominator) == 0) return lowLimb((numerator << fixedBits) / denominator);
    const std::array top{lowLimb(numerator << fixedBits), highLimb(numerator << fixedBits),
                         lowLimb(numerator >> (2 * GMP_NUMB_BITS - fixedBits))};
    const std::array bottom{lowLimb(denominator), highLimb(denominator)};
    std::array<mp_limb_t, 2> quotient{}, rest{};
    mpn_tdiv_qr(quotient.data(), rest.data(), 0, top.data(), 3, bottom.data(), 2);
    return quotient[0];
}

}  // namespace splitgame
