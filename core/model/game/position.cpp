#include "game/position.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "game/wide.h"
#include "support/errors.h"
#include "support/size.h"

namespace splitgame {
namespace {

void checkEntryCount(int count) {
    if (count < 4 || count % 2 != 0) {
        throw InputError(fmt::format(
            "a position has two entries for each of two or more players, but this one has {}",
            count));
    }
    if (count > 2 * maxPlayers) {
        throw InputError(
            fmt::format("this position has {} players; the limit is {}", count / 2, maxPlayers));
    }
}

int longestNumberIn(const std::string& text) {
    int longest = 0, run = 0;
    for (const char character : text) {
        run = character >= '0' && character <= '9' ? run + 1 : 0;
        longest = std::max(longest, run);
    }
    return longest;
}

std::uint64_t commonFactorOf(std::span<const std::uint64_t> counts) {
    mp_limb_t common = 0;
    for (const std::uint64_t count : counts) {
        if (count != 0 && common != 1) common = common == 0 ? count : mpn_gcd_1(&common, 1, count);
    }
    return common;
}

std::uint64_t totalOf(std::span<const Position::ShortCount> counts) {
    return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
}

template <class Sum, class Count>
Sum stopCountOf(std::span<const Count> counts, int bit) {
    Sum sum = 0;
    int accused = bit;
    for (int entry = bit; entry < sizeOf(counts); entry += 2) {
        sum += counts[entry];
        if (counts[entry] > counts[accused]) accused = entry;
    }
    return sum - counts[accused];
}

}  // namespace

std::string playerName(int player) {
    static constexpr std::array<const char*, maxPlayers> names{
        "Alice", "Bob",  "Carol", "Dave", "Fay",  "Gus",  "Hana", "Ivan",
        "Judy",  "Karl", "Lena",  "Max",  "Nina", "Omar", "Pia",  "Ray"};
    return names.at(player);
}

Position::Position() {
    static const Position zero{0, 0, 0, 0};
    shape_ = zero.shape_;
}

Position::Position(const std::vector<Rational>& entries) {
    Integer denominator = 1;
    for (const Rational& entry : entries) {
        if (entry.get_den() != 1) denominator = lcm(denominator, entry.get_den());
    }
    std::vector<Integer> counts;
    counts.reserve(entries.size());
    for (const Rational& entry : entries) {
        counts.push_back(denominator == 1 ? entry.get_num()
                                          : entry.get_num() * (denominator / entry.get_den()));
    }
    unit_.get_den() = denominator;
    assign(std::move(counts));
}

Position::Position(std::initializer_list<long> entries) {
    assign(std::vector<Integer>(entries.begin(), entries.end()));
}

Position::Position(Rational unit, std::vector<Integer> counts) : unit_(std::move(unit)) {
    assign(std::move(counts));
}

Position::Position(SlimPtr<Shape> shape, const Rational& unit)
    : unit_(unit), shape_(std::move(shape)) {}

void Position::assign(std::vector<Integer> counts) {
    checkEntryCount(sizeOf(counts));
    Integer common = 0;
    for (Integer& count : counts) {
        if (count < 0 || unit_ < 0) throw InputError("a mass cannot be negative");
        if (unit_ == 0) count = 0;
        if (common != 1) common = gcd(common, count);
    }
    if (common == 0) unit_ = 1;
    if (common > 1) {
        for (Integer& count : counts) {
            mpz_divexact(count.get_mpz_t(), count.get_mpz_t(), common.get_mpz_t());
        }
        unit_ *= common;
    }
    shape_ = Shape::make(std::move(counts));
}

Position Position::fromWords(const Rational& unit, std::span<const std::uint64_t> counts) {
    checkEntryCount(sizeOf(counts));
    const std::uint64_t common = commonFactorOf(counts);
    if (unit <= 0 || common == 0 ||
        std::ranges::max(counts) / common > std::numeric_limits<ShortCount>::max()) {
        std::vector<Integer> longCounts;
        for (const std::uint64_t count : counts) longCounts.emplace_back(gmpWord(count));
        return {unit, std::move(longCounts)};
    }
    std::array<ShortCount, std::size_t{2} * maxPlayers> reduced{};
    for (int entry = 0; entry < sizeOf(counts); ++entry)
        reduced[entry] = static_cast<ShortCount>(counts[entry] / common);
    SlimPtr<Shape> shape = Shape::make(std::span(reduced).first(counts.size()));
    return common == 1 ? Position(std::move(shape), unit)
                       : Position(std::move(shape), unit * gmpWord(common));
}

Position Position::uniform(int players, const Rational& each) {
    return {each, std::vector<Integer>(2 * static_cast<std::size_t>(std::max(0, players)), 1)};
}

Rational Position::operator[](int entry) const {
    return shape_->withCounts([&](auto all) { return Rational(unit_ * all[entry]); });
}

Rational Position::mass() const {
    if (shape_->isShort) return unit_ * gmpWord(totalOf(shortCounts()));
    return unit_ * totalCount();
}

std::vector<Rational> Position::entries() const {
    std::vector<Rational> result;
    result.reserve(size());
    for (int entry = 0; entry < size(); ++entry) result.push_back((*this)[entry]);
    return result;
}

double Position::portion(int entry) const {
    if (isZero()) return 0;
    if (shape_->isShort) return shortCounts()[entry] / static_cast<double>(totalOf(shortCounts()));
    long topExponent = 0, bottomExponent = 0;
    const double top = mpz_get_d_2exp(&topExponent, counts()[entry].get_mpz_t());
    const double bottom = mpz_get_d_2exp(&bottomExponent, totalCount().get_mpz_t());
    return std::ldexp(top / bottom, static_cast<int>(topExponent - bottomExponent));
}

std::vector<double> Position::portions() const {
    std::vector<double> result(size());
    for (int entry = 0; entry < size(); ++entry) result[entry] = portion(entry);
    return result;
}

Integer Position::stopCount(int bit) const {
    if (shape_->isShort) return gmpWord(stopCountOf<std::uint64_t>(shortCounts(), bit));
    return stopCountOf<Integer>(std::span(counts()), bit);
}

Fixed Position::stopRateBelow() const {
    if (!shape_->isShort || isZero()) return fixedBelow(stopCount(bestBit()), totalCount());
    return wideFixedBelow(std::max(stopCountOf<std::uint64_t>(shortCounts(), 0),
                                   stopCountOf<std::uint64_t>(shortCounts(), 1)),
                          totalOf(shortCounts()));
}

Position Position::scaled(const Rational& factor) const {
    if (factor <= 0 || isZero()) return {unit_ * factor, counts()};
    Position result = *this;
    result.unit_ *= factor;
    return result;
}

Position Position::reduced() const {
    return Position(shape_, 1);
}

Position Position::mirrored(const Symmetry& symmetry) const {
    if (symmetry == Symmetry()) return *this;
    if (shape_->isShort) {
        std::array<std::uint64_t, std::size_t{2} * maxPlayers> words{};
        for (int entry = 0; entry < size(); ++entry)
            words[entry] = shortCounts()[symmetry.sourceEntry(entry)];
        return fromWords(unit_, std::span(words).first(size()));
    }
    std::vector<Integer> moved;
    moved.reserve(size());
    for (int entry = 0; entry < size(); ++entry) {
        moved.push_back(counts()[symmetry.sourceEntry(entry)]);
    }
    return {unit_, std::move(moved)};
}

Symmetry Position::symmetryTo(const Position& other) const {
    const Symmetry& mine = shape_->toNormalForm;
    const Symmetry& theirs = other.shape_->toNormalForm;
    Symmetry result;
    for (int rank = 0; rank < players(); ++rank) {
        result.source[theirs.source[rank]] = mine.source[rank];
    }
    result.flipsBit = mine.flipsBit != theirs.flipsBit;
    return result;
}

bool Position::operator==(const Position& other) const {
    return unit_ == other.unit_ && hasCountsOf(other);
}

std::string Position::text() const {
    const auto listing = [this](const Rational& unit) {
        std::string list = "(";
        shape_->withCounts([&](auto all) {
            for (const auto& count : all)
                list +=
                    (unit == 1 ? Integer(count).get_str() : Rational(unit * count).get_str()) + ",";
        });
        list.back() = ')';
        return list;
    };
    // Short entries read best as they are; a long unit is written once rather than in each entry.
    if (unit_ == 1) return listing(1);
    const std::size_t comfortable = std::size_t{8} * size();
    std::string factored = unit_.get_str() + " " + listing(1), plain = listing(unit_);
    // The common denominator of long entries may have too many digits to be read back.
    const bool preferPlain =
        plain.size() <= std::max(factored.size(), comfortable) ||
        longestNumberIn(factored) > std::max(longestNumberIn(plain), mostDigits);
    return preferPlain && longestNumberIn(plain) <= std::max(longestNumberIn(factored), mostDigits)
               ? plain
               : factored;
}

double approximateStopPayoff(std::span<const double> entries) {
    std::array<double, 2> sum{}, most{};
    for (int entry = 0; entry < sizeOf(entries); ++entry) {
        sum[entry % 2] += entries[entry];
        most[entry % 2] = std::max(most[entry % 2], entries[entry]);
    }
    return std::max(sum[0] - most[0], sum[1] - most[1]);
}

}  // namespace splitgame
