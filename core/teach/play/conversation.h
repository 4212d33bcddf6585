#pragma once

#include <cstdint>
#include <functional>

#include "line/line_of_play.h"
#include "play/drawing_lots.h"
#include "protocol/insights.h"

namespace splitgame {

/// What the players agreed on beforehand: the strategy as tables of probabilities. A node's line is
/// worked out when play first comes there, so a script costs little and serves one thread.
class Script {
public:
    explicit Script(AnalysisPtr analysis);
    const Analysis& analysis() const { return *analysis_; }

private:
    friend class Conversation;
    /// In the players and bits of the node's written split.
    struct Line {
        Instruction instruction;
        std::array<Symmetry, 2> toNext{};
    };
    const Line& lineAt(NodeId node);
    const Position& writtenAt(NodeId node) const;

    AnalysisPtr analysis_;
    std::vector<std::optional<Line>> lines_;
    /// For each ending, the bit that pays there; `none` until play has come there.
    std::vector<int> payingBits_;
    std::vector<double> prior_;
    Symmetry toStart_;
    std::int64_t mostMoves_;
};

/// One play of the strategy in floating point, fast enough for millions. A secret is drawn, the
/// players draw their messages, and Eve follows by Bayes' rule. It reads none of the graph's
/// values.
class Conversation {
public:
    Conversation(Script& script, Random& random);

    /// An entry of the start: who holds which bit.
    int secret() const { return secret_; }
    /// Eve's probability for each such entry.
    const std::vector<double>& belief() const { return belief_; }
    NodeId node() const { return node_; }
    bool hasEnded() const;

    struct Message {
        /// By their true name; `none` where nobody speaks.
        int speaker = none;
        Step step;
    };
    Message speak(Random& random);

    int announcedBit() const;
    /// Against the best Eve.
    bool playersWin() const;

private:
    Script* script_;
    std::vector<double> belief_;
    /// From the true names to those of the current line.
    Symmetry names_;
    int secret_;
    NodeId node_ = Graph::start;
    std::int64_t moves_ = 0;
};

/// One play by chance, with its place at the start. A very long one is cut off.
LineOfPlay randomLine(const AnalysisPtr& analysis, Random& random);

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
Simulation simulate(Script script, std::int64_t runs, std::uint64_t seed,
                    const std::function<void(const Simulation&)>& observer = {},
                    const std::stop_token& stop = {});

}  // namespace splitgame
