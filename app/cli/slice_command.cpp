#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "exports/exports.h"
#include "formats/reader.h"

namespace splitgame::cli {

ExitStatus slice(const Arguments& arguments) {
    const Position position = readArgument("the position", arguments.position, readPosition);
    if (position.isZero()) throw InputError("the position has no mass");
    if (arguments.player > position.players())
        throw UsageError(
            fmt::format("--player: this position has only {} players", position.players()));
    checkOutput(arguments);
    const std::string text = [&] {
        const ProgressBar bar(arguments.quiet, "working out the values");
        return exportSliceCsv({position, arguments.player - 1}, arguments.steps);
    }();
    Report report;
    report.addKey("players", position.players());
    report.deliverText(arguments, text);
    return Done;
}

}  // namespace splitgame::cli
