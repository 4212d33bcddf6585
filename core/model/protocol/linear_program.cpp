// The linear program of Doerr and Künnemann, which is the usual one of a Markov decision process.
// It has a variable s for each ray's value per unit of mass:
//
//     minimise Σ s(D)   with   s(D) ≥ stop(D)                      for each ray D
//                              s(D) ≥ Σ weight(part) · s(part)     for each split of D
//
// A strategy is a basis: the rows of its splits are tight, and so are the bounds of the rays at
// which it stops. GLPK's dual simplex method starts from the valuation's strategy, and the tight
// rows of its optimum are read back as a strategy, which is then proved like any other.
#include "protocol/linear_program.h"

#include <glpk.h>

#include <algorithm>
#include <array>
#include <csetjmp>
#include <future>
#include <system_error>

#include "support/size.h"

namespace splitgame {
namespace {

/// Beyond this, factorising one basis takes GLPK longer than the whole search did. The
/// valuation's sweeps have solved the same program, so its strategy stands.
constexpr int mostRowsForSimplex = 30'000;
/// GLPK's own tolerance would pass over splits that gain as little as a fine search's do.
constexpr double mostViolation = 1e-11;
/// The solver cannot be interrupted, so it runs in slices.
constexpr int pivotsInASlice = 200;
/// A solver that needs more is taken to be stuck.
constexpr int mostPivotsPerRow = 20;

/// s(whole) - Σ weight · s(part) >= 0, with each ray once. GLPK counts from 1.
struct SimplexRow {
    SplitId split = none;
    int count = 1;
    std::array<int, 4> columns{};
    std::array<double, 4> factors{0, 1};
};

SimplexRow simplexRow(const Graph& graph, SplitId id) {
    const Move& move = graph.move(id);
    SimplexRow row{.split = id, .columns = {0, move.from + 1}};
    for (int part = 0; part < 2; ++part) {
        if (move.to[part] == none || move.to[part] == move.from) continue;
        if (row.columns[row.count] != move.to[part] + 1) ++row.count;
        row.columns[row.count] = move.to[part] + 1;
        // What stays on the ray is divided out exactly, since it may be all but a trace.
        const Split& split = graph.split(id);
        row.factors[row.count] -=
            move.to[1 - part] == move.from
                ? Rational(split.weight(part) / (1 - split.weight(1 - part))).get_d()
                : toDouble(move.weight[part]);
    }
    return row;
}

/// One call of GLPK, which leaves a failed assertion only by longjmp. So nothing between `run` and
/// GLPK may own anything: all that is needed is allocated here, before.
class Simplex {
public:
    Simplex(const Graph& graph, const Strategy& initial, std::stop_token stop)
        : solution{toDouble(graph.stopRateBelow(Graph::start)), Strategy(graph.size(), none)},
          graph_(graph),
          initial_(initial),
          stop_(std::move(stop)) {
        for (SplitId id = 0; id < sizeOf(graph.protocol().splits); ++id) {
            if (!graph.move(id).leadsNowhere()) rows_.push_back(simplexRow(graph, id));
        }
    }

    /// Only on a thread of our own, whose GLPK state it frees.
    bool run() {
        if (rows_.empty()) return true;
        if (glp_init_env() != 0) return false;
        glp_term_hook([](void* /*self*/, const char* /*text*/) { return 1; }, nullptr);
        glp_error_hook([](void* self) { std::longjmp(static_cast<Simplex*>(self)->escape_, 1); },
                       this);
        if (setjmp(escape_) == 0) isSolved_ = solve(build());
        glp_free_env();
        return isSolved_;
    }

    LpSolution solution;

private:
    glp_prob* build() const {
        glp_prob* problem = glp_create_prob();
        glp_add_cols(problem, graph_.size());
        glp_add_rows(problem, sizeOf(rows_));
        // Minimising the sum of all values has the same optimum at the start, and makes every
        // strategy a dual feasible basis.
        for (NodeId node = 0; node < graph_.size(); ++node) {
            glp_set_obj_coef(problem, node + 1, 1);
            glp_set_col_bnds(problem, node + 1, GLP_LO, toDouble(graph_.stopRateBelow(node)), 0);
            glp_set_col_stat(problem, node + 1, initial_[node] == none ? GLP_NL : GLP_BS);
        }
        for (int index = 0; index < sizeOf(rows_); ++index) {
            const SimplexRow& row = rows_[index];
            const bool isPlayed = initial_[graph_.move(row.split).from] == row.split;
            glp_set_mat_row(problem, index + 1, row.count, row.columns.data(), row.factors.data());
            glp_set_row_bnds(problem, index + 1, GLP_LO, 0, 0);
            glp_set_row_stat(problem, index + 1, isPlayed ? GLP_NL : GLP_BS);
        }
        return problem;
    }

    bool solve(glp_prob* problem) {
        glp_smcp settings;
        glp_init_smcp(&settings);
        settings.msg_lev = GLP_MSG_OFF;
        settings.meth = GLP_DUALP;
        settings.tol_bnd = mostViolation;
        settings.it_lim = pivotsInASlice;
        int outcome = GLP_EITLIM;
        while (outcome == GLP_EITLIM &&
               glp_get_it_cnt(problem) <= mostPivotsPerRow * sizeOf(rows_) &&
               !stop_.stop_requested()) {
            outcome = glp_simplex(problem, &settings);
        }
        if (outcome != 0 || glp_get_status(problem) != GLP_OPT) return false;
        solution.successProbability = glp_get_col_prim(problem, Graph::start + 1);
        solution.pivots = glp_get_it_cnt(problem);
        for (int index = 0; index < sizeOf(rows_); ++index) {
            if (glp_get_row_stat(problem, index + 1) != GLP_BS)
                solution.strategy[graph_.move(rows_[index].split).from] = rows_[index].split;
        }
        return true;
    }

    const Graph& graph_;
    const Strategy& initial_;
    std::stop_token stop_;
    std::vector<SimplexRow> rows_;
    std::jmp_buf escape_{};
    bool isSolved_ = false;
};

}  // namespace

std::optional<LpSolution> solveLinearProgram(const Graph& graph, const Strategy& initial,
                                             const std::stop_token& stop) {
    // GLPK keeps its state per thread, so on a new one it touches nothing of a host program's.
    // One that was built with a single state for all threads is left alone.
    if (glp_config("TLS") == nullptr) return std::nullopt;
    Simplex simplex(graph, initial, stop);
    bool isSolved = false;
    try {
        isSolved = std::async(std::launch::async, &Simplex::run, &simplex).get();
    } catch (const std::system_error&) {
        return std::nullopt;  // There is no room for another thread.
    }
    throwIfStopped(stop);
    return isSolved ? std::optional(std::move(simplex.solution)) : std::nullopt;
}

Optimized optimize(const AnalysisPtr& input, const std::stop_token& stop) {
    Optimized result{input, sizeOf(input->protocol().splits)};
    if (input->summary().splits < result.constraintsBefore) {
        result.analysis = analyse(input->reduced(), stop);
    }
    if (result.constraintsBefore > mostRowsForSimplex) return result;

    const auto solution = solveLinearProgram(input->graph(), input->strategy(), stop);
    if (solution && solution->strategy != input->strategy()) {
        AnalysisPtr proposal = analyse(restrictedTo(input->graph(), solution->strategy), stop);
        if (proposal->successProbability().value > result.analysis->successProbability().value) {
            result.analysis = std::move(proposal);
        }
    }
    return result;
}

}  // namespace splitgame
