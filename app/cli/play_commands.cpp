#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/commands.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "conversation/conversation.h"
#include "exports/exports.h"
#include "formats/reader.h"
#include "hints/advisor.h"
#include "shipped/shipped_ceiling.h"

namespace splitgame::cli {

ExitStatus exportTo(const Arguments& arguments) {
    const auto* format = std::ranges::find(exportFormats, arguments.format, &ExportFormat::name);
    if (format == exportFormats.end()) {
        throw UsageError(
            fmt::format("--to: \"{}\" is not one of lp, cplex, dot, tikz, latex, csv and json",
                        arguments.format));
    }
    const FigureOptions& figure = arguments.figure;
    const bool isFigure = format->name == "tikz";
    if (!isFigure && (figure != FigureOptions{.hasVariations = figure.hasVariations} ||
                      arguments.view != "graph"))
        throw UsageError("the options for a figure need --to tikz");
    if (figure.width && std::isnan(*figure.width)) throw UsageError("--width: that is no number");
    checkOutput(arguments);
    const AnalysisPtr analysis = protocolFor(loadProtocol(arguments.input), figure);
    const std::string text =
        !isFigure ? format->write(*analysis)
                  : (arguments.view == "board"
                         ? exportTikzBoard(analysis, figure)
                         : exportTikzGraph(analysis, wholeFigure(analysis->protocol()), figure));
    if (!arguments.json || (arguments.output.empty() && format->name == "json")) {
        writeOutput(arguments.output, text);
        return Done;
    }
    Report report;
    report.describe(*analysis);
    if (arguments.output.empty()) report.addKey("text", text);
    report.deliver(arguments, text);
    return Done;
}

ExitStatus simulate(const Arguments& arguments) {
    const Script script(loadProtocol(arguments.input));
    const std::stop_source stop;
    const InterruptHandler interrupts([stop] { stop.request_stop(); });
    const Simulation result = [&] {
        ProgressBar bar(arguments.quiet);
        const auto show = [&](const Simulation& sofar) {
            bar.show(static_cast<double>(sofar.runs) / static_cast<double>(arguments.runs),
                     fmt::format("runs {}, success rate {:.5f}", sofar.runs, sofar.successRate()));
        };
        return splitgame::simulate(script, arguments.runs, arguments.seed, show, stop.get_token());
    }();
    Report report;
    report.describe(script.analysis());
    report.addKey("runs", result.runs);
    report.addKey("success_rate", result.successRate());
    report.addKey("standard_error", result.standardError());
    report.addLine(
        "Simulated",
        fmt::format("{:.6f} ± {:.6f} (one standard error), runs {}, seed {}", result.successRate(),
                    result.standardError(), result.runs, arguments.seed));
    report.print(arguments);
    return Done;
}

ExitStatus bounds(const Arguments& arguments) {
    const Position position = readArgument("the position", arguments.position, readPosition);
    const std::string lower =
        decimal(Advisor::shared().bestKnown(position).value, 12, Rounding::Down);
    const std::string upper = decimal(shippedCeiling().bounds.at(position), 12, Rounding::Up);
    if (const std::string& problem = shippedCeiling().problem; !problem.empty())
        std::fputs(("splitgame-cli: " + problem + "\n").c_str(), stderr);
    Report report;
    report.addKey("stop_payoff", fractionText(position.stopPayoff()));
    report.addKey("lower_bound", lower);
    report.addKey("upper_bound", upper);
    report.addLine("Position",
                   fmt::format("{}, of mass {}", position.text(), position.mass().get_str()));
    report.addLine("Stopping pays", position.stopPayoff().get_str());
    report.addLine("Best known", fmt::format("at least {} (proved)", lower));
    report.addLine("Ceiling", fmt::format("at most {} (proved)", upper));
    report.print(arguments);
    return Done;
}

}  // namespace splitgame::cli
