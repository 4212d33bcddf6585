#include <fmt/format.h>

#include <algorithm>

#include "exports/csv_text.h"
#include "exports/exports.h"
#include "notation/stance_words.h"
#include "shipped/shipped_ceiling.h"

namespace splitgame {
namespace {

/// Accountants write a negative number as (107,107). With spaces it is no number in any locale.
std::string csvPosition(const Position& position) {
    const std::string text = position.text();
    const bool endsInThousands = text.size() - text.rfind(',') >= std::string_view(",000)").size();
    if (!endsInThousands || text.find_first_of("/ ") != std::string::npos) return csvQuoted(text);
    std::string spaced;
    for (const char character : text) (spaced += character) += character == ',' ? " " : "";
    return csvQuoted(spaced);
}

/// A decimal, because a spreadsheet reads 1/3 as a date. A small one keeps its first digits.
std::string csvNumber(const Rational& value, Rounding rounding = Rounding::Down) {
    const auto digits = [](const Integer& whole) {
        return static_cast<int>(whole.get_str().size());
    };
    const int zeros = digits(value.get_den()) - digits(value.get_num());
    return decimal(value, value.get_den() == 1 ? 0 : std::max(12, zeros + 6), rounding);
}

std::string csvPlayerHeadings(int players) {
    std::string entries, coordinates;
    for (int player = 0; player < players; ++player) {
        std::string name = playerName(player);
        name[0] = static_cast<char>(name[0] | 0x20);
        entries += fmt::format(",{0}_0,{0}_1", name);
        coordinates += fmt::format(",{0}_chance_of_1,{0}_suspicion", name);
    }
    return entries + coordinates;
}

std::string csvPlayerCells(const Position& position) {
    std::string entries, coordinates;
    for (int own = 0; own < position.size(); own += 2) {
        const Rational holds = position[own] + position[own + 1];
        entries += "," + csvNumber(position[own]) + "," + csvNumber(position[own + 1]);
        coordinates += "," + (holds == 0 ? "" : csvNumber(position[own + 1] / holds)) + "," +
                       csvNumber(holds / position.mass());
    }
    return entries + coordinates;
}

/// The stance where there is one, and how far the ceiling lies above the success probability.
std::string csvStanceAndGap(const Analysis& analysis, const Stances& stances, NodeId node,
                            const Position& position) {
    const SplitId id = analysis.strategy()[node];
    const std::optional<Stance> stance =
        id == none
            ? std::nullopt
            : stances.at(id, analysis.graph().split(id).speaker(), PairEntries(position).entries);
    const double gap =
        shippedCeiling().bounds.approximate(position.portions()) - analysis.approximateRate(node);
    return fmt::format(",{},{:.9f}", stance ? stanceText(*stance) : "", std::max(0.0, gap));
}

}  // namespace

std::string exportSliceCsv(const Slice& slice, int steps, const std::stop_token& stop) {
    const Rational step = slice.usualSide() / steps;
    const int own = 2 * slice.speaker();
    std::vector<Rational> entries = slice.position().entries();
    const SliceGrid grid(slice, {{}, Rational(slice.usualSide() / slice.position().mass()).get_d()},
                         SliceLayer::BestKnown, steps, {}, stop);
    std::string text = "mass_0,mass_1,stop,best_known,ceiling\n";
    for (int point = 0; point < (steps + 1) * (steps + 1); ++point) {
        throwIfStopped(stop);
        entries[own] = step * (point / (steps + 1));
        entries[own + 1] = step * (point % (steps + 1));
        const Position position(entries);
        const Rational stopping = position.stopPayoff(),
                       ceiling =
                           position.isZero() ? stopping : shippedCeiling().bounds.at(position);
        const Rational best =
            exactly(grid.at(point / (steps + 1), point % (steps + 1))) * position.mass();
        text +=
            fmt::format("{},{},{},{},{}\n", csvNumber(entries[own]), csvNumber(entries[own + 1]),
                        csvNumber(stopping), csvNumber(std::clamp(best, stopping, ceiling)),
                        csvNumber(ceiling, Rounding::Up));
    }
    return text;
}

std::string exportCsv(const Analysis& analysis) {
    const Graph& graph = analysis.graph();
    const Stances stances(analysis);
    std::string text =
        "id,position,mass,stop_payoff,value_at_least,success_at_least,flow,in_strategy,on_cycle,"
        "speaker,left,right,split,note" +
        csvPlayerHeadings(analysis.protocol().start.players()) + ",stance,gap\n";
    for (NodeId node = 0; node < graph.size(); ++node) {
        const SplitId id = analysis.strategy()[node];
        const Position& position = id == none ? graph.position(node) : graph.split(id).whole();
        const Rational rate = analysis.rate(node).value;
        text += fmt::format("{},{},{},{},{},{},{:.9g},{},{},", node, csvPosition(position),
                            csvNumber(position.mass()), csvNumber(position.stopPayoff()),
                            csvNumber(rate * position.mass()), csvNumber(rate), analysis.flow(node),
                            analysis.isPlayed(node), analysis.isOnCycle(node));
        const std::string further =
            csvPlayerCells(position) + csvStanceAndGap(analysis, stances, node, position);
        if (id == none) {
            text += ",,,," + further + "\n";
            continue;
        }
        const Split& split = graph.split(id);
        const auto child = [&](int part) {
            return graph.move(id).to[part] == none ? "" : std::to_string(graph.move(id).to[part]);
        };
        text += fmt::format("{},{},{},{},{}{}\n",
                            split.isRound() ? playerName(split.speaker()) : "", child(0), child(1),
                            csvQuoted(split.text()), csvText(split.note()), further);
    }
    return text;
}

}  // namespace splitgame
