#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "notation/explanation.h"

namespace splitgame::cli {

ExitStatus explain(const Arguments& arguments) {
    checkOutput(arguments);
    const AnalysisPtr analysis = loadProtocol(arguments);
    const Account account(*analysis);
    const Habits habits{Orientations(analysis)};
    Report report;
    report.describe(*analysis);
    report.addKey("baseline", account.baseline.rate().get_d());
    report.addKey("better_share", account.better.share);
    report.addKey("better_gain", account.better.amount);
    report.addKey("worse_share", account.worse.share);
    report.addKey("worse_loss", account.worse.amount);
    report.addKey("dropped_share", account.givenUp.share);
    report.addKey("dropped_loss", account.givenUp.amount);

    std::string table;
    for (const AccountRow& row : accountRows(account))
        table += fmt::format("  {:<30}{:>9}\n", row.label, row.amount);
    report.addSection("Where the score comes from",
                      fmt::format("{}  {:<30}{:>9.5f}", table, "This protocol", account.total()));
    report.addSection("Why", fmt::to_string(fmt::join(gainSentences(account), " ")));
    report.addSection("How it plays",
                      fmt::to_string(fmt::join(habitSentences(habits, account), " ")));
    report.print(arguments);
    return Done;
}

}  // namespace splitgame::cli
