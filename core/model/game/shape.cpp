// How a position keeps its counts, and finds the normal form of its ray.
#include <algorithm>
#include <new>
#include <type_traits>

#include "game/position.h"
#include "support/size.h"

namespace splitgame {
namespace {

using ShortCount = Position::ShortCount;

int compareCounts(const Integer& left, const Integer& right) {
    return cmp(left, right);
}

std::int64_t compareCounts(ShortCount left, ShortCount right) {
    return std::int64_t{left} - right;
}

template <class Count>
Symmetry sortingPlayers(std::span<const Count> counts, bool flipsBit) {
    Symmetry symmetry;
    symmetry.flipsBit = flipsBit;
    const int first = flipsBit ? 1 : 0;
    const auto comesFirst = [&](int left, int right) {
        auto order = compareCounts(counts[2 * left + first], counts[2 * right + first]);
        if (order == 0)
            order = compareCounts(counts[2 * left + 1 - first], counts[2 * right + 1 - first]);
        return order != 0 ? order > 0 : left < right;
    };
    if (counts.size() > 4) {
        std::sort(symmetry.source.begin(), symmetry.source.begin() + sizeOf(counts) / 2,
                  comesFirst);
    } else if (comesFirst(1, 0)) {
        std::swap(symmetry.source[0], symmetry.source[1]);
    }
    return symmetry;
}

/// The normal form is the mirror image that comes last in dictionary order.
template <class Count>
Symmetry normalising(std::span<const Count> counts) {
    const Symmetry plain = sortingPlayers(counts, false);
    const Symmetry flipped = sortingPlayers(counts, true);
    for (int entry = 0; entry < sizeOf(counts); ++entry) {
        const auto order =
            compareCounts(counts[plain.sourceEntry(entry)], counts[flipped.sourceEntry(entry)]);
        if (order != 0) return order > 0 ? plain : flipped;
    }
    return plain;
}

std::size_t hashWith(std::size_t hash, std::uint64_t word) {
    constexpr std::size_t goldenRatio = 0x9E3779B97F4A7C15;
    hash = (hash + word + 1) * goldenRatio;
    return hash ^ (hash >> 29);
}

std::size_t hashWith(std::size_t hash, const Integer& count) {
    for (mp_size_t limb = 0; limb == 0 || limb < count.get_mpz_t()->_mp_size; ++limb)
        hash = hashWith(hash, mpz_getlimbn(count.get_mpz_t(), limb));
    return hash;
}

template <class Count>
std::size_t hashOf(std::span<const Count> counts, const Symmetry& order) {
    std::size_t hash = 0;
    for (int entry = 0; entry < sizeOf(counts); ++entry)
        hash = hashWith(hash, counts[order.sourceEntry(entry)]);
    return hash;
}

}  // namespace

SlimPtr<Position::Shape> Position::Shape::make(std::span<const ShortCount> counts) {
    const Symmetry order = normalising(counts);
    auto* shape = new (::operator new(sizeof(Shape) + counts.size_bytes()))
        Shape{.size = static_cast<std::uint8_t>(counts.size()),
              .isShort = true,
              .isZero = std::ranges::max(counts) == 0,
              .toNormalForm = order,
              .rayHash = hashOf(counts, order)};
    std::uninitialized_copy(counts.begin(), counts.end(), reinterpret_cast<ShortCount*>(shape + 1));
    return SlimPtr<Shape>(shape);
}

SlimPtr<Position::Shape> Position::Shape::make(std::vector<Integer> counts) {
    // Equal counts are always kept in the same way, which the comparisons rely on.
    if (std::ranges::all_of(counts, &Integer::fits_uint_p)) {
        static_assert(std::is_same_v<ShortCount, unsigned>);
        std::array<ShortCount, std::size_t{2} * maxPlayers> shortened{};
        for (int entry = 0; entry < sizeOf(counts); ++entry)
            shortened[entry] = static_cast<ShortCount>(counts[entry].get_ui());
        return make(std::span(shortened).first(counts.size()));
    }
    auto integers = std::make_unique<Integers>();
    integers->counts = std::move(counts);
    const std::span<const Integer> kept = integers->counts;
    for (const Integer& count : kept) integers->total += count;
    const Symmetry order = normalising(kept);
    void* room = ::operator new(sizeof(Shape));
    return SlimPtr<Shape>(new (room) Shape{.size = static_cast<std::uint8_t>(kept.size()),
                                           .toNormalForm = order,
                                           .rayHash = hashOf(kept, order),
                                           .knownIntegers = integers.release()});
}

void Position::Shape::destroy(const Shape* shape) noexcept {
    static_assert(std::is_trivially_destructible_v<Shape>);
    delete shape->knownIntegers.load(std::memory_order_relaxed);
    ::operator delete(const_cast<Shape*>(shape));
}

const Position::Integers& Position::Shape::makeIntegers() const {
    auto made = std::make_unique<Integers>();
    made->counts.assign(shortCounts().begin(), shortCounts().end());
    for (const ShortCount count : shortCounts()) made->total += count;
    // Of several threads that come here at once, the first sets the Integers for all.
    const Integers* earlier = nullptr;
    return knownIntegers.compare_exchange_strong(earlier, made.get()) ? *made.release() : *earlier;
}

bool Position::hasCountsOf(const Position& other) const {
    if (shape_ == other.shape_) return true;
    if (shape_->isShort || other.shape_->isShort)
        return std::ranges::equal(shortCounts(), other.shortCounts());
    return counts() == other.counts();
}

bool Position::Shape::sharesRayWith(const Shape& other) const {
    if (this == &other) return true;
    if (rayHash != other.rayHash || size != other.size || isShort != other.isShort) return false;
    const auto agree = [&](const auto& mine, const auto& theirs) {
        for (int entry = 0; entry < size; ++entry) {
            if (mine[toNormalForm.sourceEntry(entry)] !=
                theirs[other.toNormalForm.sourceEntry(entry)])
                return false;
        }
        return true;
    };
    return isShort ? agree(shortCounts(), other.shortCounts())
                   : agree(integers().counts, other.integers().counts);
}

}  // namespace splitgame
