#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <utility>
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

/// Shares a `Value` that counts its own `owners`, from 1, and has a static `destroy`. A protocol
/// has millions of these pointers, and std::shared_ptr would take 20 bytes more for each.
template <class Value>
class SlimPtr {
public:
    SlimPtr() = default;
    explicit SlimPtr(const Value* adopted) : value_(adopted) {}
    SlimPtr(const SlimPtr& other) noexcept : value_(other.value_) {
        if (value_ != nullptr) value_->owners.fetch_add(1, std::memory_order_relaxed);
    }
    SlimPtr(SlimPtr&& other) noexcept : value_(std::exchange(other.value_, nullptr)) {}
    SlimPtr& operator=(SlimPtr other) noexcept {
        std::swap(value_, other.value_);
        return *this;
    }
    ~SlimPtr() {
        if (value_ != nullptr && value_->owners.fetch_sub(1, std::memory_order_acq_rel) == 1)
            Value::destroy(value_);
    }

    const Value& operator*() const { return *value_; }
    const Value* operator->() const { return value_; }
    bool operator==(const SlimPtr&) const = default;

private:
    const Value* value_ = nullptr;
};

/// Eve's belief, unnormalised: for each player, the mass of holding a 0 and of holding a 1.
///
/// Stored as a unit times whole counts with no common factor. Scaling is then one
/// multiplication, and all multiples of a position share their counts.
class Position {
public:
    using ShortCount = std::uint32_t;

    /// The zero position of two players.
    Position();
    /// These throw InputError unless there are two non-negative entries for 2 to 16 players.
    explicit Position(const std::vector<Rational>& entries);
    Position(std::initializer_list<long> entries);
    Position(Rational unit, std::vector<Integer> counts);

    /// The same as the constructor from a unit and counts, and much quicker.
    static Position fromWords(const Rational& unit, std::span<const std::uint64_t> counts);
    static Position uniform(int players, const Rational& each = 1);

    int size() const { return shape_->size; }
    int players() const { return size() / 2; }
    Rational operator[](int entry) const;
    std::vector<Rational> entries() const;

    const Rational& unit() const { return unit_; }
    /// Short counts become Integers at the first call of these two, which costs time and memory.
    const std::vector<Integer>& counts() const { return shape_->integers().counts; }
    const Integer& totalCount() const { return shape_->integers().total; }
    /// The counts if they all fit this type, and otherwise empty.
    std::span<const ShortCount> shortCounts() const { return shape_->shortCounts(); }
    bool hasCountsOf(const Position& other) const;
    bool isZero() const { return shape_->isZero; }
    Rational mass() const;
    /// An entry's part of the mass, for drawing and for engines.
    double portion(int entry) const;
    std::vector<double> portions() const;

    /// What announcing `bit` now pays, in units: all of its mass but that of the player Eve
    /// accuses.
    Integer stopCount(int bit) const;
    int bestBit() const { return stopCount(1) > stopCount(0) ? 1 : 0; }
    /// The zero-bit payoff.
    Rational stopPayoff() const { return unit_ * stopCount(bestBit()); }
    /// The zero-bit payoff per unit of mass, for a position that is not zero.
    Fixed stopRateBelow() const;

    Position scaled(const Rational& factor) const;
    /// The multiple with the smallest whole numbers.
    Position reduced() const;
    Position mirrored(const Symmetry& symmetry) const;
    /// The same position for all that share its ray.
    Position normalForm() const { return reduced().mirrored(shape_->toNormalForm); }

    /// The same as comparing and hashing Rays, without making them.
    bool sharesRayWith(const Position& other) const { return shape_->sharesRayWith(*other.shape_); }
    std::size_t rayHash() const { return shape_->rayHash; }
    /// The symmetry that turns this position into a multiple of `other`, which shares its ray.
    Symmetry symmetryTo(const Position& other) const;

    bool operator==(const Position& other) const;

    /// As a file has it: "(1,1,2,2)", "(1/2,0,1,1)", or with a factor where that is shorter.
    std::string text() const;

private:
    friend class Ray;
    struct Integers {
        std::vector<Integer> counts;
        Integer total;
    };
    /// The counts. If all are short, they follow this in the same block of memory.
    struct Shape {
        static SlimPtr<Shape> make(std::span<const ShortCount> counts);
        static SlimPtr<Shape> make(std::vector<Integer> counts);
        static void destroy(const Shape* shape) noexcept;

        std::span<const ShortCount> shortCounts() const {
            return {reinterpret_cast<const ShortCount*>(this + 1), isShort ? size : 0U};
        }
        const Integers& integers() const {
            const Integers* known = knownIntegers.load(std::memory_order_acquire);
            return known != nullptr ? *known : makeIntegers();
        }
        const Integers& makeIntegers() const;
        bool sharesRayWith(const Shape& other) const;
        /// Calls `use` with a span of the counts, of the type in which they are kept.
        template <class Use>
        auto withCounts(Use use) const {
            return isShort ? use(shortCounts()) : use(std::span(integers().counts));
        }

        mutable std::atomic<std::uint32_t> owners = 1;
        std::uint8_t size = 0;
        bool isShort = false;
        bool isZero = false;
        Symmetry toNormalForm;
        std::size_t rayHash = 0;
        /// Owned, and set only once.
        mutable std::atomic<const Integers*> knownIntegers = nullptr;
    };
    explicit Position(SlimPtr<Shape> shape, const Rational& unit);
    void assign(std::vector<Integer> counts);

    Rational unit_ = 1;
    SlimPtr<Shape> shape_;
};

/// The zero-bit payoff in floating point, for engines and pictures.
double approximateStopPayoff(std::span<const double> entries);

/// One name for all scalings, player orders and bit flips of a position.
class Ray {
public:
    explicit Ray(const Position& position) : shape_(position.shape_) {}

    bool operator==(const Ray& other) const { return shape_->sharesRayWith(*other.shape_); }
    std::size_t hash() const { return shape_->rayHash; }

private:
    SlimPtr<Position::Shape> shape_;
};

}  // namespace splitgame

template <>
struct std::hash<splitgame::Ray> {
    std::size_t operator()(const splitgame::Ray& ray) const noexcept { return ray.hash(); }
};
