#include "notation/formula_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "notation/card_text.h"
#include "notation/number_text.h"
#include "support/size.h"

namespace splitgame {
namespace {

constexpr std::array variableNames{"x", "y"};
/// In the order of `StartFit`.
constexpr std::array startFits{
    "Choose the first message anew, so that its parts fill as much of the start as they can.",
    "Put one more message in front, which splits the start into the position so found and its "
    "mirror image with the players swapped.",
    "Then scale one player's masses throughout, to fit the start.",
    "Mass that does not fit the start is given up."};

class MathWriter {
public:
    explicit MathWriter(MathStyle style) : style_(style) {}

    /// The highest power first, unless it would then begin with a minus and need not.
    std::string sum(const Polynomial& polynomial) const {
        std::vector<std::pair<Polynomial::Powers, Rational>> terms(polynomial.terms().rbegin(),
                                                                   polynomial.terms().rend());
        std::ranges::stable_sort(terms, std::greater(),
                                 [](const auto& term) { return term.first[0] + term.first[1]; });
        if (terms.empty()) return "0";
        if (terms.front().second < 0) std::ranges::reverse(terms);
        const auto positive =
            std::ranges::find_if(terms, [](const auto& term) { return term.second > 0; });
        if (positive != terms.end()) std::rotate(terms.begin(), positive, positive + 1);
        const std::string minus = style_ == MathStyle::Screen ? "−" : "-";
        std::string text;
        for (const auto& [powers, coefficient] : terms) {
            if (!text.empty()) text += coefficient < 0 ? " " + minus + " " : " + ";
            if (text.empty() && coefficient < 0) text += minus;
            text += product(abs(coefficient), powers, {});
        }
        return text;
    }

    /// With the powers of the variables that all terms have, and their common factor, in front.
    std::string factored(const Polynomial& polynomial) const {
        if (polynomial.terms().size() < 2) return sum(polynomial);
        Polynomial::Powers common = polynomial.terms().begin()->first;
        for (const auto& [powers, coefficient] : polynomial.terms()) {
            for (const int variable : {0, 1})
                common[variable] = std::min(common[variable], powers[variable]);
        }
        const Polynomial front(polynomial.content(), common);
        if (front == Polynomial(1)) return sum(polynomial);
        return product(polynomial.content(), common, "(" + sum(*polynomial.dividedBy(front)) + ")");
    }

private:
    std::string exponent(int power) const {
        if (style_ == MathStyle::Plain) return fmt::format("^{}", power);
        if (style_ == MathStyle::Latex) return fmt::format("^{{{}}}", power);
        return raisedText(power);
    }

    std::string product(const Rational& factor, const Polynomial::Powers& powers,
                        const std::string& last) const {
        std::vector<std::string> factors;
        for (const int variable : {0, 1}) {
            if (powers[variable] > 0)
                factors.push_back(variableNames[variable] +
                                  (powers[variable] > 1 ? exponent(powers[variable]) : ""));
        }
        if (!last.empty()) factors.push_back(last);
        if (factor != 1 || factors.empty()) factors.insert(factors.begin(), factor.get_str());
        return fmt::to_string(fmt::join(factors, style_ == MathStyle::Plain ? "*" : ""));
    }

