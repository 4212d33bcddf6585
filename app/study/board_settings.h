#pragma once

#include <QRectF>
#include <cstdint>
#include <optional>

#include "board/spot.h"

namespace splitgame::app {

enum class BoardColouring : std::uint8_t { Suspicion, Speaker, Mass, Step, Round, Cycles, Loss };
enum class Mirrors : std::uint8_t { Faint, Full, Folded };

/// How the user looks at one protocol's board.
struct BoardSettings {
    /// Without a choice, these suit the protocol's size.
    std::optional<BoardColouring> colouring;
    std::optional<Mirrors> mirrors;
    Pair pair;
    /// Only positions whose suspicion lies in this range are drawn.
    std::array<float, 2> suspicion{0, 1};
    /// The part of the unit square that is in view, with y upwards.
    QRectF window{0, 0, 1, 1};
};

}  // namespace splitgame::app
