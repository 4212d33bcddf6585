// A primal-dual interior-point method for a semidefinite program with 2×2 blocks:
//
//     primal:  minimise cost·x  with the slack  S = constants + A·x  positive semidefinite
//     dual:    Aᵀ·Z = cost  with Z positive semidefinite;   gap = Σ trace(S·Z)
//
// It follows the central path S·Z = μ·I in the direction of Helmberg, Kojima and Monteiro (HKM).
// With W(dS) for the symmetric part of S⁻¹·dS·Z, Newton's equations for an *aim* are
//
//     Aᵀ·W·A·dx = Aᵀ·aim - cost        dS = A·dx        dZ = aim - W(dS) - Z
//
// 1. Factorise the normal matrix Aᵀ·W·A. All directions of a step share it.
// 2. The predictor has the aim 0. The gap that it would leave sets μ.
// 3. Mehrotra's corrector aims at μ·S⁻¹, less the predictor's term of second order.
// 4. Gondzio's correctors push the blocks that would limit a longer step back towards μ.
// 5. S and Z each take a step of their own length, which stops short of the cones' boundary.
#include "ceiling/search/interior_point.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/size.h"

namespace splitgame {
namespace {

double determinant(const Block& m) {
    return m[0] * m[2] - m[1] * m[1];
}

Block inverse(const Block& m) {
    const double scale = 1 / determinant(m);
    return {m[2] * scale, -m[1] * scale, m[0] * scale};
}

Block plusMultiple(const Block& a, double factor, const Block& b) {
    return {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
}

/// The symmetric part of a·b·c.
Block symmetricProduct(const Block& a, const Block& b, const Block& c) {
    const double p = a[0] * b[0] + a[1] * b[1], q = a[0] * b[1] + a[1] * b[2];
    const double r = a[1] * b[0] + a[2] * b[1], s = a[1] * b[1] + a[2] * b[2];
    return {p * c[0] + q * c[1], (p * c[1] + q * c[2] + r * c[0] + s * c[1]) / 2,
            r * c[1] + s * c[2]};
}

/// The factors of a block's three stored entries in a trace with `m`.
Block asFactors(const Block& m) {
    return {m[0], 2 * m[1], m[2]};
}

/// One over the step along `change` at which `m` leaves the cone; at most 0 if it never does.
double boundaryRate(const Block& m, const Block& change) {
    const double halfTrace = traceOfProduct(inverse(m), change) / 2;
    return std::sqrt(std::max(0.0, halfTrace * halfTrace - determinant(change) / determinant(m))) -
           halfTrace;
}

/// inverted · (P' - P), where P is slack · dual and P' has its eigenvalues moved near `target`.
Block centringPush(const Block& inverted, const Block& slack, const Block& dual, double target) {
    constexpr double band = 0.3;  // Eigenvalues from band·target to target/band are left alone.
    const double mean = traceOfProduct(slack, dual) / 2;
    const double spread =
        std::sqrt(std::max(0.0, mean * mean - determinant(slack) * determinant(dual)));
    const auto shift = [&](double value) {
        return std::max(-target / band, std::clamp(value, band * target, target / band) - value);
    };
    const double low = shift(mean - spread), high = shift(mean + spread);
    constexpr double leastSpread = 1e-6;  // Of the target. Closer eigenvalues count as one.
    const double slope = spread > leastSpread * target ? (high - low) / (2 * spread) : 0;
    return plusMultiple(plusMultiple({}, (low + high) / 2 - slope * mean, inverted), slope,
                        symmetricProduct(inverted, slack, dual));
}

bool isInside(const Block& m) {
    return m[0] > 0 && determinant(m) > 0;
}

}  // namespace

/// Calls `function` for all blocks in parallel, and combines 0 and the results in a fixed order.
template <class Combine, class Function>
double InteriorPoint::overBlocks(Combine combine, Function function) const {
    constexpr int chunk = 4096;  // Fixed, so that rounding does not depend on the threads.
    std::vector<double> results((program_.blocks() + chunk - 1) / chunk);
    workers_.forEach(sizeOf(results), [&](int index) {
        const int end = std::min(program_.blocks(), (index + 1) * chunk);
        double result = 0;
        for (int block = index * chunk; block < end; ++block)
            result = combine(result, function(block));
        results[index] = result;
    });
    return std::accumulate(results.begin(), results.end(), 0.0, combine);
}

double InteriorPoint::bytesNeeded(double blocks, double factorEntries) {
    // The iterate and two directions hold eight Blocks for each block. The rest is an allowance.
    constexpr double baseBytes = 1e8, bytesPerBlock = 240;
    return baseBytes + bytesPerBlock * blocks + sizeof(double) * factorEntries;
}

InteriorPoint::InteriorPoint(const ConeProgram& program, const Workers& workers)
    : program_(program),
      workers_(workers),
      matrix_(program.unknowns()),
      x_(program.interiorPoint()),
      gap_(2) {
    program_.reserve(matrix_);
    matrix_.allocate();
    program_.apply(x_, true, slack_);
    for (const Block& slack : slack_)
        dual_.push_back(plusMultiple({}, gap_ / 2 / program.blocks(), inverse(slack)));
    // Only the anchors hold the ceiling up, so they start with their share of the whole cost.
    for (const int anchor : program_.anchorBlocks()) dual_[anchor] = {0.25, 0, 0.25};
}

bool InteriorPoint::resumeAt(std::vector<double> x, std::vector<Block> dual) {
    if (x.size() != x_.size() || dual.size() != dual_.size() ||
        !std::ranges::all_of(dual, isInside))
        return false;
    program_.apply(x, true, trial_.slack);
    if (!std::ranges::all_of(trial_.slack, isInside)) return false;
    x_ = std::move(x);
    dual_ = std::move(dual);
    std::swap(slack_, trial_.slack);
    gap_ = std::transform_reduce(slack_.begin(), slack_.end(), dual_.begin(), 0.0, std::plus(),
                                 traceOfProduct);
    return true;
}

double InteriorPoint::objective() const {
    return std::inner_product(x_.begin(), x_.end(), program_.cost().begin(), 0.0);
}

double InteriorPoint::progress(double firstGap, double lastGap) const {
    constexpr double almostDone = 0.99;  // 1 is kept for the exact check.
    return std::clamp(std::log(gap_ / firstGap) / std::log(lastGap / firstGap), 0.0, almostDone);
}

template <class Aim>
void InteriorPoint::findDirection(Aim aimOf, Direction& direction) const {
    direction.aim.resize(slack_.size());
    direction.slack.resize(slack_.size());
    direction.dual.resize(slack_.size());
    overBlocks(std::plus(), [&](int block) {
        direction.aim[block] = aimOf(block);
        direction.slack[block] = asFactors(direction.aim[block]);
        return 0.0;
    });
    std::vector<double> right = program_.applyTransposed(direction.slack);
    for (int unknown = 0; unknown < sizeOf(right); ++unknown)
        right[unknown] -= program_.cost()[unknown];
    direction.x = matrix_.solve(std::move(right));
    program_.apply(direction.x, false, direction.slack);

    const auto larger = [](double one, double other) { return std::max(one, other); };
    const double dualRate = overBlocks(larger, [&](int block) {
        const Block moved =
            symmetricProduct(inverse(slack_[block]), direction.slack[block], dual_[block]);
        direction.dual[block] =
            plusMultiple(plusMultiple(direction.aim[block], -1, moved), -1, dual_[block]);
        return boundaryRate(dual_[block], direction.dual[block]);
    });
    const double primalRate = overBlocks(
        larger, [&](int block) { return boundaryRate(slack_[block], direction.slack[block]); });
    constexpr double toBoundary = 0.75;  // A step goes at most this part of the way out of a cone.
    direction.primalStep = toBoundary / std::max(toBoundary, primalRate);
    direction.dualStep = toBoundary / std::max(toBoundary, dualRate);
}

double InteriorPoint::gapAfter(const Direction& direction) const {
    return overBlocks(std::plus(), [&](int block) {
        return traceOfProduct(
            plusMultiple(slack_[block], direction.primalStep, direction.slack[block]),
            plusMultiple(dual_[block], direction.dualStep, direction.dual[block]));
    });
}

bool InteriorPoint::step(const std::stop_token& stop) {
    // 1. The normal matrix.
    matrix_.clear();
    program_.addNormalMatrix(
        [this](int block) {
            const Block inverted = inverse(slack_[block]);
            return BlockWeights{asFactors(symmetricProduct(inverted, {1, 0, 0}, dual_[block])),
                                asFactors(symmetricProduct(inverted, {0, 1, 0}, dual_[block])),
                                asFactors(symmetricProduct(inverted, {0, 0, 1}, dual_[block]))};
        },
        matrix_, stop);
    for (int unknown = 0; unknown < program_.unknowns(); ++unknown)
        matrix_(unknown, unknown) *= 1 + program_.damping();
    matrix_.factorise(workers_, stop);

    // 2. The predictor.
    findDirection([](int /*block*/) { return Block{}; }, trial_);
    // Aiming low makes for short steps, so the centring stays high.
    constexpr double leastCentring = 0.6, mostCentring = 0.7;
    const double centring =
        std::clamp(std::pow(gapAfter(trial_) / gap_, 2), leastCentring, mostCentring);
    const double target = centring * gap_ / (2 * program_.blocks());
    // 3. Mehrotra's corrector.
    findDirection(
        [&](int block) {
            const Block inverted = inverse(slack_[block]);
            return plusMultiple(
                plusMultiple({}, target, inverted), -trial_.primalStep * trial_.dualStep,
                symmetricProduct(inverted, trial_.slack[block], trial_.dual[block]));
        },
        corrector_);
    // 4. Among a million blocks, a few stragglers set the step. Gondzio's correctors push just
    // those back towards the centre, and cost little beside a factorisation.
    constexpr int mostCorrections = 14;
    // Each tries for a step that is longer by this factor and this amount.
    constexpr double stretch = 1.3, ambition = 0.15;
    for (int correction = 0; correction < mostCorrections; ++correction) {
        const double primalStep = std::min(1.0, stretch * corrector_.primalStep + ambition);
        const double dualStep = std::min(1.0, stretch * corrector_.dualStep + ambition);
        findDirection(
            [&](int block) {
                const Block push = centringPush(
                    inverse(slack_[block]),
                    plusMultiple(slack_[block], primalStep, corrector_.slack[block]),
                    plusMultiple(dual_[block], dualStep, corrector_.dual[block]), target);
                return plusMultiple(corrector_.aim[block], 1 / std::max(primalStep, dualStep),
                                    push);
            },
            trial_);
        if (trial_.primalStep * trial_.dualStep <= corrector_.primalStep * corrector_.dualStep)
            break;
        std::swap(trial_, corrector_);
    }

    // 5. The step.
    std::vector<double> next = x_;
    for (int unknown = 0; unknown < sizeOf(next); ++unknown)
        next[unknown] += corrector_.primalStep * corrector_.x[unknown];
    program_.apply(next, true, trial_.slack);
    if (!std::ranges::all_of(trial_.slack, isInside)) return false;  // Rounding has taken over.
    gap_ = gapAfter(corrector_);
    x_ = std::move(next);
    std::swap(slack_, trial_.slack);
    for (int block = 0; block < program_.blocks(); ++block) {
        dual_[block] = plusMultiple(dual_[block], corrector_.dualStep, corrector_.dual[block]);
    }
    // One short step may be followed by good ones, so only a row of them ends the method.
    constexpr double shortStep = 1e-3;
    constexpr int mostShortSteps = 4;
    shortSteps_ =
        std::max(corrector_.primalStep, corrector_.dualStep) > shortStep ? 0 : shortSteps_ + 1;
    return shortSteps_ < mostShortSteps;
}

}  // namespace splitgame
