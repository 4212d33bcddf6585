#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ranges>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "exports/exports.h"

namespace splitgame::cli {

std::string exportNames() {
    return fmt::to_string(
        fmt::join(std::views::transform(exportFormats, &ExportFormat::name), ", "));
}

ExitStatus exportTo(const Arguments& arguments) {
    const auto* format = std::ranges::find(exportFormats, arguments.format, &ExportFormat::name);
    if (format == exportFormats.end())
        throw UsageError(
            fmt::format("--to: \"{}\" is not one of {}", arguments.format, exportNames()));
    const FigureOptions& figure = arguments.figure;
    const bool isFigure = format->name == "tikz";
    if (!isFigure && (figure != FigureOptions{.hasVariations = figure.hasVariations} ||
                      arguments.view != "graph"))
        throw UsageError("the options for a figure need --to tikz");
    if (figure.width && std::isnan(*figure.width)) throw UsageError("--width: that is no number");
    checkOutput(arguments);
    const AnalysisPtr analysis = protocolFor(loadProtocol(arguments), figure);
    const std::string text = [&] {
        const ProgressBar bar(arguments.quiet, "writing " + arguments.format);
        if (!isFigure) return format->write(*analysis);
        if (arguments.view == "slice") return exportTikzSlice(analysis, figure);
        return arguments.view == "board"
                   ? exportTikzBoard(analysis, figure)
                   : exportTikzGraph(analysis, wholeFigure(analysis->protocol()), figure);
    }();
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

}  // namespace splitgame::cli
