#include "game/split.h"

#include <fmt/format.h>

#include <algorithm>

#include "game/wide.h"
#include "support/size.h"

namespace splitgame {
namespace {

// The test is written once, for two types of `Number`: Integer, which is always right, and Wide,
// which is quicker and is used only where `fitsWide` shows that nothing can overflow.

/// Whether all counts are below 2^32, and all factors and `common` below 2^63. The largest number
/// in the test is a sum of two products of a factor and two counts, which is then below 2^128.
/// A position's total is below 2^37, so the weights need less.
bool fitsWide(const Position& whole, const std::vector<Position>& parts) {
    constexpr std::size_t mostFactorBits = 63;
    const auto bitsOf = [](const Integer& number) { return mpz_sizeinbase(number.get_mpz_t(), 2); };
    // Each factor is the product of one unit's numerator and the other units' denominators.
    std::size_t topBits = bitsOf(whole.unit().get_num());
    std::size_t bottomBits = bitsOf(whole.unit().get_den());
    for (const Position& part : parts) {
        if (part.shortCounts().empty()) return false;
        topBits = std::max(topBits, bitsOf(part.unit().get_num()));
        bottomBits += bitsOf(part.unit().get_den());
    }
    return !whole.shortCounts().empty() && topBits + bottomBits <= mostFactorBits;
}

template <class Number>
struct Arithmetic;

template <>
struct Arithmetic<Integer> {
    static Integer from(Integer number) { return number; }
    static Integer exact(Integer number) { return number; }
    static const Integer& count(const Position& at, int entry) { return at.counts()[entry]; }
    static constexpr auto below = fixedBelow;
};

template <>
struct Arithmetic<Wide> {
    static Wide from(const Integer& number) { return wordOf(number); }
    static Integer exact(Wide number) { return toInteger(number); }
    static Wide count(const Position& at, int entry) { return at.shortCounts()[entry]; }
    static constexpr auto below = wideFixedBelow;
};

/// A fraction that is not reduced: the legality test needs comparisons only, and no gcd.
template <class Number>
struct Ratio {
    Number top = 0;
    Number bottom = 1;
};

/// `factors[i] / common` is the unit of part i in units of the whole.
template <class Number>
struct PartUnits {
    std::array<Number, 2> factors{};
    Number common = 1;
};

template <class Number>
PartUnits<Number> partUnits(const Position& whole, const std::vector<Position>& parts) {
    const auto unitOf = [](const Position& position) {
        return Ratio<Number>{Arithmetic<Number>::from(position.unit().get_num()),
                             Arithmetic<Number>::from(position.unit().get_den())};
    };
    const Ratio<Number> all = unitOf(whole), left = unitOf(parts[0]);
    const Ratio<Number> right = parts.size() == 2 ? unitOf(parts[1]) : Ratio<Number>();
    return {{left.top * right.bottom * all.bottom, right.top * left.bottom * all.bottom},
            all.top * left.bottom * right.bottom};
}

/// The share of `part`, if both positions had the unit 1.
template <class Number>
Ratio<Number> countShare(const Position& part, const Position& whole, int speaker) {
    Ratio<Number> best;
    for (int entry = 0; entry < whole.size(); ++entry) {
        const Number& top = Arithmetic<Number>::count(part, entry);
        const Number& bottom = Arithmetic<Number>::count(whole, entry);
        if (entry / 2 == speaker || bottom == 0) continue;
        if (top * best.bottom > best.top * bottom) {
            best.top = top;
            best.bottom = bottom;
        }
    }
    return best;
}

void checkSizes(const Position& whole, const std::vector<Position>& parts) {
    if (parts.empty() || parts.size() > 2) {
        throw IllegalSplit(fmt::format("a split has one or two parts, not {}", parts.size()));
    }
    for (const Position& part : parts) {
        if (part.size() != whole.size()) {
            throw IllegalSplit(fmt::format("a part has {} players, but the position has {}",
                                           part.players(), whole.players()));
        }
    }
    if (whole.isZero())
        throw IllegalSplit("the position has no mass, so there is nothing to split");
}

/// Returns the speaker.
template <class Number>
int checkLegal(const Position& whole, const std::vector<Position>& parts,
               const PartUnits<Number>& units) {
    using In = Arithmetic<Number>;
    const auto& [factors, common] = units;
    for (int entry = 0; entry < whole.size(); ++entry) {
        const Number held = common * In::count(whole, entry);
        Number taken = 0;
        for (int part = 0; part < sizeOf(parts); ++part) {
            taken += factors[part] * In::count(parts[part], entry);
        }
        if (taken > held) {
            const Rational excess = fraction(In::exact(taken) - In::exact(held), In::exact(common));
            throw IllegalSplit(
                fmt::format("the parts create mass: {} has {} on bit {}, and together they take {} "
                            "more than that",
                            playerName(entry / 2), shortText(whole[entry], 12), entry % 2,
                            shortText(whole.unit() * excess, 12)));
        }
    }
    if (parts.size() == 1) return 0;
    for (int speaker = 0; speaker < whole.players(); ++speaker) {
        const Ratio<Number> left = countShare<Number>(parts[0], whole, speaker);
        const Ratio<Number> right = countShare<Number>(parts[1], whole, speaker);
        if (factors[0] * left.top * right.bottom + factors[1] * right.top * left.bottom <=
            common * left.bottom * right.bottom) {
            return speaker;
        }
    }
    throw IllegalSplit(whole.players() == 2
                           ? "both players change their odds in this split; only the speaker may"
                           : "the silent players' masses must all be shared in one proportion, and "
                             "no choice of speaker makes that so");
}

struct LegalMove {
    int speaker = 0;
    std::array<Fixed, 2> weights{};
};

template <class Number>
LegalMove checkAndWeigh(const Position& whole, const std::vector<Position>& parts) {
    const auto total = [](const Position& position) {
        Number sum = 0;
        for (int entry = 0; entry < position.size(); ++entry)
            sum += Arithmetic<Number>::count(position, entry);
        return sum;
    };
    const PartUnits<Number> units = partUnits<Number>(whole, parts);
    LegalMove move{.speaker = checkLegal(whole, parts, units)};
    const Number all = units.common * total(whole);
    for (int part = 0; part < sizeOf(parts); ++part)
        move.weights[part] =
            Arithmetic<Number>::below(units.factors[part] * total(parts[part]), all);
    return move;
}

std::unique_ptr<const std::string> keptNote(std::string note) {
    return note.empty() ? nullptr : std::make_unique<const std::string>(std::move(note));
}

}  // namespace

Rational shareOf(const Position& part, const Position& whole, int speaker) {
    const Ratio<Integer> share = countShare<Integer>(part, whole, speaker);
    return fraction(share.top, share.bottom) * part.unit() / whole.unit();
}

Split::Split(Position whole, std::vector<Position> parts, std::string note) {
    checkSizes(whole, parts);
    const LegalMove move = fitsWide(whole, parts) ? checkAndWeigh<Wide>(whole, parts)
                                                  : checkAndWeigh<Integer>(whole, parts);
    data_ = SlimPtr<Data>(new Data{.speaker = move.speaker,
                                   .weights = move.weights,
                                   .whole = std::move(whole),
                                   .parts = std::move(parts),
                                   .note = keptNote(std::move(note))});
}

void Split::Data::destroy(const Data* data) noexcept {
    delete data;
}

const std::string& Split::note() const {
    static const std::string noNote;
    return data_->note ? *data_->note : noNote;
}

bool Split::isRound() const {
    return parts().size() == 2 && !parts()[0].isZero() && !parts()[1].isZero();
}

Rational Split::droppedMass() const {
    Rational dropped = whole().mass();
    for (const Position& part : parts()) dropped -= part.mass();
    return dropped;
}

Rational Split::chanceOfLeft(int entry) const {
    if (entry / 2 == speaker() && whole().counts()[entry] != 0) {
        return parts()[0][entry] / whole()[entry];
    }
    return shareOf(parts()[0], whole(), speaker());
}

Split Split::withNote(std::string note) const {
    Split result = *this;
    result.data_ = SlimPtr<Data>(new Data{.speaker = speaker(),
                                          .weights = data_->weights,
                                          .whole = whole(),
                                          .parts = parts(),
                                          .note = keptNote(std::move(note))});
    return result;
}

Split Split::scaled(const Rational& factor) const {
    if (factor == 1) return *this;
    std::vector<Position> moved;
    for (const Position& part : parts()) moved.push_back(part.scaled(factor));
    return {whole().scaled(factor), std::move(moved), note()};
}

Split Split::orientedLike(const Position& position) const {
    if (whole().hasCountsOf(position)) return *this;
    const Symmetry symmetry = whole().symmetryTo(position);
    std::vector<Position> moved;
    for (const Position& part : parts()) moved.push_back(part.mirrored(symmetry));
    return {whole().mirrored(symmetry), std::move(moved), note()};
}

Split Split::at(const Position& position) const {
    return orientedLike(position).scaled(position.unit() / whole().unit());
}

Split Split::inWholeNumbers() const {
    Integer top = whole().unit().get_num(), bottom = whole().unit().get_den();
    for (const Position& part : parts()) {
        if (part.isZero()) continue;
        top = gcd(top, part.unit().get_num());
        bottom = lcm(bottom, part.unit().get_den());
    }
    return scaled(fraction(bottom, top));
}

std::string Split::partsText() const {
    return parts().size() == 1 ? parts()[0].text() : parts()[0].text() + " + " + parts()[1].text();
}

bool Split::sameMove(const Split& other) const {
    return data_ == other.data_ || (whole() == other.whole() && parts() == other.parts());
}

bool Split::operator==(const Split& other) const {
    return data_ == other.data_ || (sameMove(other) && note() == other.note());
}

Split allowedSplit(const Position& whole, int speaker, const Rational& bit0, const Rational& bit1,
                   const Rational& share) {
    std::vector<Rational> left, right;
    for (int entry = 0; entry < whole.size(); ++entry) {
        const Rational& own = entry % 2 == 0 ? bit0 : bit1;
        left.push_back(entry / 2 == speaker ? own : Rational(share * whole[entry]));
        right.emplace_back(whole[entry] - left.back());
    }
    return {whole, {Position(left), Position(right)}};
}

}  // namespace splitgame
