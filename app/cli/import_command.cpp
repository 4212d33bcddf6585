#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "formats/shown_text.h"
#include "formats/writer.h"
#include "import/import.h"
#include "notation/number_text.h"
#include "support/size.h"

namespace splitgame::cli {

ExitStatus importText(const Arguments& given) {
    Arguments arguments = given;
    if (arguments.output.empty() && !arguments.json) arguments.output = "-";
    checkOutput(arguments);
    Import found;
    readInput(arguments.input, [&](std::string bytes) {
        const ProgressBar bar(arguments.quiet, "looking for splits");
        found = importProtocol(std::move(bytes));
        if (found.faults.empty()) return;
        constexpr int mostShown = 100;
        const int count = sizeOf(found.faults);
        std::string faults;
        for (const ReadError& fault : std::span(found.faults).first(std::min(count, mostShown)))
            faults += (count > 1 ? "\n" : "") + std::string(fault.what());
        if (count > mostShown) faults += fmt::format("\nand {} more", count - mostShown);
        throw InputError(faults + "\nNothing was written. Mend such a line, or put # before it.");
    });
    Report report;
    {
        const ProgressBar bar(arguments.quiet, "proving the value");
        report.describe(Analysis(found.protocol));
    }
    report.addKey("taken", found.taken);
    report.addKey("finished", found.finished);
    report.addKey("unreached", sizeOf(found.unreached));
    report.addKey("giving_up", sizeOf(found.givingUp));
    report.addKey("warnings", sizeOf(found.warnings));
    report.addKey("passed_over", found.numbersOf(Import::Line::PassedOver));
    report.addLine("Imported", fmt::format("{} from the text, and {} for positions of known value",
                                           countText(found.taken, "split"), found.finished));
    report.addLine("Start", found.protocol.start.text());
    std::string label = "Look again";
    for (const std::string& doubt : found.doubts(10))
        report.addLine(std::exchange(label, {}), doubt);
    label = "Passed over";
    for (const Import::Line& line : found.lines) {
        if (line.use != Import::Line::PassedOver) continue;
        report.addLine(std::exchange(label, {}),
                       fmt::format("line {}: {}", line.number, wrapped(line.text, 64, 1).front()));
    }
    report.deliver(arguments, writeProtocol(found.protocol));
    return Done;
}

}  // namespace splitgame::cli
