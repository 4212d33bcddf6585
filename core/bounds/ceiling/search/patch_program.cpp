// The semidefinite program for a ceiling of version 2. Its unknowns are the spline coefficients of
// E, with one for all that symmetry or continuity makes equal:
//
//     minimise -E(1, 1, 1/2) / 2   with   each Bernstein coefficient of each Hessian ⪰ 0
//                                         each spline coefficient on a border ≤ 0
//                                         each Bernstein coefficient of the seam's fall ≥ 0
//
// patch_conditions.cpp has the Hessians and the seam, and patch_operator.cpp computes with them.
#include "ceiling/search/patch_program.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace splitgame {
namespace {

constexpr int squarePatch = PatchCeiling::Square, trianglePatch = PatchCeiling::Triangle;

/// The spline coefficient of the function t^power, for a power of 1 or 2, by Marsden's identity.
Rational coefficientOfPower(const std::vector<Rational>& knots, int index, int power) {
    const Rational &a = knots[index + 1], &b = knots[index + 2], &c = knots[index + 3];
    return power == 1 ? Rational((a + b + c) / 3) : Rational((a * b + b * c + c * a) / 3);
}

}  // namespace

PatchProgram::PatchProgram(PatchCeiling shape, const Workers& workers)
    : ConeProgram(workers), shape_(std::move(shape)) {
    numberUnknowns();
    for (const PatchCondition& condition : convexityConditions())
        firstBlocks_.push_back(firstBlocks_.back() +
                               sheets_.emplace_back(shape_, condition).blocks());
    cellBlocks_ = firstBlocks_.back();
    addBorderRows();
    addSeamRows();
    const std::vector<SplineCell> cells = splineCells(shape_.knotsZ);
    const SplineCell& middle = cells[cells.size() / 2];
    const std::array<Rational, 4> weights =
        middle.at((Rational(1, 2) - middle.low) / (middle.high - middle.low));
    for (int step = 0; step < 4; ++step)
        cost_[blends_[squarePatch][middle.first + step].unknowns[0]] -= weights[step].get_d() / 2;
}

/// Layer by layer along z, which keeps the normal matrix banded. Mirror images share a number.
void PatchProgram::numberUnknowns() {
    const int gaps = shape_.count(squarePatch, 0), sides = shape_.count(trianglePatch, 0),
              layers = shape_.count(squarePatch, 2);
    using Key = std::array<int, 5>;
    const auto onSquare = [&](int i, int j, int k) {
        // The seam joins the patches, so it comes last.
        const int part = std::min(i, j) < 2 ? 2 : 0;
        return std::min(Key{part, k, 0, i, j}, Key{part, layers - 1 - k, 0, j, i});
    };
    const auto onTriangle = [&](int i, int j, int k) {
        // With the tip in one piece, and its neighbours linear in f, E has no cone there.
        if (i == 0 || j < 2)
            return std::array{onSquare(0, j, k), onSquare(i == 0 ? 0 : j, i == 0 ? j : 0, k)};
        const Key own = i == sides - 1 ? onSquare(j, 0, k)
                                       : std::min(Key{1, k, 1, j, i},
                                                  Key{1, layers - 1 - k, 1, j, sides - 1 - i});
        return std::array{own, own};
    };
    std::array<std::vector<std::array<Key, 2>>, 2> keys;
    for (int index = 0; index < gaps * gaps * layers; ++index) {
        const Key key = onSquare(index / layers / gaps, index / layers % gaps, index % layers);
        keys[squarePatch].push_back({key, key});
    }
    for (int index = 0; index < sides * gaps * layers; ++index)
        keys[trianglePatch].push_back(
            onTriangle(index / layers / gaps, index / layers % gaps, index % layers));
    std::map<Key, int> numbers;
    for (const auto& patch : keys) {
        for (const auto& pair : patch) numbers[pair[0]];
    }
    for (int next = 0; auto& [key, number] : numbers) number = next++;
    for (const int patch : {squarePatch, trianglePatch}) {
        for (const auto& [first, second] : keys[patch]) {
            const Rational share =
                first == second
                    ? Rational(0)
                    : coefficientOfPower(shape_.knotsF, sizeOf(blends_[patch]) / layers / gaps, 1);
            blends_[patch].push_back({{numbers.at(first), numbers.at(second)},
                                      share,
                                      {1 - share.get_d(), share.get_d()}});
        }
    }
    cost_.resize(numbers.size());
}

