#pragma once

#include <cstdint>
#include <future>
#include <memory>

#include "board/orientations.h"
#include "board/spot.h"
#include "board/stances.h"
#include "line/heaviest_lines.h"
#include "protocol/account.h"

namespace splitgame {

/// A two-player protocol as geometry in the unit square. It never changes, and can be built on any
/// thread.
class Board {
public:
    /// Alice speaks, or Bob, or mass is only given up.
    enum class Axis : std::uint8_t { Across, Up, Neither };

    /// One part of a split. The message takes it along the speaker's axis to `spoken`, and giving
    /// up mass takes it on to `landed`.
    struct Arm {
        NodeId node = none;
        Spot spoken;
        Spot landed;
        float chance = 0;
        /// If it leads to a trimmed ending, how play ends at `spoken`. Only on a small board.
        std::optional<Verdict> trimmedEnding;
    };

    /// A split, or a position where the players stop. It stands for its four images.
    struct Mark {
        Spot at;
        float suspicion = 0.5F;
        /// The part of the start's mass that arrives, in all images together, and at most 1.
        float mass = 0;
        NodeId node = none;
        /// `none` for an ending.
        SplitId split = none;
        std::array<Arm, 2> arms;
        /// Where the stances fit, and the strategy comes here with a bit on the table.
        std::optional<Stance> stance;
        Axis axis = Axis::Neither;
        bool isUsed = false;
        /// Part of what is being worked on, whether it pays yet or not.
        bool isWork = false;
        bool isOnCycle = false;

        bool isEnding() const { return split == none; }
        /// Whether it is a message that leaves the point where it is.
        bool movesOnlySuspicion() const {
            return arms[1].node != none && arms[0].spoken == at && arms[1].spoken == at;
        }
    };

    /// One image of one mark.
    struct Place {
        int mark = none;
        MirrorImage image;

        bool operator==(const Place&) const = default;
    };

    /// With a line, its positions are at home where it has them, and the work on it is marked.
    explicit Board(const AnalysisPtr& analysis, const std::stop_token& stop = {},
                   const std::optional<LineOfPlay>& line = {});

    /// Up to this size a board is drawn split by split, and above it as a field.
    static constexpr int mostSplitsWhenSmall = 80;

    const Analysis& analysis() const { return orientations_.analysis(); }
    const Orientations& orientations() const { return orientations_; }
    const Stances& stances() const { return stances_; }
    const Baseline& baseline() const { return baseline_; }
    /// The lightest first, which is the order to paint them in.
    const std::vector<Mark>& marks() const { return marks_; }
    Spot spotOf(const Place& place) const { return place.image.of(marks_[place.mark].at); }
    /// The messages on the heaviest line to a node.
    int roundOf(NodeId node) const { return homes_[node].round; }
    /// How stopping there compares with the baseline. Empty where play goes on.
    std::optional<Verdict> endingAt(NodeId node) const { return homes_[node].ending; }

    PairEntries entriesOf(const Oriented& position) const {
        return {orientations_.portions(position.node), position.symmetry};
    }
    /// The position that is drawn at a place.
    Oriented positionAt(const Place& place) const;
    /// The heaviest line to that very image. Empty if play comes only to other images of it.
    std::optional<LineOfPlay> lineTo(const Place& place, const std::stop_token& stop = {}) const;

private:
    struct Home {
        Symmetry symmetry;
        Spot spot;
        int round = none;
        /// Where its heaviest line begins.
        NodeId root = none;
        std::optional<Verdict> ending;
    };
    Board(const AnalysisPtr& analysis, const std::stop_token& stop,
          const std::optional<LineOfPlay>& line,
          std::future<std::shared_ptr<const HeaviestLines>> lines);
    std::optional<LineOfPlay> heaviestLineTo(const Place& place, const std::stop_token& stop) const;
    void settleAlong(const LineOfPlay& line);
    void moveIn(NodeId node, Home home);
    void findHomes(const std::stop_token& stop);
    void judgeTrimmedEndings();
    Mark placed(Mark mark) const;
    Mark splitMark(Mark mark, const Oriented& position) const;

    Orientations orientations_;
    Stances stances_;
    std::shared_ptr<const HeaviestLines> lines_;
    Baseline baseline_;
    std::vector<Home> homes_;
    std::vector<Mark> marks_;
};
using BoardPtr = std::shared_ptr<const Board>;

/// Where a line is after each of its turns, from its root on.
std::vector<Spot> spotsAlong(const LineOfPlay& line);

}  // namespace splitgame
