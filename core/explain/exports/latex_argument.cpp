#include "exports/latex_argument.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "exports/latex_text.h"
#include "notation/card_text.h"
#include "support/size.h"

namespace splitgame {
namespace {

class ArgumentWriter {
public:
    ArgumentWriter(const Analysis& analysis, const Argument& argument, bool hasNotes)
        : analysis_(analysis), argument_(argument), hasNotes_(hasNotes) {}

    std::string write() {
        const auto isShort = [this](const Claim& claim) {
            return hasShortEntries(claim.split.whole()) &&
                   sum(claim.bound).size() <= longestUnbroken;
        };
        // Lines with long numbers cannot be justified.
        std::string text = preface() + (std::ranges::all_of(argument_.claims, isShort)
                                            ? ""
                                            : "\\par\\rightskip=0pt plus 1fil\n");
        for (int index = 0; index < sizeOf(argument_.claims); ++index) text += claimText(index);
        return text + theorem();
    }

private:
    static constexpr std::size_t longestUnbroken = 24;

    static std::string breakable(const Rational& value) {
        std::string text = value.get_str();
        if (text.size() > longestUnbroken && value.get_den() != 1)
            text.insert(text.find('/') + 1, "\\allowbreak ");
        return text;
    }

    std::string preface() const {
        std::string text =
            " Stopping wins the mass of one bit, less that of its likeliest holder.\n";
        if (!argument_.isExact)
            text += "Fractions that are too long to print are rounded down to decimals.\n";
        if (!argument_.unknowns.empty())
            text +=
                "Where play comes back to a position, its value gets a letter until a later claim "
                "solves for it.\n";
        return text;
    }

    std::string number(const Rational& value) const {
        constexpr std::size_t longestIfRounded = 17;
        if (argument_.isExact || value.get_den() == 1 || value.get_str().size() <= longestIfRounded)
            return breakable(value);
        // Enough places for a number that was rounded, which has only twos and fives below.
        std::string text = decimal(
            value, static_cast<int>(mpz_sizeinbase(value.get_den_mpz_t(), 2)), Rounding::Down);
        return text.erase(text.find_last_not_of('0') + 1);
    }

    std::string letter(int unknown) const {
        constexpr std::array letters{"u", "v", "w"};
        return argument_.unknowns.size() <= letters.size() ? letters[unknown]
                                                           : fmt::format("u_{{{}}}", unknown + 1);
    }

    /// "25/4 + 2u/9"
    std::string sum(const Bound& bound) const {
        std::vector<std::string> terms;
        if (bound.constant != 0 || bound.factors.empty()) terms.push_back(number(bound.constant));
        for (const auto& [unknown, factor] : bound.factors) {
            std::string term = number(factor);
            const std::size_t end = std::min(term.find('/'), term.size());
            term.insert(end, letter(unknown));
            terms.push_back(term.starts_with('1') && end == 1 ? term.substr(1) : term);
        }
        return fmt::to_string(fmt::join(terms, " + "));
    }

    /// "4 times the position of Claim 2, with the players swapped"
    std::string likeness(const Position& part, const Claim::Part& reason) const {
        const std::string model = reason.claim != none
                                      ? fmt::format("the position of Claim~{}", reason.claim + 1)
                                      : fmt::format("the position of ${}$", letter(reason.unknown));
        std::string text =
            reason.scale == 1
                ? model
                : fmt::format("{}${}$ times {}",
                              reason.scale * reason.model.mass() < part.mass() ? "at least " : "",
                              number(reason.scale), model);
        const auto [movesPlayers, flipsBit] = mirroringOf(part, reason.model);
        std::vector<std::string> changes;
        if (movesPlayers)
            changes.emplace_back(part.players() == 2 ? "the players swapped"
                                                     : "the players reordered");
        if (flipsBit) changes.emplace_back("the bit flipped");
        return changes.empty() ? text
                               : fmt::format("{} with {}", text, fmt::join(changes, " and "));
    }

