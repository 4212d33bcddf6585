#include <fmt/format.h>
#include <cmath>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "formats/reader.h"
#include "formats/writer.h"
#include "search/search.h"
#include "sketch/simplifier.h"

namespace splitgame::cli {
namespace {

SearchOptions searchOptionsFrom(const Arguments& arguments) {
    SearchOptions options = arguments.search;
    if (std::isnan(options.seconds.value_or(0)) || std::isnan(options.slack))
        throw UsageError("--time and --slack take a number");
    options.start = Position::uniform(arguments.players.value_or(2));
    if (arguments.start) {
        options.start = readArgument("--start", *arguments.start, readPosition);
        if (arguments.players.value_or(options.start.players()) != options.start.players()) {
            throw UsageError(fmt::format("--start has {} players, which is not what --players says",
                                         options.start.players()));
        }
    }
    const bool needsLattice = options.reference || !options.scalingStep || !options.relaxedSplits;
    const bool isCrowd = options.start.players() > 2;
    // With more than two players, a size or a count of iterations means the lattice's.
    const bool suggestsLattice = needsLattice || (isCrowd && (options.size || options.iterations));
    const char* usual = isCrowd ? "levels" : "rays";
    const std::string engine =
        !arguments.engine.empty() ? arguments.engine : (suggestsLattice ? "lattice" : usual);
    options.engine = engine == "lattice"
                         ? EngineKind::Lattice
                         : (engine == "rays" ? EngineKind::Rays : EngineKind::Levels);
    if (needsLattice && engine != "lattice")
        throw UsageError("--reference, --no-scaling and --no-relaxed need --engine lattice");
    if (isCrowd && engine == "rays")
        throw UsageError("more than two players need --engine levels or --engine lattice");
    if (engine != "rays" && options.rounds)
        throw UsageError("--rounds needs --engine rays, and two players");
    return options;
}

SearchResult runWithProgress(Search& run, bool quiet) {
    ProgressBar bar(quiet);
    return run.run([&](const SearchProgress& progress, const Engine& /*engine*/) {
        const double expected = progress.expectedSeconds;
        bar.show(expected > 0 ? progress.seconds / expected : 0,
                 fmt::format("iteration {}, value {:.8f}, {:.0f} s{}", progress.iterations,
                             progress.value, progress.seconds,
                             expected > 0 ? fmt::format(" of about {:.0f}", expected) : ""));
    });
}

void addLinearProgram(Report& report, const Optimized& optimized) {
    report.addKey("constraints_before", optimized.constraintsBefore);
    report.addLine("Linear program",
                   fmt::format("constraints {} before, {} after", optimized.constraintsBefore,
                               optimized.constraintsAfter()));
}

void deliverProtocol(const Report& report, const Arguments& arguments, const Protocol& protocol) {
    report.deliver(arguments, arguments.output.empty() ? "" : writeProtocol(protocol));
}

}  // namespace

ExitStatus check(const Arguments& arguments) {
    // Never freed: the program ends next, and the system takes a large protocol back much faster.
    static AnalysisPtr& analysis = *new AnalysisPtr;
    analysis = loadProtocol(arguments.input);
    Report report;
    report.describe(*analysis);
    report.print(arguments);
    return Done;
}

ExitStatus search(const Arguments& arguments) {
    Search run(searchOptionsFrom(arguments));
    checkOutput(arguments);
    const InterruptHandler interrupts([&run] { run.stop(); });
    const SearchResult result = runWithProgress(run, arguments.quiet);

    Report report;
    report.describe(*result.optimized.analysis);
    report.addKey("search_value", result.searchValue);
    report.addKey("iterations", result.iterations);
    report.addKey("stopped_early", result.cutShort);
    report.addLine("Search",
                   fmt::format("estimate {:.10f}, iterations {}{}", result.searchValue,
                               result.iterations, result.cutShort ? ", stopped early" : "") +
                       (result.ranOutOfMemory ? " for lack of memory" : ""));
    addLinearProgram(report, result.optimized);
    report.addLine("Time", fmt::format("{:.2f} s to search, {:.2f} s to prove",
                                       result.searchSeconds, result.proofSeconds));
    if (arguments.output.empty()) report.addLine("Not saved", "add -o FILE to keep the protocol");
    deliverProtocol(report, arguments, result.optimized.analysis->protocol());
    return Done;
}

ExitStatus optimize(const Arguments& given) {
    Arguments arguments = given;
    if (arguments.output.empty() && !arguments.json) arguments.output = "-";
    checkOutput(arguments);
    const AnalysisPtr input = loadProtocol(arguments.input);
    Optimized optimized = splitgame::optimize(input);
    if (const std::optional<int> most = arguments.search.maxPositions) {
        optimized.analysis = Simplifier(optimized.analysis, {}).shrinkTo(*most);
    }
    Report report;
    report.describe(*optimized.analysis);
    addLinearProgram(report, optimized);
    report.addLine("Before",
                   fmt::format("at least {}, positions {}",
                               decimal(input->successProbability().value, 12, Rounding::Down),
                               input->summary().positions));
    Protocol result = optimized.analysis->protocol();
    if (arguments.search.maxPositions.value_or(input->summary().positions) <
        input->summary().positions) {
        result.note +=
            fmt::format("{}Shrunk by: splitgame-cli optimize --max-positions {}",
                        result.note.empty() ? "" : "\n", arguments.search.maxPositions.value_or(0));
    }
    deliverProtocol(report, arguments, result);
    return Done;
}

}  // namespace splitgame::cli
