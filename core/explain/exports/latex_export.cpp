#include <fmt/format.h>

#include "exports/exports.h"
#include "exports/latex_argument.h"
#include "exports/latex_text.h"

namespace splitgame {
namespace {

std::string latexBound(const ProvedValue& value) {
    constexpr std::size_t readable = 50;
    return value.exact && value.value.get_str().size() <= readable
               ? latexNumber(value.value)
               : decimal(value.value, 12, Rounding::Down);
}

// They are defined inside a group, so a paper's own commands of these names are safe.
constexpr const char* commonCommands = R"(\def\val{\mathop{\mathrm{succ}}\nolimits}
\def\note#1{\par\noindent\emph{#1}\par}
)";
constexpr const char* argumentCommands = R"(\def\claim#1{\par\smallskip\noindent\textbf{#1}}
\def\step#1{\par\nobreak\vskip1pt{\centering\interlinepenalty=10000 $#1$\par}\nobreak\vskip2pt
  \noindent\ignorespaces}
\emergencystretch=6em
)";
constexpr const char* certificateCommands = R"(% No step is cut by the end of a page.
\interlinepenalty=10000 \raggedright \count255=0
\def\step#1{\par\smallskip\advance\count255 by 1
  \noindent\hangindent=4em\makebox[3em][l]{(\the\count255)}$#1$\par}
)";

// The import knows a proof by the sentence on underlining, and by the last one.
constexpr const char* rules =
    R"(\noindent A position lists, for each player, the mass of holding the secret 0 and of holding 1.
Its value $\val$ is the mass with which the players can name the right bit while the eavesdropper
accuses the wrong player. The value scales with the position, stays the same after reordering the
players or flipping the bit, and does not fall when an entry grows.
In each line below, the entries of the silent players are underlined. The parts sum to at most the whole,
and their underlined entries are at most $\lambda$ and $1-\lambda$ times those of the whole, for some $\lambda$.
So one message leads to these parts, or to greater ones.)";

std::string latexCertificate(const Analysis& analysis, bool hasNotes) {
    const Protocol strategy = analysis.reduced();
    std::string text =
        " After each line stands the value that all lines\ntogether give its left side, for each "
        "unit of mass, rounded down.\n\n";
    for (const Split& split : strategy.splits) {
        if (hasNotes) text += latexParagraphs(split.note(), "\\smallskip\\note");
        text += fmt::format("\\step{{{}\\allowbreak\\qquad[{}]}}\n", latexInequality(split),
                            decimal(analysis.valueOf(split.whole()).value / split.whole().mass(), 9,
                                    Rounding::Down));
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
                      "the success probability is at least ${}$.\\par\n",
                      latexTerm(strategy.start, none), latexBound(analysis.valueOf(strategy.start)),
                      latexBound(analysis.successProbability()));
}

}  // namespace

std::string exportProof(const Analysis& analysis, const ProofOptions& options) {
    const Protocol& protocol = analysis.protocol();
    const std::optional<Argument> argument =
        options.isCertificate ? std::nullopt : Argument::of(analysis);
    std::string text =
        options.isFragment
            ? "% Splitgame proof. Bring it in with \\input. It needs no package.\n"
            : "% Splitgame proof. Compile it with pdflatex or lualatex.\n"
              "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\begin{document}\n" +
                  latexParagraphs(protocol.title, "\\section*");
    text += std::string("\\begingroup\n") + (options.isFragment ? latexPlainCharacters : "") +
            commonCommands + (argument ? argumentCommands : certificateCommands);
    if (options.hasNotes && !protocol.note.empty())
        text += latexParagraphs(protocol.note, "\\par\\noindent") + "\\par\\medskip\n";
    text += rules + (argument ? latexArgument(analysis, *argument, options.hasNotes)
                              : latexCertificate(analysis, options.hasNotes));
    return text + (options.isFragment ? "\\endgroup\n" : "\\endgroup\n\\end{document}\n");
}

std::string exportLatex(const Analysis& analysis) {
    return exportProof(analysis, {});
}

}  // namespace splitgame
