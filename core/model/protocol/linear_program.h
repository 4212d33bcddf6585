#pragma once

#include <optional>

#include "protocol/analysis.h"

namespace splitgame {

/// GLPK's answer, in floating point: a proposal and not a proof.
struct LpSolution {
    double successProbability = 0;
    Strategy strategy;
    int pivots = 0;
};

/// Solves the paper's linear program by the dual simplex method, from the basis that `initial`
/// stands for. Empty if the solver gives up or fails. Throws Cancelled when told to stop.
/// It runs on a thread of its own, so the caller's GLPK problems, hooks and settings stay.
std::optional<LpSolution> solveLinearProgram(const Graph& graph, const Strategy& initial,
                                             const std::stop_token& stop = {});

/// The post-optimizer's result, and what it changed.
struct Optimized {
    /// Holds only the splits that the optimum uses.
    AnalysisPtr analysis;
    int constraintsBefore = 0;
    int constraintsAfter() const { return analysis->summary().splits; }
};

/// Solves the linear program of `input`, drops the splits that its optimum does not use, and
/// proves what is left. The proved value does not fall. Above 30,000 splits the strategy of `input`
/// stands, since its valuation has solved the same program.
Optimized optimize(const AnalysisPtr& input, const std::stop_token& stop = {});

}  // namespace splitgame
