#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "play/conversation.h"

namespace splitgame::cli {

ExitStatus simulate(const Arguments& arguments) {
    checkReportsOutput(arguments);
    const Script script(loadProtocol(arguments));
    const std::stop_source stop;
    const InterruptHandler interrupts([stop] { requestStop(stop); });
    const Simulation result = [&] {
        ProgressBar bar(arguments.quiet, "playing");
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
    report.addKey("stopped_early", result.runs < arguments.runs);
    if (result.runs < arguments.runs)
        report.addLine("Stopped early", "these are the runs until then");
    report.print(arguments);
    return Done;
}

}  // namespace splitgame::cli
