#include "notation/explanation.h"

#include <fmt/format.h>

#include "notation/number_text.h"

namespace splitgame {
namespace {

/// All but a rounding error of the plays.
constexpr double nearlyAll = 0.995;

/// Two players who end by naming a bit: what that wins depends on where the other one stands.
std::vector<std::string> leaningSentences(const Account& account) {
    std::vector<std::string> sentences{
        "A play ends when one player names a bit. If the other has not leaned either way, that "
        "wins at most 1/3, as in TwoBit."};
    sentences.push_back(
        fmt::format("In the better endings, the other has leaned towards the same bit ({} on "
                    "average), so the bit is right more often. They win {}.",
                    chanceText(account.better.agreement), percentText(account.better.winRate, 1)));
    if (account.worse.share <= 0) return sentences;
    if (account.worse.named < nearlyAll || account.worse.agreement >= 0.5) {
        sentences.push_back(
            fmt::format("The worse ones win {}.", percentText(account.worse.winRate, 1)));
        return sentences;
    }
    sentences.push_back(fmt::format(
        "In the worse ones, the other has leaned against it (only {} for it). They win {}.",
        chanceText(account.worse.agreement), percentText(account.worse.winRate, 1)));
    if (account.better.agreement + account.worse.agreement > 1)
        sentences.emplace_back(
            "The hints on the way make the agreements strong, and keep the disagreements mild.");
    return sentences;
}

}  // namespace

std::vector<AccountRow> accountRows(const Account& account) {
    std::vector<AccountRow> rows{{AccountRow::Base,
                                  account.baseline.isTwoBit() ? "TwoBit" : "Stopping at once",
                                  decimal(account.baseline.rate(), 5, Rounding::Nearest)}};
    const auto add = [&](AccountRow::Kind kind, const Account::Item& item, const char* what,
                         const char* sign) {
        // A search gives up a trace at every split.
        if (item.share <= (kind == AccountRow::GivenUp ? 1e-6 : 0)) return;
        rows.push_back(
            {kind,
             fmt::format("{} {}{}", chanceText(item.share), rows.size() == 1 ? "of plays " : "",
                         what),
             kind == AccountRow::Same ? "0" : fmt::format("{}{:.5f}", sign, item.amount)});
    };
    add(AccountRow::Better, account.better, "end better", "+");
    add(AccountRow::Same, account.same, "end the same", "");
    add(AccountRow::Worse, account.worse, "end worse", "−");
    add(AccountRow::GivenUp, account.givenUp, "are given up", "−");
    return rows;
}

std::vector<std::string> gainSentences(const Account& account) {
    std::vector<std::string> sentences;
    if (account.baseline.isTwoBit() && account.better.named >= nearlyAll) {
        sentences = leaningSentences(account);
    } else {
        sentences.push_back(
            account.baseline.isTwoBit()
                ? "Every ending of TwoBit, the simplest good protocol, wins one time in three."
                : fmt::format("Stopping at once wins {} of the time.",
                              percentText(account.baseline.rate().get_d(), 1)));
        if (account.better.share > 0)
            sentences.push_back(
                fmt::format("The better endings win {}.", percentText(account.better.winRate, 1)));
        if (account.worse.share > 0)
            sentences.push_back(
                fmt::format("The worse endings win {}.", percentText(account.worse.winRate, 1)));
    }
    if (account.givenUp.share > 1e-3)
        sentences.emplace_back(
            "Giving up is bookkeeping: those plays are counted as lost at once, and so are missing "
            "from the endings.");
    if (account.trimmed > 1 - nearlyAll)
        sentences.push_back(
            fmt::format("To save positions, the protocol trims its endings: it leaves losing plays "
                        "out of their cards, {} of all plays. So a card may claim more than the "
                        "figures here, which count every play.",
                        chanceText(account.trimmed)));
    return sentences;
}

}  // namespace splitgame
