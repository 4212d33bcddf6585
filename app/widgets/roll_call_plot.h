#pragma once

#include "board/roll_call.h"
#include "widgets/plot.h"

namespace splitgame::app {

/// The players by their standing, stacked, against the messages of a play.
inline Plot rollCallPlot(const RollCall& roll, int players) {
    const bool isLong = roll.byMessage.size() > 60;
    Plot plot{.xTitle = "messages so far",
              .yTitle = "Players, on average",
              .series = {{"undecided", Plot::Violet, Plot::Stack},
                         {"larger side", Plot::Good, Plot::Stack},
                         {"smaller side", Plot::Gold, Plot::Stack},
                         {"out", Plot::Faint, Plot::Stack}},
              .logarithmicX = isLong,
              .yRange = std::pair(0.0, 1.0 * players)};
    for (int message = isLong ? 1 : 0; message < std::ssize(roll.byMessage); ++message) {
        double below = 0;
        for (int standing = 0; Plot::Series & series : plot.series) {
            series.lower += QPointF(message, below);
            series.points += QPointF(message, below += roll.byMessage[message][standing++]);
        }
    }
    return plot;
}

}  // namespace splitgame::app
