#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "dice/deck.h"
#include "exports/exports.h"
#include "exports/figure_pages.h"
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

    std::string construction;
    int patience = 0;
    std::optional<int> rungs;
    std::optional<std::string> damping;
    std::optional<int> ceilingCells;
    std::string checkpoint;
    int maxEntry = 100;
    bool searchesAfresh = true;
    std::string format;
    FigureOptions figure;
    ProofOptions proof;
    std::string view = "graph";
    std::string position;
    /// From 1.
    int player = 1;
    std::string startAxis;
    std::optional<std::string> moveTo;
    bool wantsLatex = false;
    int steps = usualSliceSteps;
    std::int64_t runs = 1'000'000;
    std::uint64_t seed = 1;

    DiceOptions dice;
    bool keepsHints = false;
    /// Files or folders.
    std::vector<std::string> answers;

    std::optional<std::string> polynomial;
    int ceilingSize = 4;
};

ExitStatus check(const Arguments& arguments);
ExitStatus explain(const Arguments& arguments);
ExitStatus importText(const Arguments& given);
ExitStatus search(const Arguments& arguments);
ExitStatus optimize(const Arguments& given);
ExitStatus construct(const Arguments& arguments);
ExitStatus slice(const Arguments& arguments);
ExitStatus vary(const Arguments& arguments);
ExitStatus tune(const Arguments& arguments);
ExitStatus tidy(const Arguments& arguments);
/// What `export --to` takes.
std::string exportNames();
ExitStatus exportTo(const Arguments& arguments);
ExitStatus simulate(const Arguments& arguments);
ExitStatus dice(const Arguments& arguments);
ExitStatus homework(const Arguments& arguments);
ExitStatus mark(const Arguments& arguments);
ExitStatus bounds(const Arguments& arguments);
ExitStatus ceilingCheck(const Arguments& arguments);
ExitStatus ceilingSearch(const Arguments& arguments);

}  // namespace splitgame::cli
