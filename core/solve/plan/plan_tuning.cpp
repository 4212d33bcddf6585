// Maximises a plan's soft value f (soft_value.cpp) by limited-memory BFGS with continuation: the
// softness falls in stages, and each stage starts where the last one ended.
//
// 1. The direction is d = H·∇f, by the two-loop recursion over the last steps s and the falls y of
//    the gradient. The first guess at H is the inverse of the creases' curvature.
// 2. Backtracking shortens d until  f(x + d) > f(x) + fairPart · ∇f·d,  which is Armijo's rule.
// 3. The pair (s, y) is remembered if s·y > 0.
#include "plan/plan_tuning.h"

#include <Eigen/SparseCholesky>
#include <deque>

#include "plan/soft_value.h"
#include "support/size.h"

namespace splitgame {
namespace {

using Eigen::VectorXd;

/// Limited-memory BFGS, which starts from the creases' curvature.
class Ascent {
public:
    explicit Ascent(SoftValue& function) : function_(function), point_(function.start()) {}

    void climb(int steps, const Progress& progress) {
        constexpr int stepsPerFactorisation = 25;
        constexpr double leastGain = 1e-12;
        double value = function_.at(point_);
        VectorXd slope = function_.gradient();
        history_.clear();
        for (int step = 0; step < steps && point_.size() > 0 && !progress.hasHadEnough(); ++step) {
            throwIfStopped(progress.stop());
            progress.reach(1.0 * step / steps);
            if (step % stepsPerFactorisation == 0) factorise();
            VectorXd way = directionFrom(slope);
            constexpr double longestStep = 0.5;
            way = way.cwiseMax(-longestStep).cwiseMin(longestStep);
            const double before = value;
            const bool hasRisen = searchAlong(way, slope.dot(way), value);
            if (!hasRisen && history_.empty()) break;
            if (!hasRisen) {
                history_.clear();
                continue;
            }
            point_ += way;
            const VectorXd next = function_.gradient();
            remember(way, slope - next);
            slope = next;
            if (value - before < leastGain) break;
        }
        function_.at(point_);
    }

private:
    struct Memory {
        VectorXd step;
        VectorXd turn;
        double product = 0;
    };

    void factorise() {
        const Eigen::SparseMatrix<double> matrix = function_.stiffness();
        if (!std::exchange(isOrdered_, true)) stiffness_.analyzePattern(matrix);
        stiffness_.factorize(matrix);
    }

    VectorXd directionFrom(VectorXd way) const {
        std::vector<double> shares;
        for (const Memory& old : history_)
            way -= shares.emplace_back(old.step.dot(way) / old.product) * old.turn;
        if (stiffness_.info() == Eigen::Success) {
            VectorXd padded = VectorXd::Zero(stiffness_.rows());
            padded.head(way.size()) = way;
            way = stiffness_.solve(padded).head(point_.size());
        }
        for (int index = sizeOf(history_) - 1; index >= 0; --index) {
            const Memory& old = history_[index];
            way += (shares[index] - old.turn.dot(way) / old.product) * old.step;
        }
        return way;
    }

    /// Shortens `way` until it gains a fair part of what its slope promises.
    bool searchAlong(VectorXd& way, double promised, double& value) {
        constexpr int attempts = 12;
        constexpr double fairPart = 1e-3, shortening = 0.35;
        for (int attempt = 0; attempt < attempts && promised > 0; ++attempt) {
            const double reached = function_.at(point_ + way);
            if (reached > value + fairPart * promised) {
                value = reached;
                return true;
            }
            way *= shortening;
            promised *= shortening;
        }
        return false;
    }

    void remember(const VectorXd& step, const VectorXd& turn) {
        constexpr int remembered = 12;
        if (step.dot(turn) > 0) history_.push_front({step, turn, step.dot(turn)});
        if (sizeOf(history_) > remembered) history_.pop_back();
    }

    SoftValue& function_;
    VectorXd point_;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> stiffness_;
    bool isOrdered_ = false;
    /// The newest first.
    std::deque<Memory> history_;
};

}  // namespace

void tunePlan(Plan& plan, int steps, const Progress& progress) {
    SoftValue function(plan);
    Ascent ascent(function);
    int taken = 0;
    constexpr std::array softnesses{2e-4, 2e-5, 2e-6, 1e-7};
    for (const double softness : softnesses) {
        function.softness = softness;
        // The first stage gets half of the steps, and the other three share the rest.
        const int more = softness == softnesses[0] ? steps / 2 : steps / 6;
        ascent.climb(more, progress.part(1.0 * taken / steps, 1.0 * (taken + more) / steps));
        taken += more;
    }
    function.writeEntries();
    plan.settle();
}

}  // namespace splitgame
