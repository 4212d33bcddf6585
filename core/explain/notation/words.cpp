#include "notation/words.h"

#include "formats/shown_text.h"
#include "notation/card_text.h"

namespace splitgame {
namespace {

constexpr std::string_view nameMark = "Name: ";

/// How likely the speaker sends one message when holding a 0, a 1 or nothing.
struct Likelihoods {
    Likelihoods(const Split& split, int part)
        : ifNothing(shareOf(split.parts()[part], split.whole(), split.speaker())) {
        for (int bit = 0; bit < 2; ++bit) {
            const int entry = 2 * split.speaker() + bit;
            ifBit[bit] = split.whole().counts()[entry] == 0
                             ? Rational(-1)
                             : Rational(split.parts()[part][entry] / split.whole()[entry]);
        }
        // A bit that the speaker cannot hold is no evidence.
        for (int bit = 0; bit < 2; ++bit) {
            if (ifBit[bit] < 0) ifBit[bit] = ifBit[1 - bit] < 0 ? ifNothing : ifBit[1 - bit];
        }
    }

    bool namesABit() const { return (ifBit[0] == 0) != (ifBit[1] == 0); }
    /// Tuned numbers miss a tie by a trace.
    bool ignoresTheBit() const { return abs(ifBit[0] - ifBit[1]) * 10'000 <= ifBit[0]; }
    int likelierBit() const { return ifBit[0] > ifBit[1] ? 0 : 1; }

    std::array<Rational, 2> ifBit;
    Rational ifNothing;
};

std::string unquotedMessage(const Split& split, int part) {
    const Likelihoods habit(split, part);
    if (habit.namesABit()) return std::to_string(habit.likelierBit());
    if (!habit.ignoresTheBit()) {
        if (Likelihoods(split, 1 - part).namesABit()) return "not yet";
        // A message may speak for a bit, and yet leave the speaker's odds even or against it.
        const int favoured = 2 * split.speaker() + habit.likelierBit();
        const Position& after = split.parts()[part];
        return (after[favoured] > after[favoured ^ 1] ? "probably " : "maybe ") +
               std::to_string(habit.likelierBit());
    }
    if (habit.ifBit[0] == habit.ifNothing) return part == 0 ? "heads" : "tails";
    if (habit.ifNothing == 0) return "I hold it";
    if (habit.ifBit[0] == 0) return "not me";
    return habit.ifBit[0] > habit.ifNothing ? "I may hold it" : "probably not me";
}

}  // namespace

double givenUp(const Split& split) {
    return Rational(split.droppedMass() / split.whole().mass()).get_d();
}

std::string messageText(const Split& split, int part) {
    return "“" + (split.isRound() ? unquotedMessage(split, part) : "go on") + "”";
}

std::string turnText(const Split& split, int part) {
    return split.isRound() ? playerName(split.speaker()) + ": " + messageText(split, part)
                           : splitText(split);
}

std::string likelihoodText(const Split& split, int part) {
    const Position &whole = split.whole(), &answer = split.parts()[part];
    std::string text;
    for (int bit = 0; bit < 2; ++bit) {
        const int entry = 2 * split.speaker() + bit;
        if (whole[entry] > 0)
            text += chanceText(Rational(answer[entry] / whole[entry]).get_d()) + " with a " +
                    std::to_string(bit) + ", ";
    }
    return text + chanceText(shareOf(answer, whole, split.speaker()).get_d()) + " with nothing";
}

std::string splitText(const Split& split) {
    if (!split.isRound())
        return split.droppedMass() == 0 ? "Nobody speaks" : "Give up " + chanceText(givenUp(split));
    const Likelihoods left(split, 0), right(split, 1);
    const std::string name = playerName(split.speaker());
    if (left.namesABit() && right.namesABit()) return name + " says a bit";
    if (left.namesABit() || right.namesABit())
        return name + " may say " + messageText(split, left.namesABit() ? 0 : 1);
    if (!left.ignoresTheBit() || !right.ignoresTheBit()) return name + " leans to a bit";
    if (split.whole().players() > 2 && (left.ifBit[0] == 0) != (right.ifBit[0] == 0))
        return name + " may drop out";
    return name + (left.ifBit[0] == left.ifNothing && right.ifBit[0] == right.ifNothing
                       ? " tosses a coin"
                       : " hints at who holds it");
}

std::string nameOf(const Split& split) {
    const std::string line = split.note().substr(0, split.note().find('\n'));
    return line.starts_with(nameMark) ? line.substr(nameMark.size()) : "";
}

Split withName(const Split& split, const std::string& name) {
    std::string rest = split.note();
    if (rest.starts_with(nameMark)) rest.erase(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    if (name.empty()) return split.withNote(rest);
    return split.withNote(std::string(nameMark) + name + (rest.empty() ? "" : "\n" + rest));
}

std::string variationText(const Split& split, int index) {
    const std::vector<std::string> name = wrapped(nameOf(split), 30, 1);
    constexpr int letters = 26;
    return (index < letters ? std::string(1, static_cast<char>('a' + index))
                            : std::to_string(index + 1)) +
           ") " + (name.empty() || name[0].empty() ? splitText(split) : name[0]);
}

}  // namespace splitgame
