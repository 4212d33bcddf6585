#pragma once

#include "ceiling/search/cone_program.h"

namespace splitgame {

/// A primal-dual interior-point method with Mehrotra's and Gondzio's correctors, in the HKM
/// direction. It starts strictly inside the cones and stays there, so every iterate is a ceiling.
class InteriorPoint {
public:
    InteriorPoint(const ConeProgram& program, const Workers& workers);

    /// About what a program takes that has so many blocks, and entries in its Cholesky factor.
    static double bytesNeeded(double blocks, double factorEntries);

    /// Goes on from an earlier iterate. False, with no change, unless that lies inside the cones.
    bool resumeAt(std::vector<double> x, std::vector<Block> dual);

    /// False once no more progress is possible. Throws Cancelled and keeps the last iterate.
    bool step(const std::stop_token& stop);

    const std::vector<double>& x() const { return x_; }
    const std::vector<Block>& slack() const { return slack_; }
    const std::vector<Block>& dual() const { return dual_; }
    double objective() const;
    /// About how far the objective is above the optimum.
    double gap() const { return gap_; }
    /// The part of the way between two gaps that is done, on a logarithmic scale. Always below 1.
    double progress(double firstGap, double lastGap) const;

private:
    struct Direction {
        /// What the new dual block would be if its slack did not move.
        std::vector<Block> aim;
        std::vector<double> x;
        std::vector<Block> slack;
        std::vector<Block> dual;
        double primalStep = 0;
        double dualStep = 0;
    };
    /// The Newton direction for the aim that `aimOf` gives each block.
    template <class Aim>
    void findDirection(Aim aimOf, Direction& direction) const;
    double gapAfter(const Direction& direction) const;
    template <class Combine, class Function>
    double overBlocks(Combine combine, Function function) const;

    const ConeProgram& program_;
    const Workers& workers_;
    TiledCholesky matrix_;
    std::vector<double> x_;
    std::vector<Block> slack_;
    std::vector<Block> dual_;
    Direction trial_;
    Direction corrector_;
    double gap_ = 0;
    int shortSteps_ = 0;
};

}  // namespace splitgame
