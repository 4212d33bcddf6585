#pragma once

#include <QRectF>
#include <QTransform>
#include <cstdint>
#include <optional>

#include "board/spot.h"
#include "hints/slice_values.h"

namespace splitgame::app {

enum class BoardColouring : std::uint8_t { Stance, Suspicion, Speaker, Mass, Round, Cycles, Loss };
enum class Mirrors : std::uint8_t { Faint, Full, Folded };

/// How the user looks at one protocol's board.
struct BoardSettings {
    /// Without a choice, these suit the protocol's size.
    std::optional<BoardColouring> colouring;
    std::optional<Mirrors> mirrors;
    /// Only positions whose suspicion lies in this range are drawn.
    std::array<float, 2> suspicion{0, 1};
    /// The part of the unit square that is in view, with y upwards.
    QRectF window{0, 0, 1, 1};
};

/// How the user looks at one protocol's slices.
struct SliceSettings {
    SliceLayer layer = SliceLayer::BestKnown;
    /// Empty while the picture fits itself.
    std::optional<SliceWindow> window;
};

/// How the user looks at one protocol's graph.
struct GraphCamera {
    /// Empty while the picture fits itself to the stage.
    std::optional<QTransform> transform;
    /// The user has panned or zoomed, so a resize leaves it alone.
    bool isUsersOwn = false;
    /// The next picture is a new one, in which nothing need stay in its place.
    bool wantsFit = false;
};

struct Viewpoint {
    void refit() { camera = {.wantsFit = true}; }

    GraphCamera camera;
    BoardSettings board;
    SliceSettings slice;
    /// The board stands in for the graph until the user picks a view, or with more than two players
    /// the slice. So it is at first for a crowd, and for a protocol too large to read as a graph.
    bool prefersPicture = false;
};

}  // namespace splitgame::app
