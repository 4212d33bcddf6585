#include "shell/supplement.h"

#include <fmt/format.h>

#include <QDir>
#include <QProcess>
#include <map>

#include "base/paths.h"
#include "exports/exports.h"
#include "formats/writer.h"
#include "shell/figure_request.h"
#include "support/files.h"
#include "support/resources.h"

namespace splitgame::app {
namespace {

/// A run of the checker, as a referee would start it.
struct Check {
    enum Outcome : std::uint8_t { Proved, Failed, NotRun };
    std::string claim;
    QStringList arguments;
    Outcome outcome = NotRun;
    std::string printed;
};

/// Whether Python ended with the status 0.
bool runPython(const QStringList& arguments, const QDir& place, std::string& printed,
               const std::stop_token& stop) {
    QProcess python;
    python.setWorkingDirectory(place.absolutePath());
    python.setProcessChannelMode(QProcess::MergedChannels);
#ifdef Q_OS_WIN
    const QString name = "python";
#else
    const QString name = "python3";
#endif
    python.start(name, arguments, QIODevice::ReadOnly);
    const bool hasStarted = python.waitForStarted(-1);
    while (python.state() != QProcess::NotRunning && !python.waitForFinished(100)) {
        if (stop.stop_requested()) python.kill();
    }
    throwIfStopped(stop);
    if (hasStarted) printed = python.readAll().simplified().toStdString();
    return hasStarted && python.exitStatus() == QProcess::NormalExit && python.exitCode() == 0;
}

/// The exact value if it is short, and then a decimal. For a large protocol the checker rounds, and
/// only approaches the value of a cycle.
std::vector<std::string> claimsFor(const ProvedValue& value) {
    constexpr std::size_t readable = 40;
    const Rational trace = fraction(1, Integer(1e11));
    const std::string rounded =
                          decimal(std::max<Rational>(0, value.value - trace), 9, Rounding::Down),
                      exact = value.value.get_str();
    if (value.exact && exact.size() <= readable) return {exact, rounded};
    return {rounded};
}

/// Of the strongest claim that the checker proves, or else of the weakest.
Check runCheck(const Analysis& analysis, const QDir& place, const std::stop_token& stop) {
    const Position start = analysis.protocol().start.reduced();
    QStringList game{"--players", QString::number(start.players())};
    if (start != Position::uniform(start.players()))
        game += {"--start", QString::fromStdString(start.text()).remove('(').remove(')')};
    Check check;
    const bool hasPython = runPython({"-c", "import sys; sys.exit(sys.version_info < (3, 9))"},
                                     place, check.printed, stop);
    for (const std::string& claim : claimsFor(analysis.successProbability())) {
        check.claim = claim;
        check.arguments =
            QStringList{"splitgame-verify", "protocol.split", QString::fromStdString(claim)} + game;
        if (!hasPython) break;
        check.outcome =
            runPython(check.arguments, place, check.printed, stop) ? Check::Proved : Check::Failed;
        if (check.outcome == Check::Proved) break;
    }
    return check;
}

std::string accountOf(const Check& check) {
    if (check.outcome == Check::NotRun) {
        return "**This command has not been run:** the computer that wrote this folder had no "
               "Python 3.9 or later.\n";
    }
    return (check.outcome == Check::Proved
                ? "This command was run when this folder was written. It printed:\n\n    "
                : "**This command failed** when this folder was written, so the checker does not "
                  "confirm the claim. It printed:\n\n    ") +
           check.printed + "\n";
}

std::string howToCheck(const Analysis& analysis, const Check& check) {
    const Summary& summary = analysis.summary();
    return fmt::format(
        "# How to check this protocol\n\n"
        "The claim: in cryptogenography with {} players, from the start `{}`, the protocol in\n"
        "`protocol.split` succeeds with a probability of at least {}. It has {} and {}.\n\n"
        "## The proof\n\n"
        "    python3 {}\n\n"
        "{}\n"
        "It needs Python 3.9 or later, and nothing else. It tests every split against the rules\n"
        "of the game, in exact arithmetic. If it proves the claim, it prints \"Every split is "
        "legal\"\n"
        "and the bound; otherwise it prints \"not proved\" and the reason, and exits with 1.\n"
        "The script shares no code with the program that found the protocol. The rules of the "
        "game\n"
        "and its argument are in the comments of its Part 1.\n\n"
        "## The other files\n\n"
        "The proof does not rest on these, and their programs were not run.\n\n"
        "| File | Holds |\n| --- | --- |\n"
        "| `proof.tex` | The proof, for a reader. Compile it with `pdflatex proof.tex`. |\n"
        "| `protocol.lp` | The linear program, for `glpsol --lp protocol.lp`. A solver uses "
        "floating point, does not test the splits, and may need many minutes for a large protocol. "
        "|\n"
        "| `graph.pdf`, `board.pdf` | Two figures of the protocol, for `\\includegraphics`. A "
        "large graph has several pages, or shows its heaviest part. |\n"
        "| `graph.tex`, `board.tex` | The same as TikZ, for `\\input`. They need "
        "`\\usepackage{{tikz}}`. |\n",
        analysis.protocol().start.players(), analysis.protocol().start.text(), check.claim,
        countText(summary.positions, "position"), countText(summary.splits, "split"),
        check.arguments.join(' ').toStdString(), accountOf(check));
}

}  // namespace

QString writeSupplement(const AnalysisPtr& analysis, const QString& folder, FigureOptions options,
                        const Progress& progress) {
    const std::stop_token& stop = progress.stop();
    const QDir place(folder);
    if (place.exists() && !place.isEmpty(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot))
        throw InputError(fmt::format("the folder {} is not empty", folder.toStdString()));
    options.width = options.width.value_or(120);
    options.hasVariations = false;
    options.isFragment = true;
    const AnalysisPtr strategy = protocolFor(analysis, options);
    // What can be refused comes before the folder is made.
    const FigureRequest graph(strategy, FigureRequest::Graph, options),
        board(strategy, FigureRequest::Board, options);
    const std::map<QString, std::string> files{
        {"splitgame-verify", readFile(resourcePath("splitgame-verify"))},
        {"protocol.split", writeProtocol(strategy->protocol())},
        {"protocol.lp", exportCplex(*strategy)},
        {"proof.tex", exportLatex(*strategy)},
        {"graph.pdf", figureFile(graph.figure(stop), "graph.pdf", progress.part(0.1, 0.3))},
        {"board.pdf", figureFile(board.figure(stop), "board.pdf", progress.part(0.4, 0.5))},
        {"graph.tex", exportTikzGraph(strategy, graph.graph, options)},
        {"board.tex", exportTikzBoard(strategy, options)}};
    throwIfStopped(stop);
    const bool isNew = !place.exists();
    if (!QDir().mkpath(folder))
        throw InputError(fmt::format("the folder {} cannot be made", folder.toStdString()));
    Check check;
    try {
        for (const auto& [name, bytes] : files) replaceFile(pathBytes(place.filePath(name)), bytes);
        progress.reach(0.6);
        check = runCheck(*strategy, place, stop);
        replaceFile(pathBytes(place.filePath("README.md")), howToCheck(*strategy, check));
    } catch (...) {
        // What is left behind would be in the way of another try.
        for (const auto& [name, bytes] : files) QFile::remove(place.filePath(name));
        if (isNew) QDir().rmdir(folder);
        throw;
    }
    if (check.outcome == Check::Failed)
        throw InputError("the supplement is written, but its check fails, as its README.md says: " +
                         check.printed);
    return check.outcome == Check::NotRun
               ? "The supplement's check was not run, since Python 3.9 or later was not found."
               : QString();
}

}  // namespace splitgame::app
