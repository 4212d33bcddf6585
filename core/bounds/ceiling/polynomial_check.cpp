// Decides whether a polynomial is a ceiling, by branch and bound on Bernstein coefficients.
//
// After the six anchors, each speaker gets the entries (t·p, t·(1-p)), and the other player the
// rest of the mass with the odds q. With H for the negated Hessian in the speaker's entries,
//
//     H₁₁ ≥ 0,   H₂₂ ≥ 0   and   H₁₁·H₂₂ - H₁₂² ≥ 0        for all t, p and q in [0, 1]
//
// is concavity. A box is proved if no coefficient is negative, refuted if a corner is, and
// otherwise halved by de Casteljau's algorithm. Near a refuting corner, a split is built and
// checked exactly.
#include "ceiling/polynomial_check.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "support/size.h"

namespace splitgame {
namespace {

using CubePoint = std::array<Rational, 3>;

/// The Bernstein coefficients of a polynomial in three variables on a box, times a positive
/// number. The polynomial lies between the least and the greatest, and has those of the corners.
class BernsteinBox {
public:
    explicit BernsteinBox(const Polynomial& polynomial) : low_{0, 0, 0}, high_{1, 1, 1} {
        for (int axis = 0; axis < 3; ++axis) sizes_[axis] = polynomial.degreeIn(axis) + 1;
        std::vector<Rational> scaled(static_cast<std::size_t>(sizes_[0]) * stride(0));
        Integer common = 1;
        for (const auto& [powers, coefficient] : polynomial.terms()) {
            Rational& entry = scaled[powers[0] * stride(0) + powers[1] * stride(1) + powers[2]] =
                coefficient;
            for (int axis = 0; axis < 3; ++axis) entry /= binomial(sizes_[axis] - 1, powers[axis]);
            common = lcm(common, entry.get_den());
        }
        for (const Rational& entry : scaled) values_.push_back(floorOf(entry * common));
        for (int axis = 0; axis < 3; ++axis) {
            forEachLine(axis, [&](int first, int step) {
                for (int pass = 1; pass < sizes_[axis]; ++pass) {
                    for (int i = sizes_[axis] - 1; i >= pass; --i)
                        values_[first + i * step] += values_[first + (i - 1) * step];
                }
            });
        }
    }

    int size() const { return sizeOf(values_); }
    bool isNonNegative() const {
        return std::ranges::all_of(values_, [](const Integer& value) { return value >= 0; });
    }

    std::optional<CubePoint> negativeCorner() const {
        for (int corner = 0; corner < 8; ++corner) {
            CubePoint point;
            int index = 0;
            for (int axis = 0; axis < 3; ++axis) {
                const bool high = (corner >> axis & 1) == 1;
                point[axis] = high ? high_[axis] : low_[axis];
                index += high ? (sizes_[axis] - 1) * stride(axis) : 0;
            }
            if (values_[index] < 0) return point;
        }
        return std::nullopt;
    }

    /// De Casteljau's algorithm across the longest side along which the polynomial varies.
    std::array<BernsteinBox, 2> halves() const {
        const auto length = [this](int axis) {
            return sizes_[axis] > 1 ? Rational(high_[axis] - low_[axis]) : Rational(0);
        };
        const int axis = std::ranges::max({0, 1, 2}, {}, length), degree = sizes_[axis] - 1;
        std::array<BernsteinBox, 2> parts{*this, *this};
        parts[0].high_[axis] = parts[1].low_[axis] = (low_[axis] + high_[axis]) / 2;
        std::vector<Integer> sums(degree + 1);
        forEachLine(axis, [&](int first, int step) {
            for (int i = 0; i <= degree; ++i) sums[i] = values_[first + i * step];
            for (int pass = 0; pass <= degree; ++pass) {
                const int left = degree - pass;
                parts[0].values_[first + pass * step] = sums[0] << left;
                parts[1].values_[first + left * step] = sums[left] << left;
                for (int i = 0; i < left; ++i) sums[i] += sums[i + 1];
            }
        });
        return parts;
    }

private:
    int stride(int axis) const { return axis == 2 ? 1 : stride(axis + 1) * sizes_[axis + 1]; }

