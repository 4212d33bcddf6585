#include "ceiling/patch_ceiling.h"

#include <algorithm>

#include "support/size.h"

namespace splitgame {
namespace {

/// The first of the four basis functions that live at t, and their values, after Cox and de Boor.
template <class Number>
std::pair<int, std::array<Number, 4>> basisAt(const std::vector<Number>& knots, const Number& t) {
    const int left =
        static_cast<int>(std::upper_bound(knots.begin() + 4, knots.end() - 4, t) - knots.begin()) -
        1;
    std::array<Number, 4> values{0, 0, 0, 1};
    for (int degree = 1; degree <= 3; ++degree) {
        for (int function = 4 - degree; function < 4; ++function) {
            const int index = left - 3 + function;
            const Number risen =
                values[function] * (t - knots[index]) / (knots[index + degree] - knots[index]);
            values[function - 1] += values[function] - risen;
            values[function] = risen;
        }
    }
    return {left - 3, values};
}

std::vector<double> roughly(const std::vector<Rational>& numbers) {
    std::vector<double> doubles(numbers.size());
    std::ranges::transform(numbers, doubles.begin(),
                           [](const Rational& number) { return number.get_d(); });
    return doubles;
}

}  // namespace

PatchFunction::PatchFunction(PatchCeiling ceiling) {
    for (int patch = 0; patch < 2; ++patch) {
        for (int axis = 0; axis < 3; ++axis)
            rough_[patch].knots[axis] =
                roughly(exact_[patch].knots[axis] = ceiling.knots(patch, axis));
        rough_[patch].coefficients =
            roughly(exact_[patch].coefficients = std::move(ceiling.coefficients[patch]));
    }
}

template <class Number>
Number PatchFunction::evaluate(const std::array<Spline<Number>, 2>& patches,
                               const std::array<Number, 4>& position) {
    const auto& [a, b, c, d] = position;
    Number both = std::min(a, c) + std::min(b, d);
    if (std::min(a, c) <= 0 || std::min(b, d) <= 0) return both;
    const Number leaders = std::max(a, c) + std::max(b, d);
    std::array<Number, 3> point{1 - std::min(a, c) / std::max(a, c),
                                1 - std::min(b, d) / std::max(b, d), std::max(b, d) / leaders};
    const bool isTriangle = (a < c && b < d) || (a > c && b > d);
    if (isTriangle) {
        point[1] += point[0];
        point[0] /= point[1];
    }
    const Spline<Number>& spline =
        patches[isTriangle ? PatchCeiling::Triangle : PatchCeiling::Square];
    if (point[1] >= 1 || point[2] <= spline.knots[2].front() || point[2] >= spline.knots[2].back())
        return both;
    const auto [i, first] = basisAt(spline.knots[0], point[0]);
    const auto [j, second] = basisAt(spline.knots[1], point[1]);
    const auto [k, third] = basisAt(spline.knots[2], point[2]);
    Number sum = 0;
    for (int line = 0; line < 16; ++line) {
        const int start = ((i + line / 4) * (sizeOf(spline.knots[1]) - 4) + j + line % 4) *
                              (sizeOf(spline.knots[2]) - 4) +
                          k;
        Number along = 0;
        for (int step = 0; step < 4; ++step)
            along += third[step] * spline.coefficients[start + step];
        sum += first[line / 4] * second[line % 4] * along;
    }
    return sum > 0 ? Number(both - leaders * sum) : both;
}

Rational PatchFunction::at(const Position& position) const {
    return evaluate(exact_, {position[0], position[1], position[2], position[3]});
}

double PatchFunction::approximate(const std::array<double, 4>& position) const {
    return evaluate(rough_, position);
}

}  // namespace splitgame
