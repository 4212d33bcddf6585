#include "shell/supplement.h"

#include <fmt/format.h>

#include <QDir>

#include "document/paths.h"
#include "exports/exports.h"
#include "formats/writer.h"
#include "shell/figure_request.h"
#include "support/files.h"
#include "support/resources.h"

namespace splitgame::app {
namespace {

std::string howToCheck(const Analysis& analysis) {
    // The checker rounds down, and only approaches the value of a cycle.
    const Rational trace = fraction(1, 100'000'000'000);
    const Summary& summary = analysis.summary();
    return fmt::format(
        "# How to check this protocol\n\n"
        "The claim: in cryptogenography with {0} players, from the start `{1}`, the protocol in\n"
        "`protocol.split` succeeds with a probability of at least {2}. It has {3} and {4}.\n\n"
        "## The proof\n\n"
        "    python3 splitgame-verify protocol.split {2}\n\n"
        "This needs Python 3.9 or later, and nothing else. It tests every split against the rules\n"
        "of the game, in exact arithmetic. If it proves the claim, it prints \"Every split is "
        "legal\"\n"
        "and the bound; otherwise it prints \"not proved\" and the reason, and exits with 1.\n"
        "The script shares no code with the program that found the protocol. The rules of the "
        "game\n"
        "and its argument are in the comments of its Part 1.\n\n"
        "## The other files\n\n"
        "| File | Holds |\n| --- | --- |\n"
        "| `proof.tex` | The inequalities, for a reader. Compile it with `pdflatex proof.tex`. |\n"
        "| `protocol.lp` | The linear program, for `glpsol --lp protocol.lp`. A solver uses "
        "floating point, does not test the splits, and may need many minutes for a large protocol. "
        "|\n"
        "| `graph.pdf`, `board.pdf` | Two figures of the protocol, for `\\includegraphics`. A "
        "large graph has several pages, or shows its heaviest part. |\n"
        "| `graph.tex`, `board.tex` | The same as TikZ, for `\\input`. They need "
        "`\\usepackage{{tikz}}`. |\n",
        analysis.protocol().start.players(), analysis.protocol().start.text(),
        decimal(std::max<Rational>(0, analysis.successProbability().value - trace), 9,
                Rounding::Down),
        countText(summary.positions, "position"), countText(summary.splits, "split"));
}

}  // namespace

void writeSupplement(const AnalysisPtr& analysis, const QString& folder, FigureOptions options) {
    const QDir place(folder);
    if (place.exists() && !place.isEmpty(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot))
        throw InputError(fmt::format("the folder {} is not empty", folder.toStdString()));
    options.width = options.width.value_or(120);
    options.hasVariations = false;
    options.isFragment = true;
    const AnalysisPtr strategy = protocolFor(analysis, options);
    // What can be refused comes before the folder is made.
    const std::string checker = readFile(resourcePath("splitgame-verify"));
    const FigureRequest graph(strategy, false, options), board(strategy, true, options);
    const Figure pages = graph.figure();
    if (!QDir().mkpath(folder))
        throw InputError(fmt::format("the folder {} cannot be made", folder.toStdString()));
    const auto write = [&](const char* name, const std::string& text) {
        replaceFile(pathBytes(place.filePath(name)), text);
    };
    write("protocol.split", writeProtocol(strategy->protocol()));
    write("splitgame-verify", checker);
    write("protocol.lp", exportCplex(*strategy));
    write("proof.tex", exportLatex(*strategy));
    saveFigure(pages, place.filePath("graph.pdf"));
    graph.save(place.filePath("graph.tex"));
    for (const char* name : {"board.pdf", "board.tex"}) board.save(place.filePath(name));
    write("README.md", howToCheck(*strategy));
}

}  // namespace splitgame::app