    template <class Visit>
    void forEachLine(int axis, Visit visit) const {
        const int step = stride(axis);
        for (int first = 0; first < size(); ++first) {
            if (first / step % sizes_[axis] == 0) visit(first, step);
        }
    }

    CubePoint low_;
    CubePoint high_;
    std::array<int, 3> sizes_{};
    std::vector<Integer> values_;
};

struct Sign {
    bool provedNonNegative = false;
    std::optional<CubePoint> negativeAt;
};

Sign signOnCube(const Polynomial& polynomial, const std::stop_token& stop) {
    // The work limit, in coefficients. A small box counts for more, since it has costs of its own.
    constexpr int mostCoefficients = 1'500'000, leastPerBox = 100;
    std::deque<BernsteinBox> open{BernsteinBox(polynomial)};
    for (int seen = 0; !open.empty() && seen < mostCoefficients; open.pop_front()) {
        throwIfStopped(stop);
        const BernsteinBox& box = open.front();
        seen += std::max(leastPerBox, box.size());
        if (box.isNonNegative()) continue;
        if (std::optional<CubePoint> corner = box.negativeCorner())
            return {false, std::move(corner)};
        for (BernsteinBox& half : box.halves()) open.push_back(std::move(half));
    }
    return {open.empty(), std::nullopt};
}

/// The planes in which one player can split: the speaker has t·p and t·(1-p), and the other player
/// has the rest of the mass with odds q.
class SpeakerPlanes {
public:
    SpeakerPlanes(const Polynomial& polynomial, int speaker)
        : polynomial_(polynomial), speaker_(speaker) {
        const Polynomial one(1), x = Polynomial::variable(0), y = Polynomial::variable(1),
                                 q = Polynomial::variable(2);
        std::array<Polynomial, 4> entries{x, y, q * (one - x - y), (one - q) * (one - x - y)};
        if (speaker == 1) std::ranges::rotate(entries, entries.begin() + 2);
        const Polynomial negated = Polynomial() - polynomial.substituted(entries);
        for (int entry = 0; entry < 3; ++entry) {
            hessian_[entry] = negated.derivative(entry / 2)
                                  .derivative((entry + 1) / 2)
                                  .substituted({x * y, x * (one - y), q, {}});
        }
    }

    /// The polynomial is concave in these planes if and only if all three are never negative.
    std::array<Polynomial, 3> conditions() const {
        return {hessian_[0], hessian_[2], hessian_[0] * hessian_[2] - hessian_[1] * hessian_[1]};
    }

    /// A small split in a convex direction, at the simplest point near `corner` that has one.
    std::optional<Split> refutingSplit(const CubePoint& corner) const {
        constexpr int mostFineness = 80;  // In binary places; after that the corner is given up.
        for (int fineness = 2; fineness < mostFineness; ++fineness) {
            const Rational reach = Rational(1) >> fineness;
            std::array<Rational, 4> at;
            for (int axis = 0; axis < 3; ++axis) {
                at[axis] = simplestBetween(std::max<Rational>(corner[axis] - reach, reach / 2),
                                           std::min<Rational>(corner[axis] + reach, 1 - reach / 2));
            }
            const Rational h11 = hessian_[0](at), h12 = hessian_[1](at), h22 = hessian_[2](at);
            std::array<Rational, 2> direction{1, 0};
            if (h11 >= 0 && h22 < 0) direction = {0, 1};
            if (h11 >= 0 && h22 >= 0) {
                if (h11 * h22 >= h12 * h12) continue;
                direction = {simplestSlope(h11, h12, h22), 1};
            }
            if (std::optional<Split> split = splitAlong(at, direction)) return split;
        }
        return std::nullopt;
    }

private:
    /// A simple x with h11·x² + 2·h12·x + h22 < 0, given that there is one.
    static Rational simplestSlope(const Rational& h11, const Rational& h12, const Rational& h22) {
        const Rational best = h11 == 0 ? Rational((h22 + 1) / abs(h12)) : Rational(abs(h12) / h11);
        const Rational depth = h22 + best * (h11 * best - 2 * abs(h12));
        for (Rational reach = best;; reach /= 2) {
            const Rational x = simplestBetween(best - reach, best + reach);
            if (h22 + x * (h11 * x - 2 * abs(h12)) <= depth / 2) return h12 > 0 ? Rational(-x) : x;
        }
    }

