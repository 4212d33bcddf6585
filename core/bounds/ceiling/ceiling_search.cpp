// Finds a ceiling of version 1 by semidefinite programming:
//
// 1. Place the knots, crowded towards 1/2.
// 2. Minimise F(1/2, 1/2, 1/2) + ε under the checker's conditions (search/spline_program.cpp), with
//    the interior-point method of search/interior_point.cpp.
// 3. Round the lowest iterate, and hand it to the checker (search/rounding.cpp).
#include "ceiling/ceiling_search.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "ceiling/search/interior_point.h"
#include "ceiling/search/rounding.h"
#include "ceiling/search/spline_program.h"
#include "ceiling/spline_check.h"
#include "support/memory.h"

namespace splitgame {
namespace {

/// The solver ends at this duality gap, which is far below what the spline itself loses, or else
/// after so many steps.
constexpr double finalGap = 1e-5;
constexpr int mostIterations = 250;

/// The distance of a knot from 1/2 is  even·t + (1 - even)·t^power  halves, for evenly spaced t.
struct Grading {
    double even;
    double power;
};

std::vector<Rational> knotsFor(int size, const Grading& grading, int middleRepeats) {
    // Knots with one short denominator keep the exact check quick.
    constexpr int resolution = 4096;
    std::vector<Rational> knots(middleRepeats, Rational(1, 2));
    for (int step = 1; step <= size + 3; ++step) {
        const double t = std::min(1.0, static_cast<double>(step) / size);
        const double distance = grading.even * t + (1 - grading.even) * std::pow(t, grading.power);
        const Rational offset = fraction(std::lround(distance * resolution / 2), resolution);
        knots.emplace_back(Rational(1, 2) + offset);
        knots.emplace_back(Rational(1, 2) - offset);
    }
    std::sort(knots.begin(), knots.end());
    return knots;
}

double ceilingMemory(int size) {
    // There are about 4·size³ cells with 45 blocks each. The Cholesky factor's size is an estimate.
    constexpr double blocksPerCube = 180, factorPerFifthPower = 12;
    return InteriorPoint::bytesNeeded(blocksPerCube * std::pow(size, 3),
                                      factorPerFifthPower * std::pow(size + 3.0, 5));
}

}  // namespace

FoundCeiling searchCeiling(int size, int threads,
                           const std::function<void(const CeilingProgress&)>& observer,
                           const std::stop_token& stop) {
    if (size < 1) throw InputError("a ceiling needs a size of at least 1");
    checkSearchFits(ceilingMemory(size), 1, ceilingMemory);
    const Workers workers(threads);
    // Found by trial at size 8. The ceiling may be loose far from the start, so knots crowd there.
    constexpr Grading alongU{0.25, 2}, alongR{0.5, 3};
    const SplineProgram program(
        {.knotsU = knotsFor(size, alongU, 3), .knotsR = knotsFor(size, alongR, 1)}, workers);
    InteriorPoint solver(program, workers);
    FoundCeiling found{.unknowns = program.unknowns(), .blocks = program.blocks()};
    // The bound may rise again for a few steps, so the lowest is kept.
    std::vector<double> best = solver.x();
    double lowest = solver.objective();
    const auto report = [&](double done) {
        if (solver.objective() < lowest) {
            lowest = solver.objective();
            best = solver.x();
        }
        if (observer) observer({found.iterations, lowest, done});
    };
    try {
        const double firstGap = solver.gap();
        while (solver.gap() > finalGap && found.iterations < mostIterations && solver.step(stop)) {
            ++found.iterations;
            report(solver.progress(firstGap, finalGap));
        }
    } catch (const Cancelled&) {
        found.cutShort = true;
    } catch (const std::bad_alloc&) {
        if (found.iterations == 0) throw;
        found.cutShort = true;
    }
    report(1);
    // The interior point's first share is 10⁻⁸, and a double holds about 15 decimals.
    constexpr int firstExponent = -8, digits = 15;
    proveNear(program, best, firstExponent, digits, [&](const std::vector<Rational>& x) {
        found.ceiling = program.ceilingFor(x);
        found.bound = proveCeiling(found.ceiling, threads);
    });
    found.ceiling.note = fmt::format("{}: splitgame-cli ceiling search --size {}",
                                     found.cutShort ? "Stopped early" : "Made by", size);
    return found;
}

}  // namespace splitgame
