#include "protocol/linear_program.h"

#include <glpk.h>

#include <algorithm>
#include <array>

#include "support/size.h"

namespace splitgame {
namespace {

/// Beyond this, factorising one basis takes GLPK longer than the whole search did. The
/// valuation's sweeps have solved the same program, so its strategy stands.
constexpr int mostRowsForSimplex = 30'000;

/// GLPK keeps its state per thread, so a problem lives and dies within one call.
class GlpkProblem {
public:
    GlpkProblem() : problem_(glp_create_prob()) { glp_term_out(GLP_OFF); }
    ~GlpkProblem() {
        glp_delete_prob(problem_);
        glp_free_env();
    }
    GlpkProblem(const GlpkProblem&) = delete;
    GlpkProblem& operator=(const GlpkProblem&) = delete;
    glp_prob* get() const { return problem_; }

private:
    glp_prob* problem_;
};

/// s(whole) - Σ weight · s(part) >= 0, with each ray once. GLPK counts from 1.
void setRow(glp_prob* problem, int row, const Move& move) {
    std::array<int, 4> columns{0, move.from + 1};
    std::array<double, 4> factors{0, 1};
    int count = 1;
    for (int part = 0; part < 2; ++part) {
        if (move.to[part] == none) continue;
        int place = 1;
        while (place <= count && columns[place] != move.to[part] + 1) ++place;
        count = std::max(count, place);
        columns[place] = move.to[part] + 1;
        factors[place] -= toDouble(move.weight[part]);
    }
    glp_set_mat_row(problem, row, count, columns.data(), factors.data());
    glp_set_row_bnds(problem, row, GLP_LO, 0, 0);
}

bool runSimplex(glp_prob* problem, int mostPivots, const std::stop_token& stop) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = GLP_DUALP;
    settings.tol_bnd = 1e-11;
    settings.it_lim = 200;  // The solver cannot be interrupted, so it runs in slices.
    while (glp_get_it_cnt(problem) <= mostPivots) {
        throwIfStopped(stop);
        const int outcome = glp_simplex(problem, &settings);
        if (outcome != GLP_EITLIM) return outcome == 0 && glp_get_status(problem) == GLP_OPT;
    }
    return false;
}

}  // namespace

std::optional<LpSolution> solveLinearProgram(const Graph& graph, const Strategy& initial,
                                             const std::stop_token& stop) {
    std::vector<SplitId> rows;
    for (SplitId id = 0; id < sizeOf(graph.protocol().splits); ++id) {
        if (!graph.move(id).leadsNowhere()) rows.push_back(id);
    }
    LpSolution solution{toDouble(graph.stopRateBelow(Graph::start)), Strategy(graph.size(), none)};
    if (rows.empty()) return solution;

    const GlpkProblem owner;
    glp_prob* problem = owner.get();
    glp_add_cols(problem, graph.size());
    glp_add_rows(problem, sizeOf(rows));
    // Minimising the sum of all values has the same optimum at the start, and makes every
    // strategy a dual feasible basis.
    for (NodeId node = 0; node < graph.size(); ++node) {
        glp_set_obj_coef(problem, node + 1, 1);
        glp_set_col_bnds(problem, node + 1, GLP_LO, toDouble(graph.stopRateBelow(node)), 0);
        glp_set_col_stat(problem, node + 1, initial[node] == none ? GLP_NL : GLP_BS);
    }
    for (int row = 0; row < sizeOf(rows); ++row) {
        const Move& move = graph.move(rows[row]);
        setRow(problem, row + 1, move);
        glp_set_row_stat(problem, row + 1, initial[move.from] == rows[row] ? GLP_NL : GLP_BS);
    }
    if (!runSimplex(problem, 20 * sizeOf(rows), stop)) return std::nullopt;

    solution.successProbability = glp_get_col_prim(problem, Graph::start + 1);
    solution.pivots = glp_get_it_cnt(problem);
    for (int row = 0; row < sizeOf(rows); ++row) {
        if (glp_get_row_stat(problem, row + 1) != GLP_BS) {
            solution.strategy[graph.move(rows[row]).from] = rows[row];
        }
    }
    return solution;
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
