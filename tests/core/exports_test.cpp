#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

#include "exports/exports.h"
#include "formats/writer.h"
#include "protocol/linear_program.h"
#include "refine/simplifier.h"
#include "shipped/library.h"
#include "shipped/shipped_ceiling.h"
#include "support/files.h"
#include "support/random_play.h"
#include "support/suite.h"

namespace splitgame::test {

/// Hands each export to the real program that it is for.
class ExportsTest : public QObject {
    Q_OBJECT

    static constexpr const char* hostile = "=<b>\"x\"\\N 100% */ min: 5; & &lt; $_#{~^ ü 中";

    static AnalysisPtr withHostileText(const std::string& id) {
        Protocol protocol =
            id == "traps" ? sample("traps.split") : libraryEntry(id).load()->protocol();
        protocol.title = protocol.note = hostile;
        if (!protocol.splits.empty())
            protocol.splits[0] =
                protocol.splits[0].withNote(std::string(hostile) + "\n\\end{document}");
        return analyse(protocol);
    }

    static double numberAfter(const QString& output, const QString& words) {
        return QRegularExpression(words + "\\s*([\\d.e+-]+)").match(output).captured(1).toDouble();
    }

    static void solve(const Analysis& analysis) {
        const double value = analysis.approximateRate(Graph::start);
        const Outcome lpSolve =
            runProgram("lp_solve", {"-S3", writeScratch("a.lp", exportLpSolve(analysis))});
        QVERIFY2(std::abs(numberAfter(lpSolve.output, "objective function:") - value) < 2e-8,
                 qPrintable(lpSolve.output.left(300)));
        // glpsol deletes its output file first, so that must be one of ours.
        runProgram("glpsol", {"--lp", writeScratch("b.lp", exportCplex(analysis)), "-o", "b.out"});
        const QString glpsol = QString::fromStdString(readFile(scratchPath("b.out").toStdString()));
        QVERIFY2(std::abs(numberAfter(glpsol, "Objective:  success =") - value) < 2e-8,
                 qPrintable(glpsol.left(900)));
    }

    /// Each word of the PDF with its box, from the top left of the first; or else TeX's complaint.
    static QStringList wordsSetBy(const char* program, const std::string& document) {
        const Outcome latex = runProgram(program, {"-interaction=nonstopmode", "-halt-on-error",
                                                   writeScratch("host.tex", document)});
        if (latex.status != 0) return {latex.output.right(900)};
        const QString page = runProgram("pdftotext", {"-bbox", "host.pdf", "-"}).output;
        QStringList words;
        std::optional<std::pair<double, double>> origin;
        for (const auto& word : QRegularExpression("xMin=\"([^\"]+)\" yMin=\"([^\"]+)[^>]*>([^<]+)")
                                    .globalMatch(page)) {
            const double x = word.captured(1).toDouble(), y = word.captured(2).toDouble();
            origin = origin.value_or(std::pair(x, y));
            words += QString("%1 at %2,%3")
                         .arg(word.captured(3))
                         .arg(std::lround(x - origin->first))
                         .arg(std::lround(y - origin->second));
        }
        return words;
    }

    static void addProtocols() {
        QTest::addColumn<bool>("unused");
        for (const char* id :
             {"silence", "traps", "cyclic", "rounds-8", "small-record", "three-players"})
            QTest::newRow(id) << false;
    }

private slots:
    void aTikzBoardFollowsTheLineThatTheWindowShows() {
        const AnalysisPtr analysis = libraryEntry("cyclic").load();
        const Position& start = analysis->protocol().start;
        const LineOfPlay opened = LineOfPlay(start).continuedIn(*analysis);
        QCOMPARE(exportTikzBoard(analysis, {}), exportTikzBoard(analysis, {}, opened));
        LineOfPlay mirrored(start);
        const Split& first = analysis->graph().split(0);
        const Symmetry flip{.flipsBit = true};
        mirrored.advance(
            Split(start, {first.parts()[0].mirrored(flip), first.parts()[1].mirrored(flip)}),
            {0, 0});
        QVERIFY(exportTikzBoard(analysis, {}, mirrored) != exportTikzBoard(analysis, {}, opened));
    }

    void solversFindTheProvedValue_data() { addProtocols(); }
    void solversFindTheProvedValue() { solve(*withHostileText(QTest::currentDataTag())); }

