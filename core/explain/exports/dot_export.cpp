#include <fmt/format.h>
#include <deque>

#include "exports/exports.h"
#include "formats/shown_text.h"
#include "notation/card_text.h"
#include "notation/words.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// For the inside of a quoted string, where Graphviz also reads HTML entities. It reads at most
/// 16 KB between two quotation marks, so each line is a string of its own.
std::string dotEscaped(const std::vector<std::string>& lines) {
    std::string escaped;
    for (const std::string& line : lines) {
        if (!escaped.empty()) escaped += R"(\n" + ")";
        for (const char character : line) {
            if (character == '"' || character == '\\') escaped += '\\';
            escaped += character;
            if (character == '&') escaped += "amp;";
        }
    }
    return escaped;
}

std::string dotLabel(const Position& position, Unit unit) {
    const std::vector<std::string> cells = cellTexts(position, unit);
    std::string label;
    for (int entry = 0; entry < position.size(); entry += 2)
        label += cells[entry] + "  " + cells[entry + 1] + "\\n";
    return label;
}

/// The fewest splits on the way to each node, from the start or else from an unattached one.
std::vector<int> ranksOf(const Graph& graph) {
    std::vector<int> ranks(graph.size(), none);
    for (NodeId root = 0; root < graph.size(); ++root) {
        if (ranks[root] != none) continue;
        ranks[root] = 0;
        for (std::deque<NodeId> waiting{root}; !waiting.empty(); waiting.pop_front()) {
            for (const SplitId id : graph.splitsAt(waiting.front())) {
                for (const NodeId child : graph.move(id).to) {
                    if (child == none || ranks[child] != none) continue;
                    ranks[child] = ranks[waiting.front()] + 1;
                    waiting.push_back(child);
                }
            }
        }
    }
    return ranks;
}

}  // namespace

std::string exportDot(const Analysis& analysis) {
    const Graph& graph = analysis.graph();
    const std::string& title = analysis.protocol().title;
    std::string text = fmt::format(
        "digraph protocol {{\n  label=\"{}{}success probability {}\";\n  labelloc=t;\n"
        "  node [shape=box, style=rounded];\n",
        dotEscaped(wrapped(title, 80, 12)), title.empty() ? "" : "\\n",
        scoreText(analysis.successProbability()));
    // Graphviz spends its time on edges that span many ranks, so in a large graph those become
    // references.
    constexpr int mostForLongEdges = 40;
    const bool isLarge = sizeOf(analysis.protocol().splits) > mostForLongEdges;
    if (isLarge) text += "  nslimit=2;\n  mclimit=0.3;\n  splines=line;\n";
    const std::vector<int> ranks = ranksOf(graph);
    const Unit unit = naturalUnit(analysis.protocol());
    const auto addNode = [&](const std::string& name, const Position& position, bool isLeaf,
                             const std::string& number = {}) {
        text += fmt::format("  {} [label=\"{}{}{}\"];\n", name, dotLabel(position, unit), number,
                            isLeaf ? winsText(position, position.stopPayoff(), unit) : "");
    };
    const auto drawnAt = [&](NodeId node) -> const Position& {
        return graph.splitsAt(node).empty() ? graph.position(node)
                                            : graph.split(graph.splitsAt(node)[0]).whole();
    };
    for (NodeId node = 0; node < graph.size(); ++node) {
        const bool isLeaf = graph.splitsAt(node).empty();
        if (!isLeaf || node == Graph::start)
            addNode(fmt::format("n{}", node), drawnAt(node), isLeaf,
                    isLarge ? fmt::format("[{}]", node) : "");
        for (const SplitId id : graph.splitsAt(node)) {
            const Split split = playedAt(graph.split(id), drawnAt(node));
            const bool isUsed = analysis.isPlayed(node) && analysis.strategy()[node] == id;
            for (int part = 0; part < sizeOf(split.parts()); ++part) {
                const NodeId child = graph.move(id).to[part];
                std::string target = fmt::format("n{}", child),
                            label = (split.isRound() ? playerName(split.speaker()) + " " : "") +
                                    chanceText(split.weight(part).get_d());
                const bool endsThere = child == none || graph.splitsAt(child).empty();
                if (endsThere) {
                    target = fmt::format("leaf{}_{}", id, part);
                    addNode(target, split.parts()[part], true);
                } else if (const std::string relation =
                               mirrorText(split.parts()[part], drawnAt(child));
                           !relation.empty()) {
                    label += "\\n" + relation;
                }
                if (isLarge && !endsThere && ranks[child] != ranks[node] + 1) {
                    target = fmt::format("see{}_{}", id, part);
                    text +=
                        fmt::format("  {} [shape=plaintext, label=\"see [{}]\"];\n", target, child);
                }
                text += fmt::format(
                    "  n{} -> {} [label=\"{}\"{}{}];\n", node, target, label,
                    isUsed ? "" : ", style=dotted",
                    split.note().empty()
                        ? ""
                        : ", tooltip=\"" + dotEscaped(wrapped(split.note(), 200)) + "\"");
            }
            if (!isWorthDrawing(givenUp(split), unit)) continue;
            text += fmt::format(
                "  lost{0} [shape=plaintext, label=\"{1} given up\"];\n  n{2} -> lost{0} "
                "[style=dashed];\n",
                id, chanceText(givenUp(split)), node);
        }
    }
    return text + "}\n";
}

}  // namespace splitgame
