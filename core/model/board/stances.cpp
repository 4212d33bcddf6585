// Two tests propose the stances, and the one that leaves fewer messages unexplained is kept. With p
// and q for the point on the board, the bit on the table is 1 if p + q > 1.
//
// By direction. A speaker whose lower answer changes the bit on the table backs it alone. Otherwise
// both back it if most plays arrive by an upper answer of somebody who did not back it alone. This
// gives a ladder's own stances, whatever its rungs and damping.
//
// By suspicion. With r for the speaker's share of the mass, both back the bit if
// |r - 1/2| <= 0.35·|p + q - 1|, and otherwise the less suspected player does. This suits the fine
// results of a search, in which both answers of a split may be small steps.
//
// In both, the first proposal is seconded in silence, as on the ladder, unless the answer to it may
// name the bit at once.
#include "board/stances.h"

#include <numeric>
#include <ranges>

#include "support/size.h"
#include "support/workers.h"

namespace splitgame {

Stance Stance::ofEnding(int namer, int bit, Spot spot) {
    // Tuning leaves a trace of a leaning. The lowest rung of the longest ladder lies at 0.005.
    constexpr float leastLeaning = 0.002F;
    const float leaning = (namer == 0 ? spot.q : spot.p) - 0.5F;
    return {(bit == 1 ? leaning : -leaning) > leastLeaning ? both : namer, bit};
}

int bitOnTheTable(const std::array<double, 4>& entries) {
    // p + q > 1 where b·d > a·c.
    constexpr double noise = 1e-9;
    const double zero = entries[0] * entries[2], one = entries[1] * entries[3];
    if (std::abs(one - zero) <= noise * (one + zero)) return none;
    return one > zero ? 1 : 0;
}

class Stances::Reader {
public:
    Reader(const Analysis& analysis, const std::stop_token& stop)
        : analysis_(analysis), graph_(analysis.graph()), shapes_(graph_.size()) {
        const std::vector<NodeId>& nodes = analysis.components().nodes();
        forEachQuickly(sizeOf(nodes), stop, [&](int index) { measure(nodes[index]); });
        for (const NodeId node : std::views::reverse(nodes)) {
            if (shapes_[node].split != none) rounds_.push_back(node);
        }
    }

    std::vector<Reading> read() const {
        // The tests may tie, and doubles must not decide between them.
        constexpr double margin = 1e-9;
        const std::vector<Role> byDirection = rolesBy(Test::Direction),
                                bySuspicion = rolesBy(Test::Suspicion);
        const std::vector<Role>& roles =
            unexplainedBy(bySuspicion) + margin < unexplainedBy(byDirection) ? bySuspicion
                                                                             : byDirection;
        std::vector<Reading> readings(graph_.protocol().splits.size());
        for (const NodeId node : rounds_)
            readings[shapes_[node].split] = {
                roles[node], {messageOf(node, 0, roles), messageOf(node, 1, roles)}};
        return readings;
    }

private:
    enum class Test : std::uint8_t { Direction, Suspicion };

    struct Answer {
        NodeId node = none;
        double chance = 0;
        /// Whether the speaker's odds move towards the bit that was on the table.
        bool isUpper = false;
        bool keepsTheBit = false;
        bool changesTheBit = false;
        bool namesABit = false;
        bool keepsTheWord = false;
    };
    /// What the tests need to know of a node's split, if that is a round.
    struct Shape {
        SplitId split = none;
        /// `None` where no bit is on the table.
        Role bySuspicion = Role::None;
        std::array<Answer, 2> answers;
    };

    SplitId roundAt(NodeId node) const {
        const SplitId id = analysis_.strategy()[node];
        return id != none && graph_.move(id).to[0] != none && graph_.move(id).to[1] != none ? id
                                                                                            : none;
    }

    static Role roleBySuspicion(const PairEntries& whole, int speaker) {
        constexpr double mostShared = 0.35;
        const double lead = (whole.suspicion() - 0.5) * (speaker == 0 ? 1 : -1);
        if (std::abs(lead) <= mostShared * std::abs(whole.spot().p + whole.spot().q - 1))
            return Role::BothBack;
        return lead < 0 ? Role::SpeakerBacks : Role::ListenerBacks;
    }

    void measure(NodeId node) {
        Shape& shape = shapes_[node];
        shape.split = roundAt(node);
        if (shape.split == none) return;
        const Split& split = graph_.split(shape.split);
        const Move& move = graph_.move(shape.split);
        const PairEntries whole(split.whole());
        const int speaker = split.speaker(), bit = bitOnTheTable(whole.entries),
                  pro = 2 * speaker + std::max(bit, 0), contra = pro ^ 1;
        if (bit != none) shape.bySuspicion = roleBySuspicion(whole, speaker);
        double ending = 0;
        for (int part = 0; part < 2; ++part) {
            const std::array<double, 4> after = PairEntries(split.parts()[part]).entries;
            const int bitAfter = bitOnTheTable(after);
            const SplitId next = roundAt(move.to[part]);
            Answer& answer = shape.answers[part];
            answer = {
                .node = move.to[part],
                .chance = toDouble(move.weight[part]),
                .isUpper = after[pro] * whole.entries[contra] > after[contra] * whole.entries[pro],
                .keepsTheBit = bitAfter == bit,
                .changesTheBit = bitAfter == 1 - bit,
                .namesABit = (after[pro] == 0) != (after[contra] == 0) && whole.entries[pro] > 0 &&
                             whole.entries[contra] > 0,
                .keepsTheWord = next != none && keepsTheWord(graph_, {shape.split, part}, next)};
            if (analysis_.strategy()[answer.node] == none) ending += answer.chance;
        }
        const double trimmed = toDouble(fixedOne - move.weight[0] - move.weight[1]);
        for (Answer& answer : shape.answers) {
            if (ending > 0 && analysis_.strategy()[answer.node] == none)
                answer.chance += trimmed * answer.chance / ending;
        }
    }

