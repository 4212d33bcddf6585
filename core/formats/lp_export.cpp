#include <fmt/format.h>

#include <map>

#include "formats/exports.h"
#include "formats/writer.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Σ factor · s ≥ bound, in the text that both formats share.
struct Constraint {
    std::string name;
    std::string text;
};

/// s(node) ≥ constant + Σ weight · s(part). In whole numbers if those are small enough for
/// lp_solve's accuracy test; otherwise the right side is rounded down, which can only lower the
/// optimum.
std::string inequality(NodeId node, const std::map<NodeId, Rational>& parts,
                       const Rational& constant) {
    Integer scale = constant.get_den();
    for (const auto& [part, weight] : parts) scale = lcm(scale, weight.get_den());
    const bool whole = scale <= 1'000'000;
    if (!whole) scale = 1;
    const auto number = [&](const Rational& value, Rounding rounding) {
        const Rational scaled = value * scale;
        return scaled.get_den() == 1 ? scaled.get_str() : decimal(scaled, 15, rounding);
    };
    const Rational own = 1 - (parts.contains(node) ? parts.at(node) : Rational(0));
    std::string text = fmt::format("{} s{}", number(own, Rounding::Up), node);
    for (const auto& [part, weight] : parts) {
        if (part != node) text += fmt::format(" - {} s{}", number(weight, Rounding::Down), part);
    }
    return text + " >= " + number(constant, Rounding::Down);
}

std::vector<Constraint> constraintsOf(const Graph& graph) {
    const std::vector<bool> reached = graph.reachableFrom(Graph::start);
    std::vector<Constraint> rows;
    for (NodeId node = 0; node < graph.size(); ++node) {
        if (!reached[node]) continue;
        rows.push_back({fmt::format("stop{}", node), inequality(node, {}, graph.stopRate(node))});
        for (const SplitId id : graph.splitsAt(node)) {
            const Move& move = graph.move(id);
            if (move.leadsNowhere()) continue;
            std::map<NodeId, Rational> parts;
            for (int part = 0; part < 2; ++part) {
                if (move.to[part] != none) parts[move.to[part]] += graph.split(id).weight(part);
            }
            rows.push_back({fmt::format("split{}", id + 1), inequality(node, parts, 0)});
        }
    }
    return rows;
}

std::vector<std::string> commentsOf(const Analysis& analysis) {
    std::vector<std::string> lines{
        "Splitgame certificate: the optimum is the success probability.",
        "Each variable is the value of a position for each unit of its mass."};
    if (!analysis.protocol().title.empty())
        lines.push_back("Title: " + onOneLine(analysis.protocol().title));
    const std::vector<bool> reached = analysis.graph().reachableFrom(Graph::start);
    for (NodeId node = 0; node < analysis.graph().size(); ++node) {
        if (reached[node])
            lines.push_back(
                fmt::format("s{} is {}", node, analysis.graph().position(node).reduced().text()));
    }
    return lines;
}

}  // namespace

std::string exportLpSolve(const Analysis& analysis) {
    std::string text;
    for (std::string& line : commentsOf(analysis)) {
        for (std::size_t at = line.find("*/"); at != std::string::npos; at = line.find("*/", at))
            line.insert(at + 1, " ");
        text += "/* " + line + " */\n";
    }
    text += "\nmin: s0;\n\n";
    for (const Constraint& row : constraintsOf(analysis.graph()))
        text += row.name + ": " + row.text + ";\n";
    return text;
}

std::string exportCplex(const Analysis& analysis) {
    std::string text;
    for (const std::string& line : commentsOf(analysis)) text += "\\ " + line + "\n";
    text += "\nMinimize\n success: s0\nSubject To\n";
    for (const Constraint& row : constraintsOf(analysis.graph()))
        text += " " + row.name + ": " + row.text + "\n";
    return text + "End\n";
}

}  // namespace splitgame
