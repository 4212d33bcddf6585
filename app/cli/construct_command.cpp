#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "constructions/constructions.h"
#include "formats/writer.h"

namespace splitgame::cli {

ExitStatus construct(const Arguments& arguments) {
    const bool isVote = arguments.construction == "vote";
    if (isVote && arguments.patience != 0) throw UsageError("--patience belongs to dropping-out");
    checkOutput(arguments);
    const int players = arguments.players.value_or(3),
              patience = arguments.patience != 0 ? arguments.patience : greatPatience;
    Protocol protocol =
        isVote ? vote(players) : droppingOut(Position::uniform(players, 2), patience);
    protocol.title = fmt::format("{}, {} players", isVote ? "The vote" : "Dropping out", players);
    protocol.note =
        fmt::format("Made by: splitgame-cli construct {} --players {}{}", arguments.construction,
                    players, isVote ? "" : fmt::format(" --patience {}", patience));
    Report report;
    {
        const ProgressBar bar(arguments.quiet, "proving its value");
        report.describe(Analysis(protocol));
    }
    report.deliver(arguments, writeProtocol(protocol));
    return Done;
}

}  // namespace splitgame::cli
