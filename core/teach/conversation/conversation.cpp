#include "conversation/conversation.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "board/orientations.h"
#include "conversation/drawing_lots.h"
#include "support/size.h"

namespace splitgame {
namespace {

constexpr double mostExpectedRounds = 1e6;

}  // namespace

Script::Script(AnalysisPtr analysis)
    : analysis_(std::move(analysis)),
      lines_(analysis_->graph().size()),
      prior_(analysis_->protocol().start.portions()),
      // Dropped mass can be caught in a cycle for ever. It pays nothing, so cut such a play off.
      mostMoves_(
          analysis_->summary().positions +
          static_cast<std::int64_t>(
              1000 + 100 * std::min(mostExpectedRounds, analysis_->summary().expectedRounds))) {
    for (const NodeId node : analysis_->components().nodes()) {
        Line& line = lines_[node];
        line.payingBit = writtenAt(node).bestBit();
        const SplitId id = analysis_->strategy()[node];
        if (id == none) continue;
        const Split& split = analysis_->graph().split(id);
        line.next = analysis_->graph().move(id).to;
        for (int part = 0; part < 2; ++part) {
            if (line.next[part] != none)
                line.toNext[part] = split.parts()[part].symmetryTo(writtenAt(line.next[part]));
        }
        if (!split.isRound()) continue;
        line.speaker = split.speaker();
        const int own = 2 * line.speaker;
        line.chanceOfLeft = {split.chanceOfLeft(own).get_d(), split.chanceOfLeft(own + 1).get_d(),
                             shareOf(split.parts()[0], split.whole(), line.speaker).get_d()};
    }
}

const Position& Script::writtenAt(NodeId node) const {
    const SplitId id = analysis_->strategy()[node];
    return id == none ? analysis_->graph().position(node) : analysis_->graph().split(id).whole();
}

Conversation::Conversation(const Script& script, Random& random) : script_(&script) {
    std::ranges::copy(script.prior_, belief_.begin());
    double draw = drawUniform(random);
    for (int entry = 0; entry < sizeOf(script.prior_) && draw >= 0; ++entry) {
        if (belief_[entry] > 0) secret_ = entry;
        draw -= belief_[entry];
    }
    names_ = script.analysis().protocol().start.symmetryTo(script.writtenAt(Graph::start));
}

void Conversation::follow(const Symmetry& symmetry) {
    names_ = composed(names_, symmetry);
}

bool Conversation::hasEnded() const {
    return script_->analysis().strategy()[node_] == none || moves_ >= script_->mostMoves_;
}

Conversation::Message Conversation::speak(Random& random) {
    const Script::Line& line = script_->lines_[node_];
    Message message{.isLeft = line.next[0] != none};
    if (line.speaker != none) {
        message.speaker = names_.source[line.speaker];
        message.chanceOfLeft = line.chanceOfLeft;
        if (names_.flipsBit) std::swap(message.chanceOfLeft[0], message.chanceOfLeft[1]);
        const auto chanceIf = [&](int entry) {
            return message.chanceOfLeft[entry / 2 == message.speaker ? entry % 2 : 2];
        };
        message.isLeft = drawUniform(random) < chanceIf(secret_);

        const std::span<double> belief = std::span(belief_).first(script_->prior_.size());
        double total = 0;
        for (int entry = 0; entry < sizeOf(belief); ++entry) {
            total += belief[entry] *= message.isLeft ? chanceIf(entry) : 1 - chanceIf(entry);
        }
        for (double& chance : belief) chance /= total;
        ++rounds_;
    }
    message.step = {script_->analysis().strategy()[node_], message.isLeft ? 0 : 1};
    follow(line.toNext[message.step.part]);
    node_ = line.next[message.step.part];
    ++moves_;
    return message;
}

int Conversation::announcedBit() const {
    return script_->lines_[node_].payingBit ^ (names_.flipsBit ? 1 : 0);
}

int Conversation::accused() const {
    const int bit = announcedBit();
    int likeliest = bit;
    for (int entry = bit; entry < sizeOf(belief()); entry += 2) {
        if (belief_[entry] > belief_[likeliest]) likeliest = entry;
    }
    return likeliest / 2;
}

double Simulation::standardError() const {
    return runs == 0 ? 0
                     : std::sqrt(successRate() * (1 - successRate()) / static_cast<double>(runs));
}

Simulation simulate(const Script& script, std::int64_t runs, std::uint64_t seed,
                    const std::function<void(const Simulation&)>& observer,
                    const std::stop_token& stop) {
    const double expected = script.analysis().summary().expectedRounds;
    if (expected > mostExpectedRounds) {
        throw InputError(
            fmt::format("a conversation of this protocol takes {:.2g} rounds on average; the limit "
                        "for playing is {:.0f}",
                        expected, mostExpectedRounds));
    }
    Conversation::Random random(seed);
    Simulation result;
    for (std::int64_t nextReport = 10; result.runs < runs && !stop.stop_requested();) {
        Conversation conversation(script, random);
        while (!conversation.hasEnded()) conversation.speak(random);
        ++result.runs;
        result.wins += conversation.playersWin() ? 1 : 0;
        if (observer && (result.runs == nextReport || result.runs == runs)) {
            observer(result);
            nextReport += std::clamp<std::int64_t>(nextReport / 10, 1, 200'000);
        }
    }
    return result;
}

}  // namespace splitgame
