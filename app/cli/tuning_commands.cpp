#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "formats/writer.h"
#include "rig/tidying.h"

namespace splitgame::cli {
namespace {

ExitStatus deliverReworked(const Arguments& arguments, const Analysis& before,
                           const Analysis& after) {
    const Rational old = before.successProbability().value;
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
    report.deliver(arguments, writeProtocol(after.protocol()));
    return Done;
}

}  // namespace

ExitStatus tune(const Arguments& arguments) {
    checkOutput(arguments);
    const AnalysisPtr before = loadProtocol(arguments.input);
    return deliverReworked(arguments, *before,
                           *splitgame::tune(before, LineOfPlay(before->protocol().start)).analysis);
}

ExitStatus tidy(const Arguments& arguments) {
    checkOutput(arguments);
    const AnalysisPtr before = loadProtocol(arguments.input);
    return deliverReworked(
        arguments, *before,
        *splitgame::tidy(before, LineOfPlay(before->protocol().start), arguments.maxEntry)
             .analysis);
}

}  // namespace splitgame::cli