    std::string partText(const Claim& claim, int index) const {
        const Position& part = claim.split.parts()[index];
        const Claim::Part& reason = claim.parts[index];
        const char* name =
            claim.parts.size() == 1 ? "right side" : (index == 0 ? "first part" : "second part");
        if (part.isZero()) return fmt::format("The {} has no mass.", name);
        if (reason.claim == none && reason.unknown == none)
            return fmt::format("Stopping at the {} wins ${}$.", name, sum(reason.worth));
        std::vector<std::string> solvers;
        for (const int solver : reason.solvedBy)
            solvers.push_back(fmt::format("Claim~{}", solver + 1));
        return fmt::format(
            "The {} is {}, so {}it is worth at least ${}$.", name, likeness(part, reason),
            solvers.empty() ? "" : fmt::format("by {} ", fmt::join(solvers, " and ")),
            sum(reason.worth));
    }

    static std::string messageText(const Split& split) {
        if (!split.isRound()) return "Nobody speaks, and mass is given up:";
        return fmt::format("{} speaks, with $\\lambda = {}${}:", playerName(split.speaker()),
                           breakable(shareOf(split.parts()[0], split.whole(), split.speaker())),
                           split.droppedMass() > 0 ? ", and gives up some mass" : "");
    }

    std::string claimText(int index) {
        const Claim& claim = argument_.claims[index];
        std::string text;
        for (const Claim::Part& part : claim.parts) {
            if (part.unknown != named_) continue;
            text += fmt::format("\\par\\smallskip\\noindent Let ${}$ stand for ${}$.\n",
                                letter(named_), latexTerm(argument_.unknowns[named_], none));
            ++named_;
        }
        text += fmt::format("\\claim{{Claim {}.}} ${} \\ge {}$.\n", index + 1,
                            latexTerm(claim.split.whole(), none), sum(claim.bound));
        text += messageText(claim.split) + "\n\\step{" + latexInequality(claim.split) + "}\n";
        const auto stops = [](const Claim::Part& part) {
            return part.claim == none && part.unknown == none;
        };
        if (claim.split.isRound() && stops(claim.parts[0]) && stops(claim.parts[1])) {
            text += fmt::format("Stopping at the parts wins ${}$ and ${}$.\n",
                                sum(claim.parts[0].worth), sum(claim.parts[1].worth));
        } else {
            for (int part = 0; part < sizeOf(claim.parts); ++part)
                text += partText(claim, part) + "\n";
        }
        if (claim.unknown != none)
            text += fmt::format(
                "This closes a cycle: ${0} \\ge {1}$. A value is finite, so ${0} \\ge {2}$.\n",
                letter(claim.unknown), sum(claim.sum), sum(claim.bound));
        return hasNotes_ ? text + latexParagraphs(claim.split.note(), "\\note") : text;
    }

    // The import knows the theorem by its first words.
    std::string theorem() const {
        const Position start = analysis_.protocol().start.reduced();
        const Position& last = argument_.claims.back().split.whole();
        const Rational& value = argument_.successProbability;
        const std::optional<int> rounds = analysis_.summary().rounds;
        const std::string figure =
            argument_.isExact ? number(value) : decimal(value, 12, Rounding::Down);
        return fmt::format(
            "\\par\\medskip\\noindent The position of Claim~{} is {}the start, and its mass is "
            "${}$. Dividing by that gives the result.\n"
            "\\claim{{Theorem.}} From the start ${}$, the {} players succeed with a probability of "
            "at least ${}${}{}.\\par\n",
            argument_.claims.size(), last == start ? "" : "a multiple of ",
            latexNumber(last.mass()), latexEntries(start, none), start.players(), figure,
            argument_.isExact && value.get_den() != 1
                ? fmt::format(", which is ${}$ to six places", decimal(value, 6, Rounding::Nearest))
                : "",
            rounds ? fmt::format(". No play has more than {}", countText(*rounds, "round")) : "");
    }

    const Analysis& analysis_;
    const Argument& argument_;
    bool hasNotes_;
    /// How many unknowns have been given their letters.
    int named_ = 0;
};

}  // namespace

std::string latexArgument(const Analysis& analysis, const Argument& argument, bool hasNotes) {
    return ArgumentWriter(analysis, argument, hasNotes).write();
}

}  // namespace splitgame