    std::optional<Split> splitAlong(const std::array<Rational, 4>& at,
                                    const std::array<Rational, 2>& direction) const {
        const auto positionAt = [&](const Rational& step) -> std::optional<Position> {
            const Rational x = at[0] * at[1] + step * direction[0],
                           y = at[0] * (1 - at[1]) + step * direction[1];
            if (x < 0 || y < 0 || x + y > 1) return std::nullopt;
            std::vector<Rational> entries{x, y, at[2] * (1 - x - y), (1 - at[2]) * (1 - x - y)};
            if (speaker_ == 1) std::ranges::rotate(entries, entries.begin() + 2);
            return Position(entries);
        };
        // A short enough step works, so this only limits the work.
        constexpr int mostHalvings = 400;
        for (int halvings = 1; halvings < mostHalvings; ++halvings) {
            const Rational step = Rational(1) >> halvings;
            const std::optional<Position> left = positionAt(step), right = positionAt(-step),
                                          middle = positionAt(0);
            if (!left || !right || !middle) continue;
            if (polynomialAt(polynomial_, *left) + polynomialAt(polynomial_, *right) >
                2 * polynomialAt(polynomial_, *middle)) {
                return Split(middle->scaled(2), {*left, *right}).inWholeNumbers();
            }
        }
        return std::nullopt;
    }

    const Polynomial& polynomial_;
    int speaker_;
    /// The entries 11, 12 and 22 of the negated Hessian, in t, p and q.
    std::array<Polynomial, 3> hessian_;
};

}  // namespace

Rational polynomialAt(const Polynomial& polynomial, const Position& position) {
    if (position.isZero()) return 0;
    std::array<Rational, 4> portions;
    for (int entry = 0; entry < 4; ++entry)
        portions[entry] = fraction(position.counts()[entry], position.totalCount());
    return position.mass() * polynomial(portions);
}

PolynomialVerdict checkPolynomial(const Polynomial& polynomial, const std::stop_token& stop) {
    PolynomialVerdict verdict{PolynomialVerdict::Refuted,
                              polynomialAt(polynomial, Position::uniform(2)) / 4};
    for (const Position& anchor :
         {Position{1, 0, 1, 0}, Position{0, 1, 0, 1}, Position{1, 0, 0, 0}, Position{0, 1, 0, 0},
          Position{0, 0, 1, 0}, Position{0, 0, 0, 1}}) {
        if (polynomialAt(polynomial, anchor) >= anchor.stopPayoff()) continue;
        verdict.anchor = anchor;
        verdict.explanation = fmt::format(
            "Refuted at the anchor {}: stopping pays {} there, but the polynomial allows only {}.",
            anchor.text(), anchor.stopPayoff().get_str(),
            shortText(polynomialAt(polynomial, anchor), 20));
        return verdict;
    }
    bool proved = true;
    for (int speaker = 0; speaker < 2; ++speaker) {
        const SpeakerPlanes planes(polynomial, speaker);
        for (const Polynomial& condition : planes.conditions()) {
            const Sign sign = signOnCube(condition, stop);
            proved = proved && sign.provedNonNegative;
            verdict.split = sign.negativeAt ? planes.refutingSplit(*sign.negativeAt) : std::nullopt;
            if (!verdict.split) continue;
            const Split& split = *verdict.split;
            const Rational excess = polynomialAt(polynomial, split.parts()[0]) +
                                    polynomialAt(polynomial, split.parts()[1]) -
                                    polynomialAt(polynomial, split.whole());
            verdict.explanation = fmt::format(
                "Refuted: {} can be split into {}, and the polynomial rates those parts {} higher "
                "than the whole.",
                split.whole().text(), split.partsText(), shortText(excess));
            return verdict;
        }
    }
    verdict.outcome = proved ? PolynomialVerdict::Proved : PolynomialVerdict::Undecided;
    verdict.explanation =
        proved ? fmt::format("Proved: no protocol succeeds with a probability above {}.",
                             verdict.atStart.get_str())
               : "Could not decide: the anchors hold and no refuting split was found, but "
                 "concavity was not proved.";
    return verdict;
}

}  // namespace splitgame
