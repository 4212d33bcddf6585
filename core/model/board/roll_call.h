#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "protocol/analysis.h"

namespace splitgame {

/// Where the players of a crowd stand as play goes on. A player with mass on both bits is
/// undecided, one with mass on one bit is on its side, and one with none is out. Every figure is a
/// mean for one play of the strategy, in floating point.
struct RollCall {
    enum Standing : std::uint8_t { Undecided, LargerSide, SmallerSide, Out };
    /// The number of players by `Standing`.
    using Counts = std::array<double, 4>;

    /// An undecided player's way onto a side.
    struct Joining {
        double times = 0;
        /// The sum over those times of the player's new mass, divided by the mean of that side's
        /// members or, if it has none, of all others who are not out.
        double levels = 0;
    };
    /// The part of play in which a certain number of players are undecided.
    struct Stage {
        void add(const Stage& other);
        double decisions() const {
            return leaves + joins[0].times + joins[1].times + joins[2].times;
        }

        /// The most and the least that are undecided, where stages have been added together.
        int from = 0;
        int to = 0;
        /// Messages after which an undecided speaker is still undecided.
        double hints = 0;
        /// An undecided player goes out.
        double leaves = 0;
        /// The side had more members than the other, fewer, or as many.
        std::array<Joining, 3> joins;
        /// A player on a side speaks and stays, or drops out.
        double stays = 0;
        double dropsOut = 0;
        double ends = 0;
        /// What it adds to the yardstick. Over all stages, that is the score less the yardstick at
        /// the start.
        double gain = 0;
    };

    /// What some simple way of playing earns at these entries.
    using Yardstick = std::function<double(std::span<const double>)>;
    RollCall(const Analysis& analysis, const Yardstick& yardstick,
             const std::stop_token& stop = {});

    /// After 0, 1, 2, … messages. A play that has ended keeps its last counts.
    std::vector<Counts> byMessage;
    Counts atTheEnd{};
    /// Those that play reaches, in their order.
    std::vector<Stage> stages;
    double yardstickAtStart = 0;
};

}  // namespace splitgame
