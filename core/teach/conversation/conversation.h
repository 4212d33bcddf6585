#pragma once

#include <cstdint>
#include <functional>
#include <random>

#include "protocol/insights.h"

namespace splitgame {

/// What the players agreed on beforehand: a strategy as tables of probabilities.
class Script {
public:
    explicit Script(AnalysisPtr analysis);
    const Analysis& analysis() const { return *analysis_; }

private:
    friend class Conversation;
    /// A node's instructions, in the players and bits of its written split.
    struct Line {
        int speaker = none;
        /// If the speaker holds a 0, a 1, or nothing.
        std::array<double, 3> chanceOfLeft{};
        std::array<NodeId, 2> next{none, none};
        std::array<Symmetry, 2> toNext{};
        int payingBit = 0;
    };
    const Position& writtenAt(NodeId node) const;

    AnalysisPtr analysis_;
    std::vector<Line> lines_;
    std::vector<double> prior_;
    std::int64_t mostMoves_;
};

/// One play of the real protocol. A secret and its holder are drawn, the players draw their
/// messages, and Eve follows by Bayes' rule. None of it reads the graph's values.
class Conversation {
public:
    using Random = std::mt19937_64;
    Conversation(const Script& script, Random& random);

    int holder() const { return secret_ / 2; }
    int secretBit() const { return secret_ % 2; }
    /// Eve's probability for each player and bit, in the order of a position's entries.
    std::span<const double> belief() const {
        return std::span(belief_).first(script_->prior_.size());
    }
    NodeId node() const { return node_; }
    std::int64_t rounds() const { return rounds_; }
    bool hasEnded() const;

    /// With the players' and bits' true names.
    struct Message {
        /// `none` where mass is only dropped, and nobody speaks.
        int speaker = none;
        bool isLeft = true;
        /// If the speaker holds a 0, a 1, or nothing.
        std::array<double, 3> chanceOfLeft{};
        Step step;
    };
    Message speak(Random& random);

    int announcedBit() const;
    /// The best Eve's choice: the likeliest holder of the announced bit.
    int accused() const;
    bool playersWin() const { return announcedBit() == secretBit() && accused() != holder(); }

private:
    void follow(const Symmetry& symmetry);

    const Script* script_;
    std::array<double, 2 * std::size_t{maxPlayers}> belief_{};
    /// From the true names to those of the current line.
    Symmetry names_;
    int secret_ = 0;
    NodeId node_ = Graph::start;
    std::int64_t rounds_ = 0;
    std::int64_t moves_ = 0;
};

struct Simulation {
    std::int64_t runs = 0;
    std::int64_t wins = 0;

    double successRate() const {
        return runs == 0 ? 0 : static_cast<double>(wins) / static_cast<double>(runs);
    }
    double standardError() const;
};

/// Plays many conversations against the best Eve, and calls `observer` at growing intervals. The
/// same seed gives the same result. When told to stop it returns the runs so far. Throws InputError
/// if the conversations are too long to play.
Simulation simulate(const Script& script, std::int64_t runs, std::uint64_t seed,
                    const std::function<void(const Simulation&)>& observer = {},
                    const std::stop_token& stop = {});

}  // namespace splitgame
