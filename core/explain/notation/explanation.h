#pragma once

#include <string>
#include <vector>

#include "protocol/account.h"

// A protocol's account in words, for the window and the command line.
namespace splitgame {

struct AccountRow {
    enum Kind : std::uint8_t { Base, Better, Same, Worse, GivenUp };

    Kind kind;
    /// "27% of plays end better"
    std::string label;
    /// "+0.03004"
    std::string amount;
};
/// The rows that add up to the score. Those that no play falls under are left out.
std::vector<AccountRow> accountRows(const Account& account);

/// Why the endings differ from the baseline.
std::vector<std::string> gainSentences(const Account& account);

}  // namespace splitgame