    MathStyle style_;
};

/// The numerator and the denominator in whole numbers, both positive where the formula holds.
std::array<std::string, 2> sidesOf(const Formula& formula, MathStyle style) {
    const RationalFunction& score = formula.score;
    const int sign = sgn(score.denominator()(formula.now())) < 0 ? -1 : 1;
    const Polynomial scale(sign * Rational(score.numerator().content().get_den()));
    const MathWriter writer(style);
    return {writer.factored(score.numerator() * scale),
            writer.factored(score.denominator() * scale)};
}

std::string inMath(const std::string& text, MathStyle style) {
    return style == MathStyle::Latex ? "$" + text + "$" : text;
}

/// A long one gets names for its sides, which can then break over lines.
std::string displayed(const Formula& formula) {
    constexpr std::size_t longestLine = 72;
    const auto [above, below] = sidesOf(formula, MathStyle::Latex);
    if (std::max(above.size(), below.size()) <= longestLine)
        return "\n\\[ " + formulaText(formula, MathStyle::Latex) + " . \\]\n";
    return fmt::format(
        " $P/Q$, where\n\\begin{{flushleft}}\n$P = {}$,\\\\[3pt]\n$Q = {}$.\n\\end{{flushleft}}\n",
        above, below);
}

}  // namespace

std::string formulaText(const Formula& formula, MathStyle style) {
    const auto [above, below] = sidesOf(formula, style);
    if (below == "1") return above;
    if (style == MathStyle::Latex) return fmt::format("\\frac{{{}}}{{{}}}", above, below);
    const auto bracketed = [](const std::string& side) {
        return side.find_first_not_of("0123456789") == std::string::npos ? side : "(" + side + ")";
    };
    const bool isProduct = above.ends_with(')') || above.find(' ') == std::string::npos;
    return (isProduct ? above : bracketed(above)) + " / " + bracketed(below);
}

std::string domainText(const Formula& formula, MathStyle style) {
    const char* atMost = std::array{"<=", "≤", "\\le"}[static_cast<int>(style)];
    std::vector<std::string> conditions;
    for (int index = 0; index < sizeOf(formula.intervals); ++index) {
        const auto& [from, to] = formula.intervals[index];
        const Rational now = formula.coordinates[index].value();
        conditions.push_back(fmt::format("{} {} {} {} {}", from.get_str(),
                                         from == now ? atMost : "<", variableNames[index],
                                         to == now ? atMost : "<", to.get_str()));
    }
    for (const Polynomial& condition : formula.conditions)
        conditions.push_back(MathWriter(style).sum(condition) + " > 0");
    std::string text;
    for (const std::string& condition : conditions) {
        if (!text.empty()) text += &condition == &conditions.back() ? " and " : ", ";
        text += inMath(condition, style);
    }
    return text;
}

std::string coordinateText(const Coordinate& coordinate) {
    constexpr int widest = 7;
    return fmt::format("{}'s odds at ({}, {})", playerName(coordinate.player),
                       shortText(oddsOf(coordinate.position, 0), widest),
                       shortText(oddsOf(coordinate.position, 1), widest));
}

std::string axisText(StartAxis axis) {
    return axis == StartAxis::Bias ? "chance that the secret is 1" : "chance that Alice holds it";
}

std::string formulaStatement(const Formula& formula, MathStyle style) {
    constexpr std::size_t longestValue = 40;
    const bool isLatex = style == MathStyle::Latex;
    std::string text = isLatex ? "% Splitgame formula. It needs no package.\n" : "";
    if (formula.leavesOutVariations)
        text +=
            "Of the protocol's variations, keep only the best one through the position below.\n";
    std::vector<std::string> values;
    for (int index = 0; const Coordinate& coordinate : formula.coordinates) {
        const std::string name = variableNames[index++];
        text += fmt::format(
            "Let {0} be the chance that the secret is 1 if {1} holds it, at the position {2} and "
            "after it until {1} speaks.\n",
            inMath(name, style), playerName(coordinate.player),
            inMath(inWholeNumbers(coordinate.position).text(), style));
        values.push_back(inMath(name + " = " + coordinate.value().get_str(), style));
    }
    text += fmt::format(
        "Mirror that where the bit is flipped or the players are swapped, and leave all other such "
        "chances as they are. Then set the masses that depend on {}. At an ending, make both "
        "players equally suspected for the announced bit. At any other position, take the least "
        "masses "
        "that cover those of its parts. {}\nFor {}, the protocol then succeeds with probability{}",
        values.size() == 1 ? "that chance" : "those chances",
        startFits[static_cast<int>(formula.startFit)], domainText(formula, style),
        formula.isOnlyABound ? " at least" : "");
    text += isLatex ? displayed(formula) : "\n    " + formulaText(formula, style) + "\n";
    // Choosing the masses anew may change the score at the very place where the protocol is.
    if (!formula.hasTheProtocolsScore) return text;
    const std::string value = formula.score(formula.now()).get_str();
    return value.size() > longestValue
               ? text
               : text + fmt::format("At {} this is {}.\n", fmt::join(values, " and "),
                                    inMath(value, style));
}

}  // namespace splitgame
