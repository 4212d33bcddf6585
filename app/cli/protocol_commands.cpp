#include <fmt/format.h>
#include <cmath>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "formats/reader.h"
#include "formats/writer.h"
#include "search/search.h"
#include "search/simplifying.h"
#include "support/size.h"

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
    const bool hasManyPlayers = options.start.players() > 2;
    // With more than two players, a size or a count of iterations means the lattice's.
    const bool suggestsLattice =
        needsLattice || (hasManyPlayers && (options.size || options.iterations));
    const char* usual = hasManyPlayers ? "levels" : "rays";
    const std::string engine =
        !arguments.engine.empty() ? arguments.engine : (suggestsLattice ? "lattice" : usual);
    options.engine = engine == "lattice"
                         ? EngineKind::Lattice
                         : (engine == "rays" ? EngineKind::Rays : EngineKind::Levels);
    if (needsLattice && engine != "lattice")
        throw UsageError("--reference, --no-scaling and --no-relaxed need --engine lattice");
    if (hasManyPlayers && engine == "rays")
        throw UsageError("more than two players need --engine levels or --engine lattice");
    if (engine != "rays" && options.rounds)
        throw UsageError("--rounds needs --engine rays, and two players");
    return options;
}

SearchResult runWithProgress(Search& run, bool quiet) {
    ProgressBar bar(quiet, "setting up");
    return run.run([&](const SearchProgress& progress, const Engine& /*engine*/) {
        const double expected = progress.expectedSeconds;
        const std::string outlook =
            progress.pass.endsSearch
                ? ", proving it"
                : (expected > 0 ? fmt::format(", about {:.0f} s in all", expected) : "");
        bar.show(expected > 0 ? progress.seconds / expected : 0,
                 fmt::format("iteration {}, value {:.8f}{}", progress.iterations, progress.value,
                             outlook));
    });
}

void addLinearProgram(Report& report, const Optimized& optimized) {
    report.addKey("constraints_before", optimized.constraintsBefore);
    report.addLine("Linear program",
                   fmt::format("constraints {} before, {} after", optimized.constraintsBefore,
                               optimized.constraintsAfter()));
}

std::string valueAndSize(const Analysis& analysis) {
    return fmt::format("at least {}, positions {}",
                       decimal(analysis.successProbability().value, 12, Rounding::Down),
                       analysis.summary().positions);
}

void addFreshSearch(Report& report, const Simplified& simplified) {
    const AnalysisPtr& fresh = simplified.fresh;
    const bool isTaken = simplified.chosen() == fresh;
    report.addKey("from_search", isTaken);
    report.addKey(
        "search_lower_bound",
        fresh ? Report::Value(decimal(fresh->successProbability().value, 12, Rounding::Down))
              : nullptr);
    if (isTaken) {
        report.addLine("Shrunk roughly", valueAndSize(*simplified.shrunk));
        report.addLine("Fresh search", "did better, and is the result; --no-search only shrinks");
    } else if (fresh) {
        report.addLine("Fresh search", "does better: " + valueAndSize(*fresh));
        report.addLine("To get that", simplified.command + " -o FILE");
    }
}

void deliverProtocol(const Report& report, const Arguments& arguments, const Protocol& protocol) {
    report.deliver(arguments, arguments.output.empty() ? "" : writeProtocol(protocol));
}

}  // namespace

ExitStatus check(const Arguments& arguments) {
    checkReportsOutput(arguments);
    // Never freed: the program ends next, and the system takes a large protocol back much faster.
    static AnalysisPtr& analysis = *new AnalysisPtr;
    analysis = loadProtocol(arguments);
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
    if (const std::string rounding = roundingOfStart(run.options()); !rounding.empty())
        report.addLine("Start",
                       fmt::format("{}; --engine {} keeps it", rounding,
                                   run.options().start.players() == 2 ? "rays" : "levels"));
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
    const AnalysisPtr input = loadProtocol(arguments);
    const int positions = arguments.search.maxPositions.value_or(std::numeric_limits<int>::max());
    const bool shrinks = positions < input->summary().positions;
    bool wasInterrupted = false;
    Optimized optimized;
    const Simplified simplified = runWatched(
        arguments.quiet, shrinks ? "shrinking" : "solving the linear program", wasInterrupted,
        [&](const Progress& progress) {
            try {
                optimized = splitgame::optimize(input, progress.enough());
            } catch (const Cancelled&) {
                optimized = {analyse(input->reduced()), sizeOf(input->protocol().splits)};
            }
            return shrinks
                       ? simplify(optimized.analysis, positions, progress, arguments.searchesAfresh)
                       : Simplified{optimized.analysis};
        });
    optimized.analysis = simplified.chosen();
    Report report;
    report.describe(*optimized.analysis);
    addLinearProgram(report, optimized);
    report.addLine("Before", valueAndSize(*input));
    addFreshSearch(report, simplified);
    report.noteInterrupt(wasInterrupted);
    Protocol result = optimized.analysis->protocol();
    if (shrinks && optimized.analysis == simplified.shrunk) {
        result.note += fmt::format("{}Shrunk by: splitgame-cli optimize --max-positions {}{}",
                                   result.note.empty() ? "" : "\n", positions,
                                   arguments.searchesAfresh ? "" : " --no-search");
    }
    deliverProtocol(report, arguments, result);
    return Done;
}

}  // namespace splitgame::cli
