// The semidefinite program for a ceiling of version 1. Its unknowns are ε and the spline
// coefficients of F, with one for all that symmetry makes equal:
//
//     minimise F(1/2, 1/2, 1/2) + ε   with   each Bernstein coefficient of -M ⪰ 0
//                                            F(1/2, 1/2, 0) ≥ 1/2  and  F(0, 0, 0) ≥ 0
//                                            no rise in F_u across the crease u = 1/2
//                                            ε ≥ leastEpsilon
//
// spline_check.cpp defines the matrix M, and spline_operator.cpp computes with the blocks.
#include "ceiling/search/spline_program.h"

#include <algorithm>
#include <map>

#include "ceiling/spline_check.h"
#include "support/size.h"

namespace splitgame {

SplineProgram::SplineProgram(SplineCeiling shape, const Workers& workers)
    : ConeProgram(workers), shape_(std::move(shape)) {
    for (const bool alongR : {false, true}) {
        const std::vector<SplineCell> cells = splineCells(alongR ? shape_.knotsR : shape_.knotsU);
        for (int index = 0; index < sizeOf(cells); ++index) {
            const auto terms = alongR ? hessianRowsR(cells[index]) : hessianRowsU(cells[index]);
            AxisCell cell{cells[index].first, std::vector<AxisRow>(terms[0].size()),
                          index + 1 == sizeOf(cells)};
            for (int term = 0; term < sizeOf(terms); ++term) {
                for (int row = 0; row < sizeOf(cell.rows); ++row) {
                    const std::array<Rational, 4>& exact = terms[term][row];
                    for (int i = 0; i < 4; ++i) cell.rows[row].weights[term][i] = exact[i].get_d();
                    cell.rows[row].ofOne[term] =
                        Rational(exact[0] + exact[1] + exact[2] + exact[3]).get_d();
                }
            }
            if (!cell.isLast && cells[index + 1].first == cell.first + 1) cell.rows.pop_back();
            (alongR ? axisR_ : axisU_).push_back(std::move(cell));
        }
    }
    numberUnknowns();
    listCells();
    listScalarRows();
}

// Symmetric coefficients are one unknown. The order keeps the Cholesky factor sparse: the planes
// u = 1/2 and w = 1/2 cut the cube into two independent parts and come last, and each part goes
// from the outside in along r.
void SplineProgram::numberUnknowns() {
    const int lastU = shape_.countU() - 1, lastR = shape_.countR() - 1, middle = lastU / 2;
    using Key = std::array<int, 4>;
    const auto keyOf = [&](int u, int w, int r) {
        const auto folded = [&](int first, int second, int depth) {
            if (depth == 0) return Key{3, 0, 0, std::min(second, lastU - second)};
            const int side = (first - middle) * (second - middle);
            const int part = side > 0 ? 0 : (side < 0 ? 1 : 2);
            return std::min(Key{part, depth, first, second},
                            Key{part, depth, lastU - first, lastU - second});
        };
        if (2 * r == lastR) return std::min(folded(u, w, r), folded(w, u, r));
        return 2 * r < lastR ? folded(u, w, r) : folded(w, u, lastR - r);
    };
    std::vector<Key> keys;
    for (int u = 0; u <= lastU; ++u) {
        for (int w = 0; w <= lastU; ++w) {
            for (int r = 0; r <= lastR; ++r) keys.push_back(keyOf(u, w, r));
        }
    }
    std::map<Key, int> numbers;
    for (const Key& key : keys) numbers.emplace(key, 0);
    for (auto& entry : numbers) entry.second = epsilon_++;
    for (const Key& key : keys) unknownOf_.push_back(numbers[key]);
}

void SplineProgram::listCells() {
    const auto addBlocks = [this](Cell& cell) {
        const AxisCell &u = axisU_[cell.u], &w = axisU_[cell.w], &r = axisR_[cell.r];
        for (int index = 0; index < sizeOf(u.rows) * sizeOf(w.rows) * sizeOf(r.rows); ++index) {
            const int i = index % sizeOf(u.rows), j = index / sizeOf(u.rows) % sizeOf(w.rows);
            const int k = index / sizeOf(u.rows) / sizeOf(w.rows);
            const int fromStart = 5 * cell.r + k, fromEnd = 5 * sizeOf(axisR_) - fromStart;
            // Flipping the bit gives the blocks on the other side of the diagonal.
            if (cell.u == cell.w && (j > i || (j == i && fromStart > fromEnd))) continue;
            const bool endOfU = u.isLast && i == 3, endOfW = w.isLast && j == 3;
            if (endOfU && (fromEnd == 0 || (endOfW && fromStart <= 1))) continue;  // All zero.
            Form form = Form::Full;
            if (fromStart == 0) form = Form::Only22;
            const bool atCorner = endOfU && w.isLast && (j == 3 || (j == 2 && fromEnd == 1));
            if (fromEnd == 0 || atCorner) form = Form::Only11;
            cell.blocks.push_back({static_cast<std::uint8_t>(i), static_cast<std::uint8_t>(j),
                                   static_cast<std::uint8_t>(k), form});
        }
    };
    for (int r = 0; r < sizeOf(axisR_); ++r) {
        for (int u = 0; u < sizeOf(axisU_); ++u) {
            for (int w = 0; w <= u; ++w) {
                Cell cell{u, w, r, cellBlocks_, {}};
                addBlocks(cell);
                cellBlocks_ += sizeOf(cell.blocks);
                cells_.push_back(std::move(cell));
            }
        }
    }
}

void SplineProgram::listScalarRows() {
    constexpr double leastEpsilon = 1e-6;  // This keeps ε above 0.
    const int middle = shape_.countU() / 2;
    const auto at = [this](int u, int w, int r) { return unknownOf_[shape_.index(u, w, r)]; };
    addRow({{epsilon_, 1}}, -leastEpsilon);
    addRow({{at(middle, middle, 0), 1}}, -0.5);
    addRow({{at(0, 0, 0), 1}}, 0);
    for (int w = 0; w <= middle; ++w) {
        for (int r = 1; r < shape_.countR(); ++r) {
            addRow({{at(middle, w, r), 2}, {at(middle - 1, w, r), -1}, {at(middle + 1, w, r), -1}},
                   0);
        }
    }
    cost_.assign(epsilon_ + 1, 0);
    cost_[epsilon_] = 1;
    const AxisCell& centre = axisR_[axisR_.size() / 2];
    for (int k = 0; k < 4; ++k)
        cost_[at(middle, middle, centre.first + k)] += centre.rows[0].weights[ValueR][k];
}

// The mass, min(a,c) + min(b,d), ac/(a+c) + bd/(b+d), (a+c)(b+d)/mass and the ε term are all
// concave, and between them strictly so in every block.
std::vector<double> SplineProgram::interiorPoint() const {
    const auto site = [](const std::vector<Rational>& knots, int index) {
        return Rational(knots[index + 1] + knots[index + 2] + knots[index + 3]).get_d() / 3;
    };
    // These are the terms' weights, which lift the anchors above their bounds.
    constexpr double ofMass = 0.1, ofBothBits = 0.5, ofProduct = 0.3, ofRoots = 0.2;
    const auto peak = [](double u) { return ofBothBits * std::min(u, 1 - u) + u * (1 - u); };
    std::vector<double> x(unknowns());
    x[epsilon_] = ofRoots;
    for (int i = 0; i < shape_.countU(); ++i) {
        for (int j = 0; j < shape_.countU(); ++j) {
            const double u = site(shape_.knotsU, i), w = site(shape_.knotsU, j);
            for (int k = 0; k < shape_.countR(); ++k) {
                const double r = site(shape_.knotsR, k);
                x[unknownOf_[shape_.index(i, j, k)]] =
                    ofMass + r * peak(u) + (1 - r) * peak(w) + ofProduct * r * (1 - r);
            }
        }
    }
    return x;
}

SplineCeiling SplineProgram::ceilingFor(const std::vector<Rational>& x) const {
    SplineCeiling ceiling = shape_;
    for (const int unknown : unknownOf_) ceiling.coefficients.push_back(x[unknown]);
    ceiling.epsilon = x[epsilon_];
    return ceiling;
}

}  // namespace splitgame
