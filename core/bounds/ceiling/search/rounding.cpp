#include "ceiling/search/rounding.h"

#include <cmath>

#include "ceiling/spline_check.h"
#include "support/size.h"

namespace splitgame {

void proveNear(const ConeProgram& program, const std::vector<double>& x, int firstExponent,
               const std::function<void(const std::vector<double>&)>& roundAndProve) {
    const std::vector<double> inside = program.interiorPoint();
    for (int exponent = firstExponent;; ++exponent) {
        std::vector<double> mixed = x;
        for (int unknown = 0; unknown < sizeOf(x); ++unknown)
            mixed[unknown] = std::lerp(x[unknown], inside[unknown], std::pow(10.0, exponent));
        try {
            roundAndProve(mixed);
            return;
        } catch (const NotProved&) {
            if (exponent == 0) throw;
        }
    }
}

}  // namespace splitgame
