#pragma once

#include <QString>

#include "board/stances.h"
#include "line/line_of_play.h"

namespace splitgame::app {

/// What a question in Inspect points at on the stage: some positions, a stance or another protocol.
struct Spotlight {
    AnalysisPtr of;
    /// What is lit, as a legend says it; or the name of the other protocol.
    QString caption;
    /// For each node, how much it matters; 0 leaves it unlit.
    std::vector<double> amounts;
    /// To lay over the protocol on the board.
    AnalysisPtr other;
    /// Once round a loop, from the line's root; and what a legend says of it.
    std::optional<LineOfPlay> lap;
    QString lapCaption;
    /// To be shown alone on the board.
    std::optional<Stance> stance;
};
using SpotlightPtr = std::shared_ptr<const Spotlight>;

}  // namespace splitgame::app
