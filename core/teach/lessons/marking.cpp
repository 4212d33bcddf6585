#include "lessons/marking.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <ranges>

#include "formats/reader.h"
#include "protocol/editing.h"

namespace splitgame {
namespace {

/// "3 of 4", "3 out of 4" and "3 times in 4" are 3/4.
std::string withFractionBar(std::string text) {
    for (const std::string_view words : {" out of ", " of ", " times in ", " time in ", " in "}) {
        if (const std::size_t at = text.find(words); at != std::string::npos)
            return text.replace(at, words.size(), "/");
    }
    return text;
}

/// A number as it was typed, which says how precisely it is meant.
class TypedNumber {
public:
    /// Throws ReadError.
    explicit TypedNumber(std::string_view text) : value_(readNumber(text)) {
        const std::size_t point = text.find_first_of(".,");
        const bool isPercent = text.find('%') != std::string_view::npos;
        if (text.find_first_of("/eE") != std::string_view::npos ||
            (point == std::string_view::npos && !isPercent)) {
            return;
        }
        lastPlace_ = isPercent ? Rational(1, 100) : Rational(1);
        for (const char digit : text.substr(std::min(point, text.size()))) {
            if (digit >= '0' && digit <= '9') lastPlace_ /= 10;
        }
    }

    bool is(const Rational& number) const { return value_ == number; }
    /// Whether it is the number rounded, or cut off.
    bool rounds(const Rational& number) const {
        return number - value_ < lastPlace_ && 2 * (value_ - number) <= lastPlace_;
    }
    bool hasTwoDigits() const { return value_ >= 10 * lastPlace_; }
    bool means(const Rational& number) const {
        return is(number) || (rounds(number) && hasTwoDigits());
    }

private:
    Rational value_;
    /// 0 for a whole number or a fraction.
    Rational lastPlace_ = 0;
};

std::string replyTo(const LessonStep& step, const std::function<bool(const Mistake&)>& wasMade) {
    const auto found = std::ranges::find_if(step.mistakes, wasMade);
    return found == step.mistakes.end() ? "" : found->reply;
}

std::string notQuite(const LessonStep& step, const char* advice) {
    return fmt::format("Not quite. {}{}.", advice, step.hint.empty() ? "" : ", or take the hint");
}

/// Whether the chances of a split are those of the wanted one, but for rounding to two digits.
bool isRoundingOf(const Split& split, const Split& wanted) {
    if (!wanted.isRound() || Ray(split.whole()) != Ray(wanted.whole())) return false;
    // The speaker's chances of one answer: with a 0, with a 1, and with nothing.
    const auto chancesOf = [](const Split& own, int part, int flip) {
        const Position& answer = own.parts()[part];
        std::array<Rational, 3> chances{0, 0, shareOf(answer, own.whole(), own.speaker())};
        for (const int bit : {0, 1}) {
            const int entry = 2 * own.speaker() + (bit ^ flip);
            if (own.whole()[entry] > 0) chances[bit] = answer[entry] / own.whole()[entry];
        }
        return chances;
    };
    const auto massOf = [](const Split& own, int bit) -> Rational {
        return own.whole()[2 * own.speaker() + bit] / own.whole().mass();
    };
    const auto isNear = [](const Rational& own, const Rational& other) {
        return 100 * abs(own - other) < 1;
    };
    for (const int flip : {0, 1}) {
        if (massOf(split, flip) != massOf(wanted, 0) ||
            massOf(split, 1 - flip) != massOf(wanted, 1))
            continue;
        for (const int part : {0, 1}) {
            if (std::ranges::equal(chancesOf(split, part, flip), chancesOf(wanted, 0, 0), isNear))
                return true;
        }
    }
    return false;
}

bool losesOnStopping(const Split& split) {
    Rational parts = 0;
    for (const Position& part : split.parts()) parts += part.stopPayoff();
    return parts < split.whole().stopPayoff();
}

/// The most particular thing that can be said of a split; empty if there is nothing.
std::string remarkOn(const Split& split, const LessonStep& step) {
    std::string reply = replyTo(step, [&](const Mistake& mistake) {
        return mistake.split && isSameMove(*mistake.split, split);
    });
    if (!reply.empty()) return reply;
    if (!split.isRound()) return "That split has only one answer, so nobody speaks in it.";
    if (split.parts()[0].hasCountsOf(split.parts()[1]))
        return "Both answers leave Eve where she was, so that message tells nothing.";
    reply =
        replyTo(step, [&](const Mistake& mistake) { return mistake.speaker == split.speaker(); });
    if (!reply.empty()) return reply;
    const auto isNearlyIt = [&](const Split& wanted) {
        return !isSameMove(split, wanted) && isRoundingOf(split, wanted);
    };
    if (std::ranges::any_of(step.solution, isNearlyIt))
        return "That is very near, but the chances must be exact. Type them as fractions, such as "
               "2/3 for 67%.";
    // That is no fault where the solution's own message is a hint that pays only later.
    const auto isHintHere = [&](const Split& wanted) {
        return Ray(wanted.whole()) == Ray(split.whole()) && losesOnStopping(wanted);
    };
    if (!losesOnStopping(split) || std::ranges::any_of(step.solution, isHintHere)) return "";
    return "Stopping after that message wins less than stopping before it: it tells Eve more about "
           "who holds the bit than the bit is worth.";
}

}  // namespace

std::string faultInNumber(std::string_view typed) {
    try {
        readNumber(withFractionBar(std::string(typed)));
        return "";
    } catch (const ReadError&) {
        return "Type a number, such as 7, 0.83, 5/6 or 45%.";
    }
}

std::string faultInAnswer(const LessonStep& step, std::string_view typed) {
    if (std::string fault = faultInNumber(typed); !fault.empty()) return fault;
    const TypedNumber number(withFractionBar(std::string(typed)));
    const Rational right = step.goal.answer.value_or(0);
    if (number.is(right)) return "";
    std::string reply = replyTo(
        step, [&](const Mistake& mistake) { return mistake.answer && number.is(*mistake.answer); });
    if (!reply.empty()) return reply;
    const auto isMeant = [&](const Mistake& mistake) {
        return mistake.answer && number.means(*mistake.answer);
    };
    if (number.means(right)) {
        if (std::ranges::any_of(step.mistakes, isMeant))
            return "Those digits also fit a wrong answer. Give more of them, or the fraction.";
        return step.goal.isExact ? "That is about right, but this step asks for the exact fraction."
                                 : "";
    }
    reply = replyTo(step, isMeant);
    if (!reply.empty()) return reply;
    if (number.is(100 * right)) return "If you mean percent, add the % sign.";
    return number.rounds(right) ? "That is near. Give one more digit."
                                : notQuite(step, "Try again");
}

std::string faultInChoice(const LessonStep& step, int choice) {
    if (choice == step.goal.rightChoice) return "";
    const std::string reply =
        replyTo(step, [choice](const Mistake& mistake) { return mistake.choice == choice; });
    return reply.empty() ? notQuite(step, "Try another") : reply;
}

std::string faultInProtocol(const LessonStep& step, const Analysis& analysis,
                            const Protocol& given) {
    if (Ray(analysis.protocol().start) != Ray(given.start))
        return "This is no longer the start that was given.";
    std::string shortfall = step.goal.shortfall(analysis);
    // A drag changes all splits at once, so none of them is to blame.
    if (shortfall.empty() || step.shows.board) return shortfall;
    for (const Split& split : std::views::reverse(analysis.protocol().splits)) {
        if (findSplit(given, split) != none) continue;
        const std::string reply = remarkOn(split, step);
        if (reply.empty()) break;
        return step.goal.splits.empty() ? fmt::format("{} {}", reply, shortfall) : reply;
    }
    return shortfall;
}

}  // namespace splitgame
