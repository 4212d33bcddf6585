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
    const bool isFigure = format->name == "tikz", isProof = format->name == "latex";
    const FigureOptions forAnyFormat{.hasVariations = figure.hasVariations,
                                     .isFragment = figure.isFragment};
    if (figure.isFragment && !isFigure && !isProof)
        throw UsageError("--fragment needs --to tikz or --to latex");
    if (!isFigure && (figure != forAnyFormat || arguments.view != "graph"))
        throw UsageError("the options for a figure need --to tikz");
    if (!isProof && (arguments.proof.hasNotes || arguments.proof.isCertificate))
        throw UsageError("--notes and --certificate need --to latex");
    if (std::isnan(figure.width.value_or(0) + figure.height.value_or(0)))
        throw UsageError("--width and --height take a number");
    ProofOptions proof = arguments.proof;
    proof.isFragment = figure.isFragment;
    checkOutput(arguments);
    const AnalysisPtr analysis = protocolFor(loadProtocol(arguments), figure);
    const std::string text = [&] {
        const ProgressBar bar(arguments.quiet, "writing " + arguments.format);
        if (isProof) return exportProof(*analysis, proof);
        if (!isFigure) return format->write(*analysis);
        if (arguments.view == "slice") return exportTikzSlice(analysis, figure);
        return arguments.view == "board"
                   ? exportTikzBoard(analysis, figure)
                   : exportTikzGraph(analysis, wholeFigure(analysis->protocol()), figure);
    }();
    if (arguments.output.empty() && format->name == "json") {
        writeOutput(arguments.output, text);
        return Done;
    }
    Report report;
    report.describe(*analysis);
    report.deliverText(arguments, text);
    return Done;
}

}  // namespace splitgame::cli
