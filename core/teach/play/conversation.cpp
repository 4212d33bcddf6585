#include "play/conversation.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "game/symmetry.h"
#include "line/heaviest_lines.h"
#include "support/size.h"

namespace splitgame {
namespace {

constexpr double mostExpectedRounds = 1e6;

}  // namespace

Script::Script(AnalysisPtr analysis)
    : analysis_(std::move(analysis)),
      lines_(analysis_->graph().size()),
      payingBits_(lines_.size(), none),
      prior_(analysis_->protocol().start.portions()),
      toStart_(analysis_->protocol().start.symmetryTo(writtenAt(Graph::start))),
      // Mass that is given up can circle for ever, so a play is cut off far beyond the usual
      // length.
      mostMoves_(
          analysis_->summary().positions +
          static_cast<std::int64_t>(
              1000 + 100 * std::min(mostExpectedRounds, analysis_->summary().expectedRounds))) {}

const Script::Line& Script::lineAt(NodeId node) {
    if (lines_[node]) return *lines_[node];
    const SplitId id = analysis_->strategy()[node];
    const Split& split = analysis_->graph().split(id);
    Line& line = lines_[node].emplace(Line{Instruction(split)});
    for (int part = 0; part < 2; ++part) {
        if (const NodeId next = analysis_->graph().move(id).to[part]; next != none)
            line.toNext[part] = split.parts()[part].symmetryTo(writtenAt(next));
    }
    return line;
}

const Position& Script::writtenAt(NodeId node) const {
    const SplitId id = analysis_->strategy()[node];
    return id == none ? analysis_->graph().position(node) : analysis_->graph().split(id).whole();
}

Conversation::Conversation(Script& script, Random& random)
    : script_(&script),
      belief_(script.prior_),
      names_(script.toStart_),
      secret_(drawSecret(belief_, random)) {}

bool Conversation::hasEnded() const {
    return script_->analysis().strategy()[node_] == none || moves_ >= script_->mostMoves_;
}

Conversation::Message Conversation::speak(Random& random) {
    const Script::Line& line = script_->lineAt(node_);
    Instruction told = line.instruction;
    if (told.speaker != none) told.speaker = names_.source[told.speaker];
    if (names_.flipsBit) std::swap(told.chanceOfLeft[0], told.chanceOfLeft[1]);
    const Step step{script_->analysis().strategy()[node_], told.draw(secret_, random)};
    if (told.speaker != none) {
        double total = 0;
        for (int entry = 0; entry < sizeOf(belief_); ++entry)
            total += belief_[entry] *= told.chanceOf(step.part, entry);
        for (double& chance : belief_) chance /= total;
    }
    names_ = composed(names_, line.toNext[step.part]);
    node_ = script_->analysis().graph().move(step.split).to[step.part];
    ++moves_;
    return {told.speaker, step};
}

int Conversation::announcedBit() const {
    int& bit = script_->payingBits_[node_];
    if (bit == none) bit = script_->writtenAt(node_).bestBit();
    return bit ^ (names_.flipsBit ? 1 : 0);
}

bool Conversation::playersWin() const {
    const int bit = announcedBit();
    return bit == secret_ % 2 && likeliestHolder(belief_, bit) != secret_ / 2;
}

LineOfPlay randomLine(const AnalysisPtr& analysis, Random& random) {
    Script script(analysis);
    LineOfPlay line(analysis->protocol().start);
    for (Conversation play(script, random);
         !play.hasEnded() && line.depth() < HeaviestLines::mostTurns;)
        line.advance(analysis->graph(), play.speak(random).step);
    return line.atDepth(0);
}

double Simulation::standardError() const {
    return runs == 0 ? 0
                     : std::sqrt(successRate() * (1 - successRate()) / static_cast<double>(runs));
}

Simulation simulate(Script script, std::int64_t runs, std::uint64_t seed,
                    const std::function<void(const Simulation&)>& observer,
                    const std::stop_token& stop) {
    const double expected = script.analysis().summary().expectedRounds;
    if (expected > mostExpectedRounds) {
        throw InputError(
            fmt::format("a conversation of this protocol takes {:.2g} rounds on average; the limit "
                        "for playing is {:.0f}",
                        expected, mostExpectedRounds));
    }
    Random random(seed);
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
