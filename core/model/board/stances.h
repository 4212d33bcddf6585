#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "board/spot.h"
#include "protocol/insights.h"

// What the messages of a two-player protocol do. docs/ladder.md has the terms.
namespace splitgame {

/// Who backs which bit.
struct Stance {
    static constexpr int both = 2;
    static constexpr int count = 6;

    static Stance withIndex(int index) { return {index / 2, index % 2}; }
    /// Where a player has named the bit: the other backs it too if they have leaned towards it.
    static Stance ofEnding(int namer, int bit, Spot spot);

    int index() const { return 2 * backer + bit; }
    Stance seenIn(MirrorImage image) const {
        return {backer != both && image.swapsPair ? 1 - backer : backer,
                image.flipsBit ? 1 - bit : bit};
    }
    bool operator==(const Stance&) const = default;

    /// A player, or `both`.
    int backer = both;
    int bit = 1;
};

/// The bit that the two players' odds favour together; `none` if they cancel.
int bitOnTheTable(const std::array<double, 4>& entries);

enum class MessageKind : std::uint8_t {
    Opens,
    Climbs,
    Waits,
    Turns,
    Seconds,
    Withdraws,
    Names,
    Other
};
inline constexpr std::array allMessageKinds{
    MessageKind::Opens,   MessageKind::Climbs,    MessageKind::Waits, MessageKind::Turns,
    MessageKind::Seconds, MessageKind::Withdraws, MessageKind::Names, MessageKind::Other};

inline bool isSmallStep(MessageKind kind) {
    return kind == MessageKind::Climbs || kind == MessageKind::Waits;
}
inline bool isJump(MessageKind kind) {
    return kind == MessageKind::Turns || kind == MessageKind::Seconds ||
           kind == MessageKind::Withdraws;
}

/// The stance of each position that the strategy plays, and so the kind of each message. With more
/// than two players there are none.
class Stances {
public:
    /// A stance as the next speaker sees it, which is the same in every mirror image.
    enum class Role : std::uint8_t { None, SpeakerBacks, ListenerBacks, BothBack };

    /// One of the two answers of a split.
    struct Message {
        MessageKind kind = MessageKind::Other;
        /// Of the position that it leads to, as this speaker sees it.
        Role after = Role::None;
        /// Whether the same player speaks next.
        bool keepsTheWord = false;
        /// The part of the plays at its position that give it. Mass that is trimmed off an ending
        /// counts towards that ending.
        double chance = 0;
    };

    /// A protocol fits if no larger part of its messages is `Other`, and so many of its plays end
    /// by naming a bit.
    static constexpr double mostUnexplained = 0.1;
    static constexpr double leastNamed = 0.95;

    explicit Stances(const Analysis& analysis, const std::stop_token& stop = {});

    /// Whether the stances tell what the protocol does, so that its messages may be named by them.
    bool fit() const { return fit_; }
    /// The mean number in a play.
    double count(MessageKind kind) const { return counts_[static_cast<int>(kind)]; }
    double messages() const;

    /// Of the kind `Other` unless the strategy plays it.
    Message message(const Step& step) const {
        return step.split == none || step.split >= std::ssize(splits_)
                   ? Message()
                   : splits_[step.split].answers[step.part];
    }
    /// The same kind, but `Other` throughout a protocol that does not fit.
    MessageKind nameOf(const Step& step) const {
        return fit_ ? message(step).kind : MessageKind::Other;
    }
    /// Before a split, as it is played at these entries by this speaker.
    std::optional<Stance> at(SplitId id, int speaker, const std::array<double, 4>& entries) const;

private:
    struct Reading {
        Role role = Role::None;
        std::array<Message, 2> answers;
    };
    class Reader;

    std::vector<Reading> splits_;
    std::array<double, allMessageKinds.size()> counts_{};
    bool fit_ = false;
};

}  // namespace splitgame
