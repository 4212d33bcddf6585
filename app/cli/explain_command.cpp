#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "notation/crowd_words.h"
#include "notation/explanation.h"
#include "notation/number_text.h"
#include "notation/rule_words.h"
#include "notation/stance_words.h"

namespace splitgame::cli {

namespace {

std::string paragraph(const std::vector<std::string>& sentences) {
    return fmt::to_string(fmt::join(sentences, " "));
}

/// A row for each stance: the plays that end there, and where its jumps lead.
std::string stanceTable(const Rule& rule) {
    std::string table = fmt::format("  {:<15}{:>6}   {}", "Stance", "Ends", "Jumps");
    for (int from = 0; from < Stance::count; ++from) {
        const Stance stance = Stance::withIndex(from);
        std::string jumps = jumpsText(rule, stance);
        for (std::size_t comma = 0; (comma = jumps.find(", ", comma)) != std::string::npos;)
            jumps.replace(++comma, 1, fmt::format("\n{:26}", ""));
        table += fmt::format("\n  {:<15}{:>6}   {}", stanceText(stance),
                             chanceText(rule.ends[from]), jumps);
    }
    return table;
}

void addRule(Report& report, const AnalysisPtr& analysis, const Stances& stances) {
    const Rule rule = ruleOf(analysis, stances);
    std::map<std::string, double> counts;
    for (const MessageKind kind : allMessageKinds) counts[kindText(kind)] = stances.count(kind);
    report.addKey("messages", counts);
    report.addKey("fits_stances", stances.fit());
    report.addSection("The rule", paragraph(ruleSentences(*analysis, stances, rule)));
    if (stances.fit()) report.addSection("The six stances", stanceTable(rule));
    if (const std::vector<std::string> fit = fitSentences(*analysis, stances); !fit.empty())
        report.addSection("How well it fits", paragraph(fit));
}

void addCycles(Report& report, const Analysis& analysis) {
    const std::vector<Cycle> cycles = listCycles(analysis);
    if (cycles.empty()) return;
    report.addSection("What the cycles save", cyclePurpose() + " " + cyclesSentence(cycles));
    report.addSection(
        cycles.size() == 1 ? "Its cycle" : "The cycle that saves most",
        paragraph(cycleSentences(analysis, cycles.front(), cycles.front().loops.front())));
}

}  // namespace

ExitStatus explain(const Arguments& arguments) {
    checkOutput(arguments);
    const AnalysisPtr analysis = loadProtocol(arguments);
    const Account account(*analysis);
    const Stances stances(*analysis);

    Report report;
    report.describe(*analysis);
    report.addKey("baseline", account.baseline.rate().get_d());
    report.addKey("better_share", account.better.share);
    report.addKey("better_gain", account.better.amount);
    report.addKey("worse_share", account.worse.share);
    report.addKey("worse_loss", account.worse.amount);
    report.addKey("dropped_share", account.givenUp.share);
    report.addKey("dropped_loss", account.givenUp.amount);

    if (analysis->protocol().start.players() == 2) {
        addRule(report, analysis, stances);
    } else {
        report.addSection(
            "The rule",
            fmt::format("{}\n{}", rollCallKey(),
                        fmt::join(phaseSentences(*analysis, rollCallOf(*analysis)), "\n")));
    }
    std::string table;
    for (const AccountRow& row : accountRows(account))
        table += fmt::format("  {:<30}{:>9}\n", row.label, row.amount);
    report.addSection("Where the score comes from",
                      fmt::format("{}  {:<30}{:>9.5f}", table, "This protocol", account.total()));
    report.addSection("Why", paragraph(gainSentences(account)));
    report.addSection("How it plays", lengthText(*analysis, stances));
    addCycles(report, *analysis);
    report.print(arguments);
    return Done;
}

}  // namespace splitgame::cli
