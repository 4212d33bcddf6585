#include "game/position.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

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

Symmetry sortingPlayers(const std::vector<Integer>& counts, bool flipsBit) {
    Symmetry symmetry;
    symmetry.flipsBit = flipsBit;
    const int first = flipsBit ? 1 : 0;
    std::sort(symmetry.source.begin(), symmetry.source.begin() + sizeOf(counts) / 2,
              [&](int left, int right) {
                  int order = cmp(counts[2 * left + first], counts[2 * right + first]);
                  if (order == 0) {
                      order = cmp(counts[2 * left + 1 - first], counts[2 * right + 1 - first]);
                  }
                  return order != 0 ? order > 0 : left < right;
              });
    return symmetry;
}

/// The normal form is the mirror image that comes last in dictionary order.
Symmetry normalising(const std::vector<Integer>& counts) {
    const Symmetry plain = sortingPlayers(counts, false);
    const Symmetry flipped = sortingPlayers(counts, true);
    for (int entry = 0; entry < sizeOf(counts); ++entry) {
        const int order = cmp(counts[plain.sourceEntry(entry)], counts[flipped.sourceEntry(entry)]);
        if (order != 0) return order > 0 ? plain : flipped;
    }
    return plain;
}

std::size_t hashOf(const std::vector<Integer>& counts, const Symmetry& order) {
    constexpr std::size_t goldenRatio = 0x9E3779B97F4A7C15;
    std::size_t hash = 0;
    for (int entry = 0; entry < sizeOf(counts); ++entry) {
        const mpz_srcptr count = counts[order.sourceEntry(entry)].get_mpz_t();
        for (mp_size_t limb = 0; limb == 0 || limb < count->_mp_size; ++limb) {
            hash = (hash + mpz_getlimbn(count, limb) + 1) * goldenRatio;
            hash ^= hash >> 29;
        }
    }
    return hash;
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
    auto shape = std::make_shared<Shape>();
    for (const Integer& count : counts) shape->total += count;
    shape->toNormalForm = normalising(counts);
    shape->rayHash = hashOf(counts, shape->toNormalForm);
    shape->counts = std::move(counts);
    shape_ = std::move(shape);
}

Position Position::uniform(int players, const Rational& each) {
    return {each, std::vector<Integer>(2 * static_cast<std::size_t>(std::max(0, players)), 1)};
}

std::vector<Rational> Position::entries() const {
    std::vector<Rational> result;
    result.reserve(size());
    for (int entry = 0; entry < size(); ++entry) result.push_back((*this)[entry]);
    return result;
}

double Position::portion(int entry) const {
    if (isZero()) return 0;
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
    Integer sum = 0;
    int accused = bit;
    for (int entry = bit; entry < size(); entry += 2) {
        sum += counts()[entry];
        if (counts()[entry] > counts()[accused]) accused = entry;
    }
    return sum - counts()[accused];
}

Position Position::scaled(const Rational& factor) const {
    if (factor <= 0 || isZero()) return {unit_ * factor, counts()};
    Position result = *this;
    result.unit_ *= factor;
    return result;
}

Position Position::reduced() const {
    Position result = *this;
    result.unit_ = 1;
    return result;
}

Position Position::mirrored(const Symmetry& symmetry) const {
    if (symmetry == Symmetry()) return *this;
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
    return unit_ == other.unit_ && (shape_ == other.shape_ || counts() == other.counts());
}

std::string Position::text() const {
    const auto listing = [this](const Rational& unit) {
        std::string list = "(";
        for (const Integer& count : counts()) {
            list += (unit == 1 ? count.get_str() : Rational(unit * count).get_str()) + ",";
        }
        list.back() = ')';
        return list;
    };
    // Short entries read best as they are; a long unit is written once rather than in each entry.
    if (unit_ == 1) return listing(1);
    const std::size_t comfortable = 8 * counts().size();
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

bool Ray::operator==(const Ray& other) const {
    if (shape_ == other.shape_) return true;
    if (hash() != other.hash() || shape_->counts.size() != other.shape_->counts.size())
        return false;
    for (int entry = 0; entry < sizeOf(shape_->counts); ++entry) {
        if (shape_->counts[shape_->toNormalForm.sourceEntry(entry)] !=
            other.shape_->counts[other.shape_->toNormalForm.sourceEntry(entry)]) {
            return false;
        }
    }
    return true;
}

}  // namespace splitgame