    void solversFindSmallValues() {
        solve(Analysis(readProtocol("start (1,2,2,4000)")));
        RandomPlay play(6);
        for (int trial = 0; trial < 20 && !QTest::currentTestFailed(); ++trial) {
            // One entry so large that all values are under the presolver's tolerance.
            Protocol protocol{.start = {1 + play.below(5), 1 + play.below(5), 1 + play.below(5),
                                        4000 + play.below(90'000)}};
            for (Position whole = protocol.start; protocol.splits.size() < 6 && !whole.isZero();) {
                protocol.splits.push_back(play.split(whole));
                whole = protocol.splits.back().parts().back();
            }
            solve(Analysis(protocol));
        }
    }

    void aSlowCycleKeepsItsValueAndItsFlow_data() {
        QTest::addColumn<QString>("protocol");
        QTest::newRow("one position")
            << QString::fromStdString(writeProtocol(sample("faults/slow-cycle.split")));
        for (const int digits : {12, 30, 400}) {
            const QString trace = "0." + QString(digits - 1, '0') + "1",
                          rest = "0." + QString(digits, '9');
            // The way back drops a far smaller trace than the way out takes.
            const QString nines(qsizetype{2} * digits, '9');
            QTest::addRow("two positions, %d digits", digits)
                << QString(
                       "(2,2,5,5) >= %1 (2,2,4.%3,4.%3) + %2 (2,2,4,4)\n"
                       "(2,2,4.%3,4.%3) >= 0.%3 (2,2,5,5)\n"
                       "(2,2,4,4) >= (2,0,2,2) + (0,2,2,2)")
                       .arg(rest, trace, nines);
        }
    }
    void aSlowCycleKeepsItsValueAndItsFlow() {
        QFETCH(QString, protocol);
        const AnalysisPtr analysis = analyse(readProtocol(protocol.toStdString()));
        QVERIFY(analysis->summary().cycles == 1);
        QVERIFY(std::abs(analysis->approximateRate(Graph::start) - 2.0 / 7) < 1e-9);
        QVERIFY(std::abs(analysis->flow(analysis->graph().find({1, 1, 2, 2})) - 6.0 / 7) < 1e-9);
        solve(*analysis);
        QCOMPARE(text(optimize(analysis).analysis->successProbability().value),
                 text(analysis->successProbability().value));
        QVERIFY(Simplifier(analysis).shrinkTo(2)->summary().positions <= 2);
    }

    void aCertificateSaysWhenItIsRounded() {
        const auto firstLine = [](const char* id) {
            return QString::fromStdString(exportCplex(*libraryEntry(id).load()))
                .section('\n', 0, 0);
        };
        VERIFY_CONTAINS(firstLine("cyclic"), "the optimum is the success probability");
        VERIFY_CONTAINS(firstLine("rounds-8"), "the optimum is at most the success probability");
    }

    void veryLongTextBreaksNoProgram() {
        Protocol protocol = sample("two-bit.split");
        protocol.title = std::string(4500, 'W') + " \uFFFF";
        for (int word = 0; word < 40'000; ++word) protocol.note += "words ";
        protocol.splits[0] = protocol.splits[0].withNote(std::string(20'000, '&') + " the end");
        const Analysis analysis(protocol);
        const Outcome dot =
            runProgram("dot", {"-Tsvg", writeScratch("long.dot", exportDot(analysis))});
        QCOMPARE(dot.status, 0);
        QVERIFY(dot.output.contains("the end") && !dot.output.contains(QChar(0xFFFF)));
        for (const auto write : {exportLatex, exportTikz}) {
            const Outcome latex =
                runProgram("pdflatex", {"-interaction=nonstopmode", "-halt-on-error",
                                        writeScratch("long.tex", write(analysis))});
            QVERIFY2(latex.status == 0, qPrintable(latex.output.right(900)));
        }
        solve(analysis);
    }

    void latexAndDotAcceptTheirFiles_data() { addProtocols(); }
    void latexAndDotAcceptTheirFiles() {
        const AnalysisPtr analysis = withHostileText(QTest::currentDataTag());
        const Outcome dot =
            runProgram("dot", {"-Tsvg", writeScratch("graph.dot", exportDot(*analysis))});
        QCOMPARE(dot.status, 0);
        VERIFY_CONTAINS(dot.output, "=&lt;b&gt;&quot;x&quot;\\N 100% */ min: 5; &amp; &amp;lt;");
        for (const auto write : {exportLatex, exportTikz}) {
            const Outcome latex =
                runProgram("pdflatex", {"-interaction=nonstopmode", "-halt-on-error",
                                        writeScratch("page.tex", write(*analysis))});
            QVERIFY2(latex.status == 0, qPrintable(latex.output.right(900)));
            VERIFY_CONTAINS(runProgram("pdftotext", {"page.pdf", "-"}).output.remove(' '),
                            "=<b>\"x\"\\N100%*/min:5;&");
        }
    }

    void fragmentsFitAnArticleWithNoTextUnderSevenPoints() {
        std::string paper = "\\documentclass[a4paper]{article}\\usepackage{tikz}\\begin{document}";
        const FigureOptions options{.width = 120, .isFragment = true};
        for (const char* id : {"cyclic", "rounds-8", "small-record", "three-players", "best-7"}) {
            const AnalysisPtr analysis = withHostileText(id);
            paper += exportTikzGraph(analysis, wholeFigure(analysis->protocol()), options) +
                     "\\clearpage\n";
        }
        for (const char* id : {"rounds-8", "best"})
            paper += exportTikzBoard(libraryEntry(id).load(), options) + "\\clearpage\n";
        const Outcome latex =
            runProgram("pdflatex", {"-interaction=nonstopmode", "-halt-on-error",
                                    writeScratch("paper.tex", paper + "\\end{document}")});
        QVERIFY2(latex.status == 0 && !latex.output.contains("Overfull"),
                 qPrintable(latex.output.right(900)));
        const QString fonts =
            runProgram("pdftohtml", {"-xml", "-stdout", "-i", "-zoom", "3", "paper.pdf"}).output;
        int seen = 0;
        for (const auto& font :
             QRegularExpression("<fontspec [^>]*size=\"(\\d+)").globalMatch(fonts)) {
            QVERIFY(font.captured(1).toInt() >= 7 * 3);
            ++seen;
        }
        QVERIFY(seen > 1);
    }

    void aFragmentLooksTheSameInEveryHost_data() {
        QTest::addColumn<QString>("preamble");
        QTest::addColumn<QString>("before");
        QTest::newRow("Spanish") << "\\usepackage[spanish]{babel}" << "";
        // Debian's Czech, Turkish, French and German are a large download. They do no worse than
        // this.
        QTest::newRow("every shorthand") << ""
                                         << "\\def\\on#1{\\ifx#1\\relax\\else\\catcode`#1=13 "
                                            "\\expandafter\\on\\fi}\\on!\"',-.:;<=>?`|\\relax ";
        QTest::newRow("wide spacing")
            << "\\usepackage{array}\\linespread{2}\\renewcommand{\\arraystretch}{2}"
            << "\\extrarowheight=4pt \\bfseries\\itshape\\Large ";
    }
    void aFragmentLooksTheSameInEveryHost() {
        QFETCH(QString, preamble);
        QFETCH(QString, before);
        Protocol protocol = sample("cyclic.split");
        protocol.title = "Why? 50%: a-b; \"c\" = <d>!";
        const AnalysisPtr analysis = analyse(protocol);
        const FigureOptions options{.width = 120, .isFragment = true};
        for (const std::string& figure : {exportTikzGraph(analysis, wholeFigure(protocol), options),
                                          exportTikzBoard(analysis, options)}) {
            writeScratch("figure.tex", figure);
            const auto setIn = [](const QString& top, const QString& opening) {
                return wordsSetBy(
                    "pdflatex",
                    ("\\documentclass{article}\\usepackage{tikz}\\pagestyle{empty}" + top +
                     "\\begin{document}{" + opening + "\\input{figure}}\\end{document}")
                        .toStdString());
            };
            const QStringList plain = setIn({}, {});
            QVERIFY2(plain.size() > 30, qPrintable(plain.join(' ')));
            QCOMPARE(setIn(preamble, before).join('\n'), plain.join('\n'));
        }
    }

    void documentsCompileInLuaLatex() {
        const AnalysisPtr analysis = withHostileText("cyclic");
        for (const std::string& document : {exportLatex(*analysis), exportTikz(*analysis)}) {
            const QStringList words = wordsSetBy("lualatex", document);
            VERIFY_CONTAINS(words.join(' '), "100% at");
            VERIFY_CONTAINS(words.join(' '), "ü at");
        }
        const auto pageSize = [] {
            return numberAfter(runProgram("pdfinfo", {"host.pdf"}).output, "Page size:");
        };
        const double inLua = pageSize();
        wordsSetBy("pdflatex", exportTikz(*analysis));
        QVERIFY(inLua > 100 && std::abs(inLua - pageSize()) < 1);
    }

    void anAuthorCanRestyleAFigureAndPointIntoIt() {
        const AnalysisPtr analysis = libraryEntry("two-bit").load();
        std::string figure = exportTikzGraph(analysis, {}, {.hasTitle = false, .isFragment = true});
        figure.insert(figure.find("\\end{tikzpicture}"), "\\node[right] at (p2.east) {Mine};");
        const std::string paper =
            "\\documentclass{article}\\usepackage{tikz}\\begin{document}"
            "\\tikzset{splitgame/.style={ending/.append style={label=left:Leaf}}}" +
            figure + "\\end{document}";
        QCOMPARE(
            runProgram("pdflatex", {"-interaction=nonstopmode", writeScratch("own.tex", paper)})
                .status,
            0);
        const QString words = runProgram("pdftotext", {"own.pdf", "-"}).output;
        QVERIFY(words.contains("Mine") && words.count("Leaf") == 2 && !words.contains("Success"));
    }

    void aWidthThatIsTooSmallIsRefused() {
        Protocol protocol{.start = {1, 1, 1, 1}};
        for (long left = 1; left < 30; ++left)
            protocol.splits.push_back(
                {{60, 60, 60, 60}, {{left, 30, 30, 30}, {60 - left, 30, 30, 30}}});
        VERIFY_CONTAINS(errorOf([&] { exportTikzGraph(analyse(protocol), {}, {.width = 60}); }),
                        "leave out the variations");
        QCOMPARE(errorOf([&] {
                     exportTikzGraph(analyse(protocol), {}, {.width = 60, .hasVariations = false});
                 }),
                 "");
    }

    void theProofUnderlinesTheSilentPlayer() {
        VERIFY_CONTAINS(QString::fromStdString(exportLatex(Analysis(sample("cyclic.split"))))
                            .remove("\\allowbreak "),
                        "\\val(7,7,\\underline{6,4}) \\ge \\val(4,5,\\underline{3,2}) + "
                        "\\val(3,2,\\underline{3,2})");
    }

    void tablesKeepTextAsText() {
        const AnalysisPtr analysis = withHostileText("cyclic");
        const QString csv = QString::fromStdString(exportCsv(*analysis));
        VERIFY_CONTAINS(csv, ",\"'=<b>\"\"x\"\"\\N");
        QCOMPARE(csv.count(QRegularExpression("\\n\\d+,\"")), 18);
        const QJsonObject json = QJsonDocument::fromJson(exportJson(*analysis).c_str()).object();
        QCOMPARE(json["title"].toString(), hostile);
        QCOMPARE(json["exact"].toString(), "449/1344");
        QCOMPARE(json["splits"].toArray().size(), 14);
    }

    void aSpreadsheetFindsNumbersOnlyWhereTheyAre() {
        const auto rowsOf = [](const std::string& protocol) {
            return QString::fromStdString(exportCsv(Analysis(readProtocol(protocol)))).split('\n');
        };
        const QStringList rows = rowsOf("start (107,321,0,0,107,107)");
        QCOMPARE(
            rows[0],
            "id,position,mass,stop_payoff,value_at_least,success_at_least,flow,in_strategy,"
            "on_cycle,speaker,left,right,split,note,alice_0,alice_1,bob_0,bob_1,carol_0,carol_1,"
            "alice_chance_of_1,alice_suspicion,bob_chance_of_1,bob_suspicion,carol_chance_of_1,"
            "carol_suspicion,stance,gap");
        // Bob is out, so the ceiling is that of the other two.
        const Rational gap = (shippedCeiling().bounds.at({107, 321, 107, 107}) - 107) / 642;
        QVERIFY(std::abs(rows[1].section(',', -1).toDouble() - gap.get_d()) < 1e-6);
        QCOMPARE(rows[1].section(',', 0, -2),
                 "0,\"(107, 321, 0, 0, 107, 107)\",642,107,107,0.166666666666,1,true,false,,,,,,"
                 "107,321,0,0,107,107,0.750000000000,0.666666666666,,0,0.500000000000,"
                 "0.333333333333,");
        const std::string split = "\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)";
        for (const auto& [note, cell] : {std::pair("#  =1+1", "\"' =1+1\""),
                                         {"# 1/3", "\"'1/3\""},
                                         {"# (5)", "\"'(5)\""},
                                         {"# a;@b\n# -c", "\"a;'@b\n'-c\""},
                                         {"# a - b", "\"a - b\""}})
            VERIFY_CONTAINS(rowsOf("start (1,1,2,2)\n" + (note + split)).join('\n'),
                            "," + QString(cell) + ",1,1,2,2,");
    }

    void anExportOpenedByMistakeIsNamed() {
        const Analysis analysis(sample("two-bit.split"));
        for (const ExportFormat& format : exportFormats) {
            VERIFY_CONTAINS(errorOf([&] { readProtocol(format.write(analysis)); }),
                            ", not a protocol");
        }
    }
};

SPLITGAME_SUITE(ExportsTest);

}  // namespace splitgame::test

#include "exports_test.moc"
