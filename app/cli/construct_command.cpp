#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "constructions/constructions.h"
#include "constructions/ladder.h"
#include "formats/reader.h"
#include "formats/writer.h"

namespace splitgame::cli {

namespace {

Ladder ladderFor(const Arguments& arguments) {
    if (arguments.players.value_or(2) != 2) throw UsageError("the ladder is for two players");
    if (!arguments.rungs) throw UsageError("--rungs is required");
    try {
        return Ladder(*arguments.rungs,
                      arguments.damping ? readNumber(*arguments.damping) : Ladder::usualDamping());
    } catch (const ReadError& error) {
        throw UsageError("--damping: " + error.cause());
    } catch (const InputError& error) {
        throw UsageError(error.what());
    }
}

Protocol crowdProtocolFor(const Arguments& arguments) {
    if (arguments.rungs || arguments.damping)
        throw UsageError("--rungs and --damping belong to the ladder");
    if (!arguments.players) throw UsageError("--players is required");
    const bool isVote = arguments.construction == "vote";
    const int players = *arguments.players,
              patience = arguments.patience != 0 ? arguments.patience : greatPatience;
    Protocol protocol =
        isVote ? vote(players) : droppingOut(Position::uniform(players, 2), patience);
    protocol.title = fmt::format("{}, {} players", isVote ? "The vote" : "Dropping out", players);
    protocol.note =
        fmt::format("Made by: splitgame-cli construct {} --players {}{}", arguments.construction,
                    players, isVote ? "" : fmt::format(" --patience {}", patience));
    return protocol;
}

}  // namespace

ExitStatus construct(const Arguments& arguments) {
    if (arguments.construction != "dropping-out" && arguments.patience != 0)
        throw UsageError("--patience belongs to dropping-out");
    checkOutput(arguments);
    const Protocol protocol = arguments.construction == "ladder" ? ladderFor(arguments).protocol()
                                                                 : crowdProtocolFor(arguments);
    Report report;
    {
        const ProgressBar bar(arguments.quiet, "proving its value");
        report.describe(Analysis(protocol));
    }
    report.deliver(arguments, writeProtocol(protocol));
    return Done;
}

}  // namespace splitgame::cli
