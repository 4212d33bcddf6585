#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "formats/reader.h"
#include "hints/advisor.h"
#include "shipped/shipped_ceiling.h"

namespace splitgame::cli {

ExitStatus bounds(const Arguments& arguments) {
    checkReportsOutput(arguments);
    const Position position = readArgument("the position", arguments.position, readPosition);
    bool wasInterrupted = false;
    const ProvedValue best =
        runWatched(arguments.quiet, "searching", wasInterrupted, [&](const Progress& progress) {
            return Advisor::shared().bestKnown(position, Effort::Best, progress);
        });
    const std::string lower = decimal(best.value, 12, Rounding::Down);
    const std::string upper = decimal(shippedCeiling().bounds.at(position), 12, Rounding::Up);
    if (const std::string& problem = shippedCeiling().problem; !problem.empty()) warn(problem);
    Report report;
    report.addKey("stop_payoff", fractionText(position.stopPayoff()));
    report.addKey("lower_bound", lower);
    report.addKey("upper_bound", upper);
    report.addLine("Position",
                   fmt::format("{}, of mass {}", position.text(), position.mass().get_str()));
    report.addLine("Stopping pays", position.stopPayoff().get_str());
    report.addLine("Best known", fmt::format("at least {} (proved)", lower));
    report.addLine("Ceiling", fmt::format("at most {} (proved)", upper));
    report.noteInterrupt(wasInterrupted);
    report.print(arguments);
    return Done;
}

}  // namespace splitgame::cli
