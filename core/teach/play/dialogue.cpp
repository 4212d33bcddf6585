#include "play/dialogue.h"

#include <algorithm>

#include "lessons/talk_order.h"
#include "play/reasoning.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {

Dialogue::Dialogue(AnalysisPtr analysis, std::optional<int> holds, std::uint64_t seed)
    : analysis_(std::move(analysis)), random_(seed), ending_(analysis_->protocol().start) {
    std::vector<double> portions = ending_.portions();
    const double others = 1 - portions[0] - portions[1];
    if (holds == 2 && others > 0) {
        portions[0] = portions[1] = 0;
        for (double& portion : portions) portion /= others;
    }
    secret_ = holds && *holds < 2 && portions[*holds] > 0 ? *holds : drawSecret(portions, random_);
    lot_ = drawUniform(random_);
    drawTheRest();
}

const Position& Dialogue::beliefAfter(int count) const {
    return count < sizeOf(messages_) ? messages_[count].split.whole() : ending_;
}

void Dialogue::answer(int message, int part) {
    messages_.erase(messages_.begin() + message + 1, messages_.end());
    messages_.back().step.part = part;
    rolls_.resize(message);
    rolls_.emplace_back();
    ending_ = messages_.back().arrival();
    drawTheRest();
}

void Dialogue::drawTheRest() {
    // Mass that is given up can circle for ever.
    constexpr int mostMoves = 20'000;
    for (int move = 0; move < mostMoves; ++move) {
        const NodeId node = analysis_->graph().find(ending_);
        const SplitId id = node == none ? none : leadingSplit(*analysis_, node);
        if (id == none || analysis_->graph().move(id).leadsNowhere()) return;
        const Split split = playedAt(analysis_->graph().split(id), ending_);
        const double roll = split.isRound() ? drawUniform(random_) : 0;
        const int part = Instruction(split).partAt(secret_, roll);
        ending_ = split.parts()[part];
        if (!split.isRound()) continue;
        messages_.push_back({split, {id, part}});
        rolls_.emplace_back(roll);
    }
}

bool Dialogue::leftTheProtocol() const {
    return std::ranges::any_of(messages_, [this](const Turn& turn) {
        return Instruction(turn.split).chanceOf(turn.step.part, secret_) == 0;
    });
}

int Dialogue::accused() const {
    std::vector<int> likeliest;
    for (int player = 0; player < ending_.players(); ++player) {
        if (isBestGuess(ending_, announcedBit(), player)) likeliest.push_back(player);
    }
    return oneOf(likeliest);
}

int Dialogue::oneOf(const std::vector<int>& suspects) const {
    return suspects[static_cast<std::size_t>(lot_ * sizeOf(suspects))];
}

std::optional<ProvedValue> scoreOfDialogues(const Analysis& analysis, const std::stop_token& stop) {
    const Graph& graph = analysis.graph();
    bool passesOver = false;
    for (NodeId node = 0; node < graph.size(); ++node)
        passesOver |= analysis.isPlayed(node) && analysis.strategy()[node] == none &&
                      !graph.splitsAt(node).empty();
    if (!passesOver) return analysis.successProbability();
    constexpr int mostSolvedExactly = 200;
    if (sizeOf(analysis.protocol().splits) > mostSolvedExactly) return std::nullopt;
    const Graph played(withSplitsWhere(
        graph, [&](SplitId id) { return id == leadingSplit(analysis, graph.move(id).from); }));
    return ProvedValue{scoreAfterAll(played, stop)};
}

}  // namespace splitgame
