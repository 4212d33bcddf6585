#include "cli/report.h"

#include <fmt/format.h>

#include <cstdio>
#include <nlohmann/json.hpp>

#include "cli/input_output.h"
#include "formats/writer.h"
#include "support/files.h"

namespace splitgame::cli {

/// The library finds it by this name.
void to_json(nlohmann::ordered_json& json, const Report::Nested& nested) {
    json = nlohmann::ordered_json::parse(nested.json);
}

void Report::addKey(std::string key, Value value) {
    keys_.emplace_back(std::move(key), std::move(value));
}

void Report::addLine(std::string_view label, std::string_view text) {
    lines_ += fmt::format("{:<21}{}\n", label, text);
}

void Report::addSection(std::string_view heading, std::string text) {
    constexpr std::size_t width = 78;
    for (std::size_t begin = 0; begin + width < text.size();) {
        std::size_t end = text.find('\n', begin);
        if (end > begin + width) end = text.rfind(' ', begin + width);
        if (end == std::string::npos || end < begin) break;
        text[end] = '\n';
        begin = end + 1;
    }
    lines_ += fmt::format("\n{}\n{}\n", heading, text);
}

void Report::describe(const Analysis& analysis) {
    const ProvedValue value = analysis.successProbability();
    const Summary& summary = analysis.summary();
    const std::string bound = decimal(value.value, 12, Rounding::Down);
    const std::string exact = fractionText(value.value);
    addKey("lower_bound", bound);
    addKey("exact", value.exact ? Value(exact) : nullptr);
    addKey("players", analysis.protocol().start.players());
    addKey("positions", summary.positions);
    addKey("splits", summary.splits);
    addKey("cycles", summary.cycles);
    addKey("rounds", summary.rounds ? Value(*summary.rounds) : nullptr);
    addKey("expected_rounds", summary.expectedRounds);

    constexpr std::size_t readable = 60;
    if (!analysis.protocol().title.empty())
        addLine("Protocol", onOneLine(analysis.protocol().title));
    addLine("Success probability", value.exact && exact.size() <= readable
                                       ? fmt::format("{} (proved; at least {})", exact, bound)
                                       : fmt::format("at least {} (proved)", bound));
    addLine("Strategy", fmt::format("players {}, positions {}, splits {}, cycles {}",
                                    analysis.protocol().start.players(), summary.positions,
                                    summary.splits, summary.cycles));
    addLine("Rounds",
            fmt::format("{}, {:.4g} on average",
                        summary.rounds ? fmt::format("at most {}", *summary.rounds) : "unbounded",
                        summary.expectedRounds));
}

void Report::noteInterrupt(bool wasInterrupted) {
    addKey("stopped_early", wasInterrupted);
    if (wasInterrupted) addLine("Stopped early", "this is the best that was found until then");
}

std::string Report::text(bool json) const {
    if (!json) return lines_;
    nlohmann::ordered_json object = nlohmann::ordered_json::object();
    for (const auto& entry : keys_) {
        std::visit([&](const auto& value) { object[entry.first] = value; }, entry.second);
    }
    return object.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

void Report::print(const Arguments& arguments) const {
    writeOutput(arguments.output, text(arguments.json));
}

void Report::deliverText(const Arguments& arguments, const std::string& text) {
    if (!arguments.json) {
        writeOutput(arguments.output, text);
        return;
    }
    if (arguments.output.empty()) addKey("text", text);
    deliver(arguments, text);
}

void Report::deliver(const Arguments& arguments, std::string_view file) const {
    if (!arguments.output.empty()) writeOutput(arguments.output, file);
    if (arguments.output == "-" || namesStandardOutput(arguments.output)) {
        std::fputs(text(arguments.json).c_str(), stderr);
    } else {
        writeOutput({}, text(arguments.json));
    }
}

}  // namespace splitgame::cli
