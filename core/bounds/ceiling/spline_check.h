#pragma once

#include <functional>
#include <stop_token>

#include "ceiling/spline_ceiling.h"
#include "support/errors.h"

namespace splitgame {

class NotProved : public InputError {
public:
    explicit NotProved(const std::string& reason) : InputError("not proved: " + reason) {}
};

/// Checks the knots and the number of coefficients only. Throws NotProved.
void checkCeilingShape(const SplineCeiling& ceiling);

/// The upper bound on the success probability that the ceiling proves. Throws NotProved with the
/// condition that fails. Exact throughout, and it uses nothing of the code that finds ceilings;
/// spline_check.cpp proves that its conditions suffice. `report` hears from any thread what part
/// of the work is done.
Rational proveCeiling(const SplineCeiling& ceiling, int threads = 0,
                      const std::stop_token& stop = {},
                      const std::function<void(double)>& report = {});

/// The factors of the Hessian's terms along one axis: f, (1-u)·f', (1-u)²·f'' and (1-u)·f along
/// u and w, in degree 3; and those listed in `HessianTermR` along r, in degree 5.
enum HessianTermU : std::uint8_t { ValueU, SlopeU, CurveU, RestU };
enum HessianTermR : std::uint8_t {
    ValueR,
    CurveR,
    WithSlopeU,
    WithSlopeW,
    SquareX,
    ProductXY,
    SquareY
};
std::vector<std::vector<std::array<Rational, 4>>> hessianRowsU(const SplineCell& cell);
std::vector<std::vector<std::array<Rational, 4>>> hessianRowsR(const SplineCell& cell);

}  // namespace splitgame