    std::vector<Role> rolesBy(Test test) const {
        std::vector<Role> roles(shapes_.size(), Role::None);
        // The plays that arrive with the bit seconded, less those that arrive otherwise.
        std::vector<double> seconded(shapes_.size());
        for (const NodeId node : rounds_) {
            const Shape& shape = shapes_[node];
            Role& role = roles[node] = shape.bySuspicion;
            if (role != Role::None && test == Test::Direction)
                role = std::ranges::any_of(shape.answers, &Answer::changesTheBit)
                           ? Role::SpeakerBacks
                           : Role::ListenerBacks;
            if (role == Role::ListenerBacks && seconded[node] > 0) role = Role::BothBack;
            for (const Answer& answer : shape.answers) {
                const bool seconds =
                    role == Role::None
                        ? std::ranges::none_of(shapes_[answer.node].answers, &Answer::namesABit)
                        : test == Test::Direction && role != Role::SpeakerBacks && answer.isUpper;
                seconded[answer.node] += (seconds ? 1 : -1) * analysis_.flow(node) * answer.chance;
            }
        }
        return roles;
    }

    /// `after` is as the same speaker sees it.
    static MessageKind kindOf(const Answer& answer, Role before, Role after) {
        if (answer.namesABit) return MessageKind::Names;
        if (before == Role::None) return MessageKind::Opens;
        if (answer.changesTheBit && before == Role::SpeakerBacks && after == before)
            return MessageKind::Turns;
        if (!answer.keepsTheBit) return MessageKind::Other;
        if (before == Role::ListenerBacks && after == before) return MessageKind::Waits;
        if (before == Role::BothBack && after == Role::ListenerBacks && !answer.isUpper)
            return MessageKind::Withdraws;
        if (!answer.isUpper) return MessageKind::Other;
        if (before == Role::ListenerBacks && after == Role::BothBack) return MessageKind::Seconds;
        return after == before ? MessageKind::Climbs : MessageKind::Other;
    }

    Message messageOf(NodeId node, int part, const std::vector<Role>& roles) const {
        const Answer& answer = shapes_[node].answers[part];
        Role after = roles[answer.node];
        if (!answer.keepsTheWord && (after == Role::SpeakerBacks || after == Role::ListenerBacks))
            after = after == Role::SpeakerBacks ? Role::ListenerBacks : Role::SpeakerBacks;
        return {kindOf(answer, roles[node], after), after, answer.keepsTheWord, answer.chance};
    }

    double unexplainedBy(const std::vector<Role>& roles) const {
        double sum = 0;
        for (const NodeId node : rounds_) {
            for (int part = 0; part < 2; ++part) {
                const Message message = messageOf(node, part, roles);
                if (message.kind == MessageKind::Other)
                    sum += analysis_.flow(node) * message.chance;
            }
        }
        return sum;
    }

    const Analysis& analysis_;
    const Graph& graph_;
    std::vector<Shape> shapes_;
    /// The nodes at which somebody speaks, parents first unless a cycle closes.
    std::vector<NodeId> rounds_;
};

Stances::Stances(const Analysis& analysis, const std::stop_token& stop) {
    if (analysis.protocol().start.players() != 2) return;
    splits_ = Reader(analysis, stop).read();
    for (SplitId id = 0; id < sizeOf(splits_); ++id) {
        for (const Message& answer : splits_[id].answers)
            counts_[static_cast<int>(answer.kind)] +=
                analysis.flow(analysis.graph().move(id).from) * answer.chance;
    }
    // Where nobody ever answers a proposal, as in TwoBit, the plain names say more.
    const double answers =
        count(MessageKind::Waits) + count(MessageKind::Seconds) + count(MessageKind::Withdraws);
    fit_ = answers > 0 && count(MessageKind::Other) <= mostUnexplained * messages() &&
           count(MessageKind::Names) >= leastNamed;
}

double Stances::messages() const {
    return std::accumulate(counts_.begin(), counts_.end(), 0.0);
}

std::optional<Stance> Stances::at(SplitId id, int speaker,
                                  const std::array<double, 4>& entries) const {
    if (!fit_ || id == none || splits_[id].role == Role::None) return std::nullopt;
    const int bit = std::max(0, bitOnTheTable(entries));
    if (splits_[id].role == Role::BothBack) return Stance{Stance::both, bit};
    return Stance{splits_[id].role == Role::SpeakerBacks ? speaker : 1 - speaker, bit};
}

}  // namespace splitgame
