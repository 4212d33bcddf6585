#include <fmt/format.h>

#include "exports/exports.h"
#include "exports/latex_text.h"
#include "formats/shown_text.h"
#include "notation/card_text.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// On one line, since the text of a PDF tears a stacked fraction apart.
std::string latexNumber(const Rational& value) {
    return value.get_str();
}

/// Underlines the entries of all players but the speaker; of none if there is no speaker.
std::string latexTerm(const Position& position, int speaker) {
    const bool plain = hasShortEntries(position) || position.unit() == 1;
    const char* times = position.unit().get_den() == 1 ? "\\," : "\\cdot";
    std::string text = (plain ? "" : latexNumber(position.unit()) + times) + "\\val(";
    for (int entry = 0; entry < position.size(); entry += 2) {
        const auto number = [&](int at) {
            return plain ? latexNumber(position[at]) : position.counts()[at].get_str();
        };
        const std::string pair = number(entry) + "," + number(entry + 1);
        text += speaker == none || entry / 2 == speaker ? pair : "\\underline{" + pair + "}";
        text +=
            entry + 2 == position.size() ? ")" : (position.players() > 2 ? ",\\allowbreak " : ",");
    }
    return text;
}

/// TeX holds a line of input, and a paragraph, in memory of a fixed size.
std::string latexParagraphs(const std::string& prose, const std::string& command) {
    constexpr int width = 90, linesEach = 40;
    const std::vector<std::string> lines = wrapped(prose, width);
    std::string text;
    for (int line = 0; line < sizeOf(lines); ++line) {
        if (line % linesEach == 0) text += command + "{";
        text += latexEscaped(lines[line]);
        text += (line + 1) % linesEach == 0 || line + 1 == sizeOf(lines) ? "}\n" : "\n";
    }
    return text;
}

std::string latexBound(const ProvedValue& value) {
    constexpr std::size_t readable = 50;
    return value.exact && value.value.get_str().size() <= readable
               ? latexNumber(value.value)
               : decimal(value.value, 12, Rounding::Down);
}

// The import knows a proof by the sentence on underlining, and by the last one.
constexpr const char* rules =
    R"(A position lists, for each player, the mass of holding the secret 0 and of holding 1.
Its value $\val$ is the mass with which the players can name the right bit while the eavesdropper
accuses the wrong player. The value scales with the position, stays the same after reordering the
players or flipping the bit, and does not fall when an entry grows.

\smallskip In each line below, the entries of the silent players are underlined. The parts sum to at most the whole,
and their underlined entries are at most $\lambda$ and $1-\lambda$ times those of the whole, for some $\lambda$.
So one message leads to these parts, or to greater ones. After each line stands the value that all lines
together give its left side, for each unit of mass, rounded down.

\smallskip
)";

}  // namespace

std::string exportLatex(const Analysis& analysis) {
    const Protocol strategy = analysis.reduced();
    std::string text =
        "% Splitgame proof. Compile it with pdflatex or lualatex.\n"
        "\\documentclass{article}\n\\usepackage{amsmath}\n\\usepackage[margin=2cm]{geometry}\n"
        "\\newcommand{\\val}{\\operatorname{succ}}\n"
        "% No step is cut by the end of a page.\n\\interlinepenalty=10000\n"
        "\\newcounter{step}\\newcommand{\\step}[1]{\\par\\smallskip\\stepcounter{step}"
        "\\noindent\\hangindent=4em\\makebox[3em][l]{(\\thestep)}$#1$\\par}"
        "\n"
        "\\newcommand{\\note}[1]{\\par\\smallskip\\noindent\\hspace{1em}\\emph{#1}\\par}\n"
        "\\begin{document}\n\\raggedright\n";
    text += latexParagraphs(strategy.title, "\\section*");
    if (!strategy.note.empty())
        text += latexParagraphs(strategy.note, "\\par") + "\\par\\medskip\n";
    text += rules;
    for (const Split& split : strategy.splits) {
        text += latexParagraphs(split.note(), "\\note");
        const int speaker = speakerOf(split);
        text += "\\step{" + latexTerm(split.whole(), speaker);
        for (int part = 0; part < sizeOf(split.parts()); ++part) {
            text += (part == 0 ? " \\ge " : " + ") + latexTerm(split.parts()[part], speaker);
        }
        text += "\\allowbreak\\qquad[" +
                decimal(analysis.valueOf(split.whole()).value / split.whole().mass(), 9,
                        Rounding::Down) +
                "]}\n";
    }
    text +=
        "\n\\medskip Stopping wins the mass of one bit, less that of its likeliest holder. This "
        "gives:\n\n";
    for (NodeId node = 0; node < analysis.graph().size(); ++node) {
        if (!analysis.isPlayed(node) || analysis.strategy()[node] != none) continue;
        const Position leaf = analysis.graph().position(node).reduced();
        text += fmt::format("\\step{{{} \\ge {}}}\n", latexTerm(leaf, none),
                            latexNumber(leaf.stopPayoff()));
    }
    return text + fmt::format(
                      "\n\\medskip The least solution of these inequalities has ${} \\ge {}$, so "
                      "the success "
                      "probability is at least ${}$.\n\\end{{document}}\n",
                      latexTerm(strategy.start, none), latexBound(analysis.valueOf(strategy.start)),
                      latexBound(analysis.successProbability()));
}

}  // namespace splitgame
