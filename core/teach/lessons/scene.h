#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lessons/ladder_sliders.h"

namespace splitgame {

/// A picture in large type that takes a step's stage. docs/lesson-format.md describes each kind.
struct SceneSpec {
    enum Kind : std::uint8_t {
        Words,
        Cast,
        Alice,
        Eve,
        Card,
        Graph,
        Board,
        Sliders,
        Laps,
        Search,
        Ceiling,
        Gap,
        Players,
        Ladder,
        Stances
    };
    Kind kind = Words;

    /// A scene goes through beats, of which a step may show only some.
    int firstBeat = 0;
    std::optional<int> lastBeat;

    std::vector<std::string> lines;
    /// Alice: the bit that she holds, or 2 for nothing. Without it, chance decides.
    std::optional<int> holds;
    std::optional<int> seed;
    /// Card: whether it says what stopping wins.
    bool showsWins = false;
    /// Sliders: how much is shown, from 1 to 3, and where they stand, in percent.
    int level = 3;
    int lean = 50;
    int early = 0;
    static constexpr int mostLean = 95;
    static constexpr int mostEarly = 60;
    /// Ladder: its sliders, and whether it is drawn over the step's protocol.
    LadderSliders ladder;
    bool liesOver = false;
};

}  // namespace splitgame
