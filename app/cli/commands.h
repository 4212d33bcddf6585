#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "search/options.h"

namespace splitgame::cli {

enum ExitStatus : std::uint8_t { Done = 0, Failed = 1, WrongUsage = 2 };

/// Arguments that are well formed but make no sense together.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// All that the command line can say. Each command reads its own part.
struct Arguments {
    std::string input;
    std::string output;
    bool json = false;
    bool quiet = false;

    SearchOptions search;
    std::string engine;
    std::optional<int> players;
    std::optional<std::string> start;
};

ExitStatus check(const Arguments& arguments);
ExitStatus search(const Arguments& arguments);
ExitStatus optimize(const Arguments& arguments);

}  // namespace splitgame::cli
