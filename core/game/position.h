#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "game/number.h"

namespace splitgame {

inline constexpr int maxPlayers = 16;

/// "Alice", "Bob", "Carol", and so on. Eve is never a player.
std::string playerName(int player);

/// A reordering of the players, with or without a flip of the bit.
struct Symmetry {
    /// Player `i` of the result is player `source[i]` of the original.
    std::array<std::uint8_t, maxPlayers> source{0, 1, 2,  3,  4,  5,  6,  7,
                                                8, 9, 10, 11, 12, 13, 14, 15};
    bool flipsBit = false;

    int sourceEntry(int entry) const {
        return 2 * source[entry / 2] + ((entry % 2) ^ (flipsBit ? 1 : 0));
    }
    bool movesPlayers() const { return source != Symmetry().source; }
    bool operator==(const Symmetry&) const = default;
};

/// Eve's belief, unnormalised: for each player, the mass of holding a 0 and of holding a 1.
///
/// Stored as a unit times whole counts with no common factor. Scaling is then one
/// multiplication, and all multiples of a position share their counts.
class Position {
public:
    /// The zero position of two players.
    Position();
    /// These throw InputError unless there are two non-negative entries for 2 to 16 players.
    explicit Position(const std::vector<Rational>& entries);
    Position(std::initializer_list<long> entries);
    Position(Rational unit, std::vector<Integer> counts);

    static Position uniform(int players, const Rational& each = 1);

    int size() const { return static_cast<int>(shape_->counts.size()); }
    int players() const { return size() / 2; }
    Rational operator[](int entry) const { return unit_ * shape_->counts[entry]; }
    std::vector<Rational> entries() const;

    const Rational& unit() const { return unit_; }
    const std::vector<Integer>& counts() const { return shape_->counts; }
    const Integer& totalCount() const { return shape_->total; }
    bool isZero() const { return shape_->total == 0; }
    Rational mass() const { return unit_ * shape_->total; }
    /// An entry's part of the mass, for drawing and for engines.
    double portion(int entry) const;
    std::vector<double> portions() const;

    /// What announcing `bit` now pays, in units: all of its mass but that of the player Eve
    /// accuses.
    Integer stopCount(int bit) const;
    int bestBit() const { return stopCount(1) > stopCount(0) ? 1 : 0; }
    /// The zero-bit payoff.
    Rational stopPayoff() const { return unit_ * stopCount(bestBit()); }

    Position scaled(const Rational& factor) const;
    /// The multiple with the smallest whole numbers.
    Position reduced() const;
    Position mirrored(const Symmetry& symmetry) const;

    /// The symmetry that turns this position into a multiple of `other`, which shares its ray.
    Symmetry symmetryTo(const Position& other) const;

    bool operator==(const Position& other) const;

    /// As a file has it: "(1,1,2,2)", "(1/2,0,1,1)", or with a factor where that is shorter.
    std::string text() const;

private:
    friend class Ray;
    struct Shape {
        std::vector<Integer> counts;
        Integer total;
        Symmetry toNormalForm;
        std::size_t rayHash = 0;
    };
    void assign(std::vector<Integer> counts);

    Rational unit_ = 1;
    std::shared_ptr<const Shape> shape_;
};

/// The zero-bit payoff in floating point, for engines and pictures.
double approximateStopPayoff(std::span<const double> entries);

/// One name for all scalings, player orders and bit flips of a position.
class Ray {
public:
    explicit Ray(const Position& position) : shape_(position.shape_) {}

    bool operator==(const Ray& other) const;
    std::size_t hash() const { return shape_->rayHash; }

private:
    std::shared_ptr<const Position::Shape> shape_;
};

}  // namespace splitgame

template <>
struct std::hash<splitgame::Ray> {
    std::size_t operator()(const splitgame::Ray& ray) const noexcept { return ray.hash(); }
};
