#include <fmt/format.h>

#include <map>

#include "exports/exports.h"
#include "formats/shown_text.h"

namespace splitgame {
namespace {

/// The rows of the linear program, and the comments above them.
class Certificate {
public:
    explicit Certificate(const Analysis& analysis)
        : analysis_(analysis),
          graph_(analysis.graph()),
          reached_(graph_.reachableFrom(Graph::start)) {
        for (NodeId node = 0; node < graph_.size(); ++node) {
            if (!reached_[node]) continue;
            variables.push_back(node);
            add(fmt::format("stop{}", node), node, {}, graph_.stopRate(node));
            for (const SplitId id : graph_.splitsAt(node)) addSplit(id);
        }
        addSlowCycles();
    }

    std::vector<std::string> comments() const {
        std::vector<std::string> lines{
            isRounded_ ? "Splitgame certificate: the optimum is at most the success probability, "
                         "since long coefficients are rounded down."
                       : "Splitgame certificate: the optimum is the success probability.",
            "Each variable is the value of a position for each unit of its mass."};
        if (hasSlowCycles_) {
            lines.emplace_back(
                "A row named cycle is a sum of split rows: it follows a slow cycle to its exits.");
        }
        for (const std::string& line : wrapped(analysis_.protocol().title, 200))
            lines.push_back("Title: " + line);
        for (const NodeId node : variables)
            lines.push_back(fmt::format("s{} is {}", node, graph_.position(node).reduced().text()));
        return lines;
    }

    /// The positions that have a variable.
    std::vector<NodeId> variables;
    /// "name: Σ factor · s >= bound", which both formats read.
    std::vector<std::string> rows;

private:
    void addSplit(SplitId id) {
        const Move& move = graph_.move(id);
        if (move.leadsNowhere()) return;
        std::map<NodeId, Rational> parts;
        for (int part = 0; part < 2; ++part) {
            if (move.to[part] != none) parts[move.to[part]] += graph_.split(id).weight(part);
        }
        // What stays on the ray is divided out, since it may be all but a trace.
        if (const auto own = parts.extract(move.from)) {
            for (auto& [part, weight] : parts) weight /= 1 - own.mapped();
        }
        add(fmt::format("split{}", id + 1), move.from, parts, 0);
    }

    /// A solver cannot tell a cycle that hardly leaks from one that does not, and finds too little.
    void addSlowCycles() {
        constexpr double manyArrivals = 1e4;
        const Components& components = analysis_.components();
        std::vector<bool> isEntered(graph_.size()), isSlow(components.size());
        isEntered[Graph::start] = true;
        for (const NodeId node : components.nodes()) {
            const int component = components.of(node);
            if (analysis_.flow(node) > manyArrivals && components[component].size() > 1)
                isSlow[component] = true;
            if (analysis_.strategy()[node] == none) continue;
            for (const NodeId child : graph_.move(analysis_.strategy()[node]).to) {
                if (child != none && components.of(child) != component) isEntered[child] = true;
            }
        }
        for (const NodeId node : components.nodes()) {
            if (!isEntered[node] || !isSlow[components.of(node)]) continue;
            hasSlowCycles_ = true;
            add(fmt::format("cycle{}", node), node,
                cycleExits(graph_, analysis_.strategy(), components, node), 0);
        }
    }

    /// s(node) ≥ constant + Σ weight · s(part). In whole numbers if those are small enough for
    /// lp_solve's accuracy test; otherwise the right side is rounded down, which can only lower the
    /// optimum.
    void add(const std::string& name, NodeId node, const std::map<NodeId, Rational>& parts,
             const Rational& constant) {
        Integer scale = constant.get_den();
        for (const auto& [part, weight] : parts) scale = lcm(scale, weight.get_den());
        if (scale > 1'000'000) scale = 1;
        const auto number = [&](const Rational& value) {
            const Rational scaled = value * scale;
            isRounded_ = isRounded_ || scaled.get_den() != 1;
            return scaled.get_den() == 1 ? scaled.get_str() : decimal(scaled, 15, Rounding::Down);
        };
        std::string text = fmt::format("{}: {} s{}", name, number(1), node);
        for (const auto& [part, weight] : parts)
            text += fmt::format(" - {} s{}", number(weight), part);
        rows.push_back(text + " >= " + number(constant));
    }

    const Analysis& analysis_;
    const Graph& graph_;
    std::vector<bool> reached_;
    bool isRounded_ = false;
    bool hasSlowCycles_ = false;
};

}  // namespace

std::string exportLpSolve(const Analysis& analysis) {
    const Certificate certificate(analysis);
    std::string text;
    for (std::string& line : certificate.comments()) {
        for (std::size_t at = line.find("*/"); at != std::string::npos; at = line.find("*/", at))
            line.insert(at + 1, " ");
        text += "/* " + line + " */\n";
    }
    text += "\nmin: s0;\n\n";
    for (const std::string& row : certificate.rows) text += row + ";\n";
    return text;
}

std::string exportCplex(const Analysis& analysis) {
    const Certificate certificate(analysis);
    std::string text;
    for (const std::string& line : certificate.comments()) text += "\\ " + line + "\n";
    text += "\nMinimize\n success: s0\nSubject To\n";
    for (const std::string& row : certificate.rows) text += " " + row + "\n";
    // GLPK's presolver drops a row that raises a variable's bound by less than 0.001, such as that
    // of a small stop payoff over the usual bound of 0.
    text += "Bounds\n";
    for (const NodeId node : certificate.variables) text += fmt::format(" s{} free\n", node);
    return text + "End\n";
}

}  // namespace splitgame
