// Turns a solution in doubles into an exact one, by a convex combination with a strictly feasible
// point: x' = (1 - t)·x + t·inside. The slack is affine in x, so x' has at least t times the slack
// of that point, which for a large enough t outweighs the rounding.
#include "ceiling/search/rounding.h"

#include <cmath>

#include "ceiling/spline_check.h"
#include "support/size.h"

namespace splitgame {

void proveNear(const ConeProgram& program, const std::vector<double>& x, int firstExponent,
               int digits, const std::function<void(const std::vector<Rational>&)>& prove) {
    const std::vector<double> inside = program.interiorPoint();
    const double scale = std::pow(10.0, digits);
    for (int exponent = firstExponent;; ++exponent) {
        std::vector<Rational> rounded;
        for (int unknown = 0; unknown < sizeOf(x); ++unknown) {
            const double mixed = std::lerp(x[unknown], inside[unknown], std::pow(10.0, exponent));
            rounded.push_back(fraction(std::round(mixed * scale), scale));
        }
        try {
            prove(rounded);
            return;
        } catch (const NotProved&) {
            if (exponent == 0) throw;
        }
    }
}

}  // namespace splitgame
