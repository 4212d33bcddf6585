#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "formats/writer.h"
#include "refine/tidying.h"

namespace splitgame::cli {
namespace {

/// `rework` takes an analysis, a line and a Progress.
template <class Rework>
ExitStatus deliverReworked(const Arguments& arguments, const char* doing, Rework rework) {
    checkOutput(arguments);
    const AnalysisPtr before = loadProtocol(arguments);
    bool wasInterrupted = false;
    const Reworked result =
        runWatched(arguments.quiet, doing, wasInterrupted, [&](const Progress& progress) {
            return rework(before, LineOfPlay(before->protocol().start), progress);
        });
    const Analysis& after = *result.analysis;
    const Rational old = before->successProbability().value;
    const double change = Rational(after.successProbability().value - old).get_d();
    Report report;
    report.describe(after);
    report.addKey("lower_bound_before", decimal(old, 12, Rounding::Down));
    report.addKey("largest_entry", largestEntry(after).get_str());
    report.addLine(
        "Before", fmt::format("at least {}, so this {}", decimal(old, 12, Rounding::Down),
                              change == 0 ? "changes nothing in the score"
                                          : fmt::format("{} {:.3g}", change > 0 ? "gains" : "costs",
                                                        std::abs(change))));
    report.addLine("Largest entry", shortText(Rational(largestEntry(after))));
    report.noteInterrupt(wasInterrupted);
    report.deliver(arguments, writeProtocol(after.protocol()));
    return Done;
}

}  // namespace

ExitStatus tune(const Arguments& arguments) {
    return deliverReworked(arguments, "tuning",
                           [](const auto&... given) { return splitgame::tune(given...); });
}

ExitStatus tidy(const Arguments& arguments) {
    return deliverReworked(
        arguments, "tidying",
        [&](const AnalysisPtr& before, const LineOfPlay& line, const Progress& progress) {
            return splitgame::tidy(before, line, arguments.maxEntry, progress);
        });
}

}  // namespace splitgame::cli
