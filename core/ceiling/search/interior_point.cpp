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

double traceOfProduct(const Block& a, const Block& b) {
    return a[0] * b[0] + 2 * a[1] * b[1] + a[2] * b[2];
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
    return {p * c[0] + q * c[1], (p * c[1] + q * c[2] + r * c[0] + s * c[1]) / 2, r * c[1] + s * c[2]};
}

/// The factors of a block's three stored entries in a trace with `m`.
Block asFactors(const Block& m) {
    return {m[0], 2 * m[1], m[2]};
}

/// One over the step along `change` at which `m` leaves the cone; at most 0 if it never does.
double boundaryRate(const Block& m, const Block& change) {
    const double halfTrace = traceOfProduct(inverse(m), change) / 2;
    return std::sqrt(std::max(0.0, halfTrace * halfTrace - determinant(change) / determinant(m))) - halfTrace;
}

bool isInside(const Block& m) {
    return m[0] > 0 && determinant(m) > 0;
}

}  // namespace

/// Calls `function(first, last)` on all blocks in parallel, and lists the results in order.
template <class Function>
std::vector<double> InteriorPoint::overChunks(Function function) const {
    constexpr int chunk = 4096;
    std::vector<double> results((program_.blocks() + chunk - 1) / chunk);
    workers_.forEach(sizeOf(results), [&](int index) {
        results[index] = function(index * chunk, std::min(program_.blocks(), (index + 1) * chunk));
    });
    return results;
}

InteriorPoint::InteriorPoint(const ConeProgram& program, const Workers& workers)
    : program_(program), workers_(workers), matrix_(program.unknowns()), x_(program.interiorPoint()), gap_(2) {
    program_.reserve(matrix_);
    matrix_.allocate();
    program_.apply(x_, true, slack_);
    for (const Block& slack : slack_) dual_.push_back(plusMultiple({}, gap_ / 2 / program.blocks(), inverse(slack)));
}

double InteriorPoint::objective() const {
    return std::inner_product(x_.begin(), x_.end(), program_.cost().begin(), 0.0);
}

void InteriorPoint::findDirection(double target, const Direction* guess, Direction& direction) const {
    // `dual` first holds what the new Z would be if S did not move.
    std::vector<Block>& aim = direction.dual;
    aim.assign(slack_.size(), {});
    std::vector<double> right(program_.unknowns());
    if (guess != nullptr) {
        direction.slack.resize(slack_.size());
        overChunks([&](int first, int last) {
            for (int block = first; block < last; ++block) {
                const Block inverted = inverse(slack_[block]);
                aim[block] = plusMultiple(plusMultiple({}, target, inverted), -guess->primalStep * guess->dualStep,
                                          symmetricProduct(inverted, guess->slack[block], guess->dual[block]));
                direction.slack[block] = asFactors(aim[block]);
            }
            return 0.0;
        });
        right = program_.applyTransposed(direction.slack);
    }
    for (int unknown = 0; unknown < sizeOf(right); ++unknown) right[unknown] -= program_.cost()[unknown];
    direction.x = matrix_.solve(std::move(right));
    program_.apply(direction.x, false, direction.slack);

    const double dualRate = std::ranges::max(overChunks([&](int first, int last) {
        double rate = 0;
        for (int block = first; block < last; ++block) {
            const Block moved = symmetricProduct(inverse(slack_[block]), direction.slack[block], dual_[block]);
            aim[block] = plusMultiple(plusMultiple(aim[block], -1, moved), -1, dual_[block]);
            rate = std::max(rate, boundaryRate(dual_[block], aim[block]));
        }
        return rate;
    }));
    const double primalRate = std::ranges::max(overChunks([&](int first, int last) {
        double rate = 0;
        for (int block = first; block < last; ++block) rate = std::max(rate, boundaryRate(slack_[block], direction.slack[block]));
        return rate;
    }));
    constexpr double toBoundary = 0.85;
    direction.primalStep = toBoundary / std::max(toBoundary, primalRate);
    direction.dualStep = toBoundary / std::max(toBoundary, dualRate);
}

double InteriorPoint::gapAfter(const Direction& direction) const {
    const std::vector<double> sums = overChunks([&](int first, int last) {
        double sum = 0;
        for (int block = first; block < last; ++block) {
            sum += traceOfProduct(plusMultiple(slack_[block], direction.primalStep, direction.slack[block]),
                                  plusMultiple(dual_[block], direction.dualStep, direction.dual[block]));
        }
        return sum;
    });
    return std::accumulate(sums.begin(), sums.end(), 0.0);
}

bool InteriorPoint::step(const std::stop_token& stop) {
    matrix_.clear();
    program_.addNormalMatrix(
        [this](int block) {
            const Block inverted = inverse(slack_[block]);
            return BlockWeights{asFactors(symmetricProduct(inverted, {1, 0, 0}, dual_[block])),
                                asFactors(symmetricProduct(inverted, {0, 1, 0}, dual_[block])),
                                asFactors(symmetricProduct(inverted, {0, 0, 1}, dual_[block]))};
        },
        matrix_, stop);
    matrix_.factorise(workers_, stop);

    findDirection(0, nullptr, predictor_);
    const double centring = std::clamp(std::pow(gapAfter(predictor_) / gap_, 2), 0.1, 0.6);
    const double target = centring * gap_ / (2 * program_.blocks());
    findDirection(target, &predictor_, corrector_);
    // Further corrections are cheap beside a factorisation, and lengthen the step.
    const int corrections = getenv("CC") ? atoi(getenv("CC")) : 3;
    for (int correction = 0; correction < corrections; ++correction) {
        findDirection(target, &corrector_, predictor_);
        if (predictor_.primalStep + predictor_.dualStep <= corrector_.primalStep + corrector_.dualStep) break;
        std::swap(predictor_, corrector_);
    }
    if (getenv("D")) printf("%.8f gap %.2e sigma %.2f steps %.3f %.3f eps %.2e\n", objective(), gap_, centring, corrector_.primalStep, corrector_.dualStep, x_.back());

    std::vector<double> next = x_;
    for (int unknown = 0; unknown < sizeOf(next); ++unknown) next[unknown] += corrector_.primalStep * corrector_.x[unknown];
    program_.apply(next, true, predictor_.slack);
    if (!std::ranges::all_of(predictor_.slack, isInside)) return false;  // Rounding has taken over.
    gap_ = gapAfter(corrector_);
    x_ = std::move(next);
    std::swap(slack_, predictor_.slack);
    for (int block = 0; block < program_.blocks(); ++block) {
        dual_[block] = plusMultiple(dual_[block], corrector_.dualStep, corrector_.dual[block]);
    }
    return std::max(corrector_.primalStep, corrector_.dualStep) > 1e-3;
}

}  // namespace splitgame
