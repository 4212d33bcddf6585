#include "search/options.h"

#include <fmt/format.h>

#include "search/lattice/lattice_engine.h"
#include "search/levels/level_engine.h"
#include "search/rays/ray_schedule.h"
#include "support/errors.h"
#include "support/memory.h"

namespace splitgame {
namespace {

void require(bool condition, const char* otherwise) {
    if (!condition) throw InputError(otherwise);
}

double memoryNeeded(const SearchOptions& options) {
    if (options.engine == EngineKind::Levels)
        return options.size ? LevelTable::bytesNeeded(options.start.players(), *options.size) : 0;
    return options.engine == EngineKind::Lattice ? LatticeEngine::memoryNeeded(options)
                                                 : scheduleRaySearch(options).front().bytes();
}

void checkMemory(SearchOptions options) {
    const double needed = memoryNeeded(options);
    checkSearchFits(needed, options.engine == EngineKind::Lattice ? 1 : 2, [&](int size) {
        options.size = size;
        return memoryNeeded(options);
    });
}

}  // namespace

void checkSearch(const SearchOptions& options) {
    require(!options.start.isZero(), "the start has no mass");
    require(options.iterations.value_or(0) >= 0, "the number of iterations cannot be negative");
    require(options.seconds.value_or(1) > 0, "the time must be more than zero");
    require(options.maxPositions.value_or(1) >= 1, "a protocol has at least one position");
    require(options.maxSplits.value_or(0) >= 0, "the number of splits cannot be negative");
    require(options.slack > 0 && options.slack < 1, "the slack must lie between 0 and 1");
    if (options.engine == EngineKind::Lattice) {
        require(options.size.value_or(1) >= 1, "the lattice needs a size of at least 1");
        require(!options.rounds, "only the ray search can limit the rounds");
    } else {
        require(options.engine == EngineKind::Levels || options.start.players() == 2,
                "the ray search is for two players; use the levels or the lattice");
        require(options.engine == EngineKind::Rays || !options.rounds,
                "only the ray search can limit the rounds");
        require(options.size.value_or(2) >= 2, "this search needs a size of at least 2");
        require(options.rounds.value_or(0) >= 0, "the number of rounds cannot be negative");
        require(!options.reference && options.scalingStep && options.relaxedSplits,
                "the reference form, the scaling step and relaxed splits belong to the lattice");
    }
    checkMemory(options);
}

std::string roundingOfStart(const SearchOptions& options) {
    if (options.engine != EngineKind::Lattice) return {};
    const int size = LatticeEngine::sizeFor(options);
    if (std::ranges::max(options.start.counts()) <= size) return {};
    return fmt::format("rounded down to entries up to {}, which loses mass", size);
}

std::string searchTitle(const SearchOptions& options) {
    std::string title = std::array{"Lattice search", "Ray search",
                                   "Level search"}[static_cast<int>(options.engine)];
    if (options.start.players() > 2) title += fmt::format(", {} players", options.start.players());
    if (options.size) title += fmt::format(", size {}", *options.size);
    const auto add = [&title](const char* words, std::optional<int> count, const char* noun) {
        if (count) title += fmt::format(", {}{} {}{}", words, *count, noun, count == 1 ? "" : "s");
    };
    add("", options.rounds, "round");
    add("at most ", options.maxPositions, "position");
    add("at most ", options.maxSplits, "split");
    return title;
}

std::string commandLine(const SearchOptions& options) {
    std::string line = "splitgame-cli search";
    const auto add = [&line](const char* flag, const auto& value) {
        if (value) line += fmt::format(" --{} {}", flag, *value);
    };
    if (options.engine == EngineKind::Lattice) line += " --engine lattice";
    if (options.engine == EngineKind::Levels) line += " --engine levels";
    if (options.start.reduced() != Position::uniform(options.start.players())) {
        line += " --start \"" + options.start.text() + "\"";
    } else if (options.start.players() != 2) {
        line += fmt::format(" --players {}", options.start.players());
    }
    add("size", options.size);
    add("iterations", options.iterations);
    add("rounds", options.rounds);
    add("max-positions", options.maxPositions);
    add("max-splits", options.maxSplits);
    add("time", options.seconds);
    if (options.slack != SearchOptions().slack) line += fmt::format(" --slack {}", options.slack);
    if (options.reference) line += " --reference";
    if (!options.scalingStep) line += " --no-scaling";
    if (!options.relaxedSplits) line += " --no-relaxed";
    return line;
}

}  // namespace splitgame