void PatchProgram::addTerm(Row& row, int patch, int coefficient, double weight) const {
    const Blend& blend = blends_[patch][coefficient];
    for (int part = 0; part < 2 && weight != 0; ++part)
        row.terms[blend.unknowns[part]] += weight * blend.weights[part];
}

void PatchProgram::addBorderRows() {
    const int gaps = shape_.count(squarePatch, 0), layers = shape_.count(squarePatch, 2);
    std::set<int> onBorder;
    for (const std::vector<Blend>& blends : blends_) {
        for (int index = 0; index < sizeOf(blends); ++index) {
            if (index % layers == 0 || index / layers % gaps == gaps - 1)
                onBorder.insert(blends[index].unknowns[0]);
        }
    }
    for (const int unknown : onBorder) addRow({{unknown, -1}}, 0);
}

void PatchProgram::addSeamRows() {
    const std::array parts{PatchSheet(shape_, seamParts()[0]), PatchSheet(shape_, seamParts()[1])};
    const auto coordinate = [&](int axis, int row) {
        const PatchSheet::Row& own = parts[0].rows(axis)[row];
        const std::vector<Rational>& knots = shape_.knots(squarePatch, axis);
        return std::lerp(knots[own.first + 3].get_d(), knots[own.first + 4].get_d(),
                         1.0 * own.step / seamParts()[0].degrees[axis]);
    };
    std::array<double, std::size_t{3} * PatchSheet::cellSize> forms{};
    // The first row, at the tip, is 0 whatever the unknowns are.
    for (int second = 1; second < sizeOf(parts[0].rows(1)); ++second) {
        for (int third = 0; third < sizeOf(parts[0].rows(2)); ++third) {
            Row& row = addRow({}, coordinate(1, second) * (1 - coordinate(2, third)));
            for (const PatchSheet& part : parts) {
                part.formsOf({0, second, third}, forms.data());
                for (int place = 0; const int coefficient : part.coefficientsOf({0, second, third}))
                    addTerm(row, part.patch(), coefficient, forms[place++]);
            }
        }
    }
}

/// E = ((1-z)x² + zy² + z² + (1-z)²)/50 - 1/20, which is strictly convex for every speaker.
std::vector<double> PatchProgram::interiorPoint() const {
    std::vector<double> x(unknowns());
    const int gaps = shape_.count(squarePatch, 0), layers = shape_.count(squarePatch, 2);
    for (const int patch : {squarePatch, trianglePatch}) {
        for (int index = 0; index < sizeOf(blends_[patch]); ++index) {
            const std::array place{index / layers / gaps, index / layers % gaps, index % layers};
            const auto of = [&](int axis, int power) {
                return coefficientOfPower(shape_.knots(patch, axis), place[axis], power).get_d();
            };
            const auto squared = [&](int axis) { return 1 - 2 * of(axis, 1) + of(axis, 2); };
            const double xx = patch == squarePatch
                                  ? squared(0)
                                  : 1 - 2 * of(0, 1) * of(1, 1) + of(0, 2) * of(1, 2);
            const double yy = patch == squarePatch
                                  ? squared(1)
                                  : 1 - 2 * (1 - of(0, 1)) * of(1, 1) + squared(0) * of(1, 2);
            if (blends_[patch][index].share == 0)
                x[blends_[patch][index].unknowns[0]] =
                    (std::lerp(xx, yy, of(2, 1)) + of(2, 2) + squared(2)) / 50 - 0.05;
        }
    }
    return x;
}

PatchCeiling PatchProgram::ceilingFor(const std::vector<Rational>& x) const {
    PatchCeiling ceiling = shape_;
    for (const int patch : {squarePatch, trianglePatch}) {
        ceiling.coefficients[patch].clear();
        for (const Blend& blend : blends_[patch])
            ceiling.coefficients[patch].emplace_back((1 - blend.share) * x[blend.unknowns[0]] +
                                                     blend.share * x[blend.unknowns[1]]);
    }
    return ceiling;
}

}  // namespace splitgame
