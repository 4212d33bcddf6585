#include "conversation/staged_play.h"

#include <algorithm>
#include "conversation/drawing_lots.h"
#include "conversation/reasoning.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {

StagedPlay::StagedPlay(AnalysisPtr plan, std::optional<int> holds, std::uint64_t seed)
    : plan_(std::move(plan)), random_(seed), ending_(plan_->protocol().start) {
    const auto toss = [this] { return drawUniform(random_) < 0.5 ? 0 : 1; };
    secret_ = !holds ? drawSecret(ending_, random_) : *holds + (*holds == 2 ? toss() : 0);
    coin_ = toss();
    drawTheRest();
}

const Position& StagedPlay::beliefAfter(int count) const {
    return count < sizeOf(messages_) ? messages_[count].split.whole() : ending_;
}

void StagedPlay::answer(int message, int part) {
    messages_.erase(messages_.begin() + message + 1, messages_.end());
    messages_.back().step.part = part;
    ending_ = messages_.back().arrival();
    drawTheRest();
}

void StagedPlay::drawTheRest() {
    constexpr int mostMoves = 300;
    for (int move = 0; move < mostMoves; ++move) {
        const NodeId node = plan_->graph().find(ending_);
        const SplitId id = node == none ? none : leadingSplit(*plan_, node);
        if (id == none) return;
        const Split split = playedAt(plan_->graph().split(id), ending_);
        const bool goesLeft = split.isRound()
                                  ? drawUniform(random_) < split.chanceOfLeft(secret_).get_d()
                                  : !split.parts()[0].isZero();
        if (!goesLeft && (sizeOf(split.parts()) == 1 || split.parts()[1].isZero())) return;
        ending_ = split.parts()[goesLeft ? 0 : 1];
        if (split.isRound()) messages_.push_back({split, {id, goesLeft ? 0 : 1}});
    }
}

bool StagedPlay::leftThePlan() const {
    return std::ranges::any_of(messages_, [this](const Turn& turn) {
        return turn.split.whole()[secret_] > 0 && turn.arrival()[secret_] == 0;
    });
}

int StagedPlay::announcedBit() const {
    if (ending_.stopCount(0) != ending_.stopCount(1)) return ending_.bestBit();
    return ending_[1] + ending_[3] > ending_[0] + ending_[2] ? 1 : 0;
}

int StagedPlay::accused() const {
    const int bit = announcedBit();
    if (isTie(ending_, bit)) return coin_;
    return ending_[2 + bit] > ending_[bit] ? 1 : 0;
}

}  // namespace splitgame
