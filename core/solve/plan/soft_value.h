#pragma once

#include <Eigen/SparseCore>
#include <array>

#include "plan/plan.h"

namespace splitgame {

/// A plan's value as a smooth function of the logarithms of its entries and of its chances' odds.
///
/// The best plans lie on creases, where many entries limit a part at once. So each minimum and
/// maximum is replaced by a soft one, which errs on the safe side by about `softness`.
class SoftValue {
public:
    explicit SoftValue(Plan& plan);
    Eigen::VectorXd start() const;

    /// Moves the plan there.
    double at(const Eigen::VectorXd& point);

    /// At the last point.
    Eigen::VectorXd gradient();

    /// The curvature of the creases, which dwarfs all other. Each has one further unknown, its own
    /// anchor, and that keeps the matrix sparse.
    Eigen::SparseMatrix<double> stiffness() const;
    void writeEntries();

    double softness = 0;

private:
    /// The logarithm of an entry that is `offered`, with its chance, over one that is `taken`.
    struct Term {
        int offered = none;
        int taken = 0;
        int chance = 0;
        double weight = 0;
    };
    /// The least of its terms: an arm's scale, or with no side 1 over an ending's largest entry.
    struct Crease {
        int node = 0;
        int side = none;
        std::vector<Term> terms;
        /// exp(softmin)
        double scale = 0;
        /// Whether `stiffness` holds its two ends apart.
        bool isCut = false;
    };

    /// Loops in the graph fill the matrix's factor. So only the heaviest way into each node stays
    /// whole, and a few of the others.
    void cutLightLoops();
    int newVariable(double value);
    void addEnding(int index);
    void addArms(int index);
    void soften(Crease& crease);

    /// The slope of the value in the logarithm of the crease's least term.
    double stakeOf(const Crease& crease) const;
    std::array<std::pair<int, double>, 3> slopesOf(const Crease& crease, const Term& term) const;

    Plan& plan_;
    int size_;
    /// Of all nodes' entries, one node after the other.
    std::vector<double> logs_;
    std::vector<int> entryVariables_;
    std::vector<int> chanceVariables_;
    std::vector<double> start_;
    std::vector<Crease> creases_;
};

}  // namespace splitgame
