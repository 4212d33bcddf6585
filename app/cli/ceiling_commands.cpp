#include <fmt/format.h>

#include "ceiling/patch_search.h"
#include "ceiling/polynomial_check.h"
#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "formats/ceiling_file.h"
#include "formats/polynomial_reader.h"
#include "system/path_names.h"

namespace splitgame::cli {
namespace {

void addUpperBound(Report& report, const Rational& bound) {
    const std::string digits = decimal(bound, 12, Rounding::Up);
    report.addKey("upper_bound", digits);
    report.addLine("Success probability", fmt::format("at most {} (proved)", digits));
}

ExitStatus checkTypedPolynomial(const Arguments& arguments, const std::string& text) {
    const PolynomialVerdict verdict = [&] {
        const ProgressBar bar(arguments.quiet, "checking the polynomial");
        return checkPolynomial(readArgument("--polynomial", text, readPolynomial));
    }();
    const bool proved = verdict.outcome == PolynomialVerdict::Proved;
    Report report;
    report.addKey("verdict", std::array{"proved", "refuted", "undecided"}[verdict.outcome]);
    if (proved) {
        addUpperBound(report, verdict.atStart);
    } else {
        report.addKey("upper_bound", nullptr);
    }
    report.addKey("exact", proved ? Report::Value(fractionText(verdict.atStart)) : nullptr);
    report.addKey("split", verdict.split ? Report::Value(verdict.split->text()) : nullptr);
    report.addKey("anchor", verdict.anchor ? Report::Value(verdict.anchor->text()) : nullptr);
    report.addLine("Verdict", verdict.explanation);
    report.print(arguments);
    return proved ? Done : Failed;
}

/// `find` takes an observer and a stop token.
template <class Find, class Write>
ExitStatus deliverCeiling(const Arguments& arguments, Find find, Write write) {
    checkOutput(arguments);
    const std::stop_source stop;
    const InterruptHandler interrupts([stop] { requestStop(stop); });
    const Stopwatch watch;
    const auto found = [&] {
        ProgressBar bar(arguments.quiet, "setting up the cone program");
        const auto show = [&](const CeilingProgress& progress) {
            bar.show(progress.done,
                     fmt::format("iteration {}, bound {:.7f}{}", progress.iteration, progress.bound,
                                 progress.done == 1 ? ", checking exactly" : ""));
        };
        return find(show, stop.get_token());
    }();
    Report report;
    addUpperBound(report, found.bound);
    report.addKey("iterations", found.iterations);
    report.addKey("stopped_early", found.cutShort);
    report.addLine("Cone program", fmt::format("unknowns {}, blocks {}, iterations {}{}",
                                               found.unknowns, found.blocks, found.iterations,
                                               found.cutShort ? ", stopped early" : ""));
    report.addLine("Time", fmt::format("{:.1f} s", watch.seconds()));
    if (arguments.output.empty()) report.addLine("Not saved", "add -o FILE to keep the ceiling");
    report.deliver(arguments, write(found.ceiling));
    return Done;
}

}  // namespace

ExitStatus ceilingCheck(const Arguments& arguments) {
    if (arguments.polynomial.has_value() == !arguments.input.empty()) {
        throw UsageError("give either a ceiling file or --polynomial");
    }
    checkReportsOutput(arguments);
    if (arguments.polynomial) return checkTypedPolynomial(arguments, *arguments.polynomial);
    Report report;
    readInput(arguments.input, [&](std::string bytes) {
        ProgressBar bar(arguments.quiet, "checking the ceiling");
        const AnyCeiling ceiling = readAnyCeiling(std::move(bytes));
        addUpperBound(report, proveAnyCeiling(ceiling, arguments.search.threads,
                                              [&](double done) { bar.show(done); }));
    });
    report.print(arguments);
    return Done;
}

ExitStatus ceilingSearch(const Arguments& arguments) {
    if (!arguments.ceilingCells) {
        const auto find = [&](const auto& show, const std::stop_token& stop) {
            return searchCeiling(arguments.ceilingSize, arguments.search.threads, show, stop);
        };
        return deliverCeiling(arguments, find, writeCeiling);
    }
    // Neither file need exist yet.
    const auto placeOf = [](const std::string& name) {
        std::error_code ignored;
        return std::filesystem::weakly_canonical(
            std::filesystem::absolute(pathNamed(name), ignored), ignored);
    };
    if (!arguments.checkpoint.empty() && placeOf(arguments.checkpoint) == placeOf(arguments.output))
        throw UsageError("the checkpoint and the result need two files");
    const PatchSearchOptions options{*arguments.ceilingCells, arguments.search.threads,
                                     arguments.checkpoint};
    const auto find = [&](const auto& show, const std::stop_token& stop) {
        return searchPatchCeiling(options, show, stop);
    };
    return deliverCeiling(arguments, find, writePatchCeiling);
}

}  // namespace splitgame::cli
