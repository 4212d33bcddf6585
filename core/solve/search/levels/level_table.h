#pragma once

#include <algorithm>

#include "plan/plan.h"
#include "search/levels/level_grid.h"
#include "support/workers.h"

namespace splitgame {

/// What the players can win from each point of a LevelGrid, with messages that stay on it.
///
/// A slice holds the points that differ only in one speaker. Their message is a lottery over the
/// slice that keeps their entries' mean, so the best one is read off the slice's concave envelope.
class LevelTable {
public:
    LevelTable(int players, int top, const Workers& workers, const std::stop_token& stop);

    /// The points of all slices together. A sweep's work grows with that.
    static double slicePoints(int players, int top);
    static double bytesNeeded(int players, int top);

    const LevelGrid& grid() const { return grid_; }

    /// Improves every slice once, and returns the largest gain. The result is the same for any
    /// number of workers.
    double sweep(const Workers& workers, const std::stop_token& stop);

    /// At any entries. Players who are off the grid first get onto it by a lottery.
    double estimate(std::span<const double> entries) const;
    /// The strategy behind that.
    Plan planFrom(const Position& position, const std::stop_token& stop) const;

private:
    friend class LevelTracer;
    /// The message behind a value. Its points are those of the slice.
    struct Message {
        int slice = none;
        std::uint16_t from = 0;
        std::array<std::uint16_t, 3> to{};
    };
    struct Gain {
        int state = 0;
        double value = 0;
        Message message;
    };
    /// The lotteries of those who are furthest off the grid, at the scale that suits the entries.
    struct Approach {
        double unit = 0;
        LevelGrid::Point below{};
        std::vector<std::pair<int, std::vector<LevelGrid::Outcome>>> lotteries;
    };

    void listSlices(LevelGrid::Point& point, int player, int leastPair,
                    std::vector<bool>& isListed);
    void listStates(const std::stop_token& stop);
    /// The speaker comes last.
    LevelGrid::Point pointOf(int slice, int place) const;
    double valueAt(LevelGrid::Point point) const;
    /// The largest entry of a slice's point at this place, by which its state's value is scaled.
    double unitAt(int place) const {
        return grid_.levels()[std::max({grid_.top(), place / side_, place % side_})];
    }
    std::vector<Gain> gainsIn(int firstSlice, int endSlice);
    Approach approachTo(std::span<const double> entries) const;
    double expectedValue(const Approach& approach, LevelGrid::Point point, int lottery) const;

    LevelGrid grid_;
    int side_;
    std::vector<LevelGrid::Point> slices_;
    /// For each slice and place: its state, or that number's complement if mass falls off the grid.
    std::vector<int> statesInSlices_;
    /// A slice need not be looked at again until the sum of its values has risen.
    std::vector<double> sliceSums_;
    std::vector<int> statesByRank_;
    std::vector<double> values_;
    std::vector<Message> messages_;
};

}  // namespace splitgame
