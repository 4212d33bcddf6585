#include <fmt/format.h>

#include "exports/exports.h"

namespace splitgame {
namespace {

/// Quoted, and defused if a spreadsheet would take it for a formula.
std::string csvText(const std::string& text) {
    if (text.empty()) return text;
    std::string quoted = text.find_first_of("=+-@\t\r") == 0 ? "\"'" : "\"";
    for (const char character : text) quoted.append(character == '"' ? 2 : 1, character);
    return quoted + "\"";
}

}  // namespace

std::string exportCsv(const Analysis& analysis) {
    const Graph& graph = analysis.graph();
    std::string text =
        "id,position,mass,stop_payoff,value_at_least,success_at_least,flow,in_strategy,on_cycle,"
        "speaker,left,right,split,note\n";
    for (NodeId node = 0; node < graph.size(); ++node) {
        const SplitId id = analysis.strategy()[node];
        const Position& position = id == none ? graph.position(node) : graph.split(id).whole();
        const Rational rate = analysis.rate(node).value;
        // Decimals, because a spreadsheet reads 1/3 as a date.
        const auto number = [](const Rational& value) {
            return decimal(value, value.get_den() == 1 ? 0 : 12, Rounding::Down);
        };
        text += fmt::format("{},{},{},{},{},{},{:.9g},{},{},", node, csvText(position.text()),
                            number(position.mass()), number(position.stopPayoff()),
                            number(rate * position.mass()), number(rate), analysis.flow(node),
                            analysis.isPlayed(node), analysis.isOnCycle(node));
        if (id == none) {
            text += ",,,,\n";
            continue;
        }
        const Split& split = graph.split(id);
        const auto child = [&](int part) {
            return graph.move(id).to[part] == none ? "" : std::to_string(graph.move(id).to[part]);
        };
        text += fmt::format("{},{},{},{},{}\n", split.isRound() ? playerName(split.speaker()) : "",
                            child(0), child(1), csvText(split.text()), csvText(split.note()));
    }
    return text;
}

}  // namespace splitgame
