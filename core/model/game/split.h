#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "game/position.h"
#include "support/errors.h"

namespace splitgame {

class IllegalSplit : public InputError {
public:
    using InputError::InputError;
};

/// The largest ratio of `part` to `whole` over the entries of all players but the speaker.
Rational shareOf(const Position& part, const Position& whole, int speaker);

/// A legal move `whole >= part + part`, or `whole >= part`. No illegal one can be constructed:
/// the constructor is the one legality test of the product. Copies are cheap.
class Split {
public:
    /// Throws IllegalSplit with the reason.
    Split(Position whole, std::vector<Position> parts, std::string note = {});

    const Position& whole() const { return data_->whole; }
    const std::vector<Position>& parts() const { return data_->parts; }
    const std::string& note() const;
    /// The first player who can make this split.
    int speaker() const { return data_->speaker; }
    /// Whether anybody speaks: there are two parts and neither is zero.
    bool isRound() const;
    /// The mass that is in no part.
    Rational droppedMass() const;

    /// A part's mass over the whole's.
    Rational weight(int part) const { return parts()[part].mass() / whole().mass(); }
    Fixed weightBelow(int part) const { return data_->weights[part]; }

    /// The chance that the speaker says "left" when the secret is that of `entry`.
    Rational chanceOfLeft(int entry) const;

    Split withNote(std::string note) const;
    Split scaled(const Rational& factor) const;
    /// The same move with the players and bits of `position`, which lies on the whole's ray.
    Split orientedLike(const Position& position) const;
    /// The same move made at `position` itself.
    Split at(const Position& position) const;
    /// The multiple with the smallest whole numbers.
    Split inWholeNumbers() const;

    /// "(2,2,1,1) + (1,1,2,2)"
    std::string partsText() const;
    /// "(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)"
    std::string text() const { return whole().text() + " >= " + partsText(); }

    /// The same numbers, whatever the notes.
    bool sameMove(const Split& other) const;
    bool operator==(const Split& other) const;

private:
    struct Data {
        static void destroy(const Data* data) noexcept;

        mutable std::atomic<std::uint32_t> owners = 1;
        int speaker = 0;
        std::array<Fixed, 2> weights{};
        Position whole;
        std::vector<Position> parts;
        /// Null for no note.
        std::unique_ptr<const std::string> note;
    };
    SlimPtr<Data> data_;
};

/// The split in which `speaker` sends `bit0` and `bit1` of their mass left, and everybody else
/// sends `share` of theirs. Nothing is dropped.
Split allowedSplit(const Position& whole, int speaker, const Rational& bit0, const Rational& bit1,
                   const Rational& share);

}  // namespace splitgame
