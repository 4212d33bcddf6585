#include "game/split.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/size.h"

namespace splitgame {
namespace {

/// A fraction that is not reduced: the legality test needs comparisons only, and no gcd.
struct Ratio {
    Integer top = 0;
    Integer bottom = 1;
};

Ratio unitRatio(const Position& part, const Position& whole) {
    return {part.unit().get_num() * whole.unit().get_den(),
            part.unit().get_den() * whole.unit().get_num()};
}

/// The share of `part`, if both positions had the unit 1.
Ratio countShare(const Position& part, const Position& whole, int speaker) {
    Ratio best;
    for (int entry = 0; entry < whole.size(); ++entry) {
        const Integer& bottom = whole.counts()[entry];
        if (entry / 2 == speaker || bottom == 0) continue;
        if (part.counts()[entry] * best.bottom > best.top * bottom) {
            best.top = part.counts()[entry];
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

/// Returns the speaker. `factors[i] / common` is the unit of part i in units of the whole.
int checkLegal(const Position& whole, const std::vector<Position>& parts,
               const std::array<Integer, 2>& factors, const Integer& common) {
    Integer excess;
    for (int entry = 0; entry < whole.size(); ++entry) {
        excess = -common * whole.counts()[entry];
        for (int part = 0; part < sizeOf(parts); ++part) {
            excess += factors[part] * parts[part].counts()[entry];
        }
        if (excess > 0) {
            throw IllegalSplit(
                fmt::format("the parts create mass: {} has {} on bit {}, and together they take {} "
                            "more than that",
                            playerName(entry / 2), shortText(whole[entry], 12), entry % 2,
                            shortText(whole.unit() * fraction(excess, common), 12)));
        }
    }
    if (parts.size() == 1) return 0;
    for (int speaker = 0; speaker < whole.players(); ++speaker) {
        const Ratio left = countShare(parts[0], whole, speaker);
        const Ratio right = countShare(parts[1], whole, speaker);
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

}  // namespace

Rational shareOf(const Position& part, const Position& whole, int speaker) {
    const Ratio share = countShare(part, whole, speaker);
    return fraction(share.top, share.bottom) * part.unit() / whole.unit();
}

Split::Split(Position whole, std::vector<Position> parts, std::string note) {
    checkSizes(whole, parts);
    const Ratio left = unitRatio(parts[0], whole);
    const Ratio right = parts.size() == 2 ? unitRatio(parts[1], whole) : Ratio();
    const std::array<Integer, 2> factors{left.top * right.bottom, right.top * left.bottom};
    const Integer common = left.bottom * right.bottom;

    auto data = std::make_shared<Data>();
    data->speaker = checkLegal(whole, parts, factors, common);
    for (int part = 0; part < sizeOf(parts); ++part) {
        data->weights[part] =
            fixedBelow(factors[part] * parts[part].totalCount(), common * whole.totalCount());
    }
    data->whole = std::move(whole);
    data->parts = std::move(parts);
    data->note = std::move(note);
    data_ = std::move(data);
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
    auto data = std::make_shared<Data>(*data_);
    data->note = std::move(note);
    Split result = *this;
    result.data_ = std::move(data);
    return result;
}

Split Split::scaled(const Rational& factor) const {
    if (factor == 1) return *this;
    std::vector<Position> moved;
    for (const Position& part : parts()) moved.push_back(part.scaled(factor));
    return {whole().scaled(factor), std::move(moved), note()};
}

Split Split::orientedLike(const Position& position) const {
    if (whole().counts() == position.counts()) return *this;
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
