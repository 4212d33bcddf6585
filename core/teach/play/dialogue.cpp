#include "play/dialogue.h"

#include <algorithm>

#include "play/reasoning.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {

Dialogue::Dialogue(AnalysisPtr analysis, std::optional<int> holds, std::uint64_t seed)
    : analysis_(std::move(analysis)), random_(seed), ending_(analysis_->protocol().start) {
    const auto toss = [this] { return drawUniform(random_) < 0.5 ? 0 : 1; };
    secret_ = !holds ? drawSecret(ending_, random_) : *holds + (*holds == 2 ? toss() : 0);
    coin_ = toss();
    drawTheRest();
}

const Position& Dialogue::beliefAfter(int count) const {
    return count < sizeOf(messages_) ? messages_[count].split.whole() : ending_;
}

void Dialogue::answer(int message, int part) {
    messages_.erase(messages_.begin() + message + 1, messages_.end());
    messages_.back().step.part = part;
    ending_ = messages_.back().arrival();
    drawTheRest();
}

void Dialogue::drawTheRest() {
    constexpr int mostMoves = 300;
    for (int move = 0; move < mostMoves; ++move) {
        const NodeId node = analysis_->graph().find(ending_);
        const SplitId id = node == none ? none : leadingSplit(*analysis_, node);
        if (id == none) return;
        const Split split = playedAt(analysis_->graph().split(id), ending_);
        const std::optional<int> part = drawPart(split, secret_, random_);
        if (!part) return;
        ending_ = split.parts()[*part];
        if (split.isRound()) messages_.push_back({split, {id, *part}});
    }
}

bool Dialogue::leftTheProtocol() const {
    return std::ranges::any_of(messages_, [this](const Turn& turn) {
        return Instruction(turn.split).chanceOf(turn.step.part, secret_) == 0;
    });
}

int Dialogue::announcedBit() const {
    if (ending_.stopCount(0) != ending_.stopCount(1)) return ending_.bestBit();
    return ending_[1] + ending_[3] > ending_[0] + ending_[2] ? 1 : 0;
}

int Dialogue::accused() const {
    return isTie(ending_, announcedBit()) ? coin_
                                          : likeliestHolder(ending_.counts(), announcedBit());
}

}  // namespace splitgame
