#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

#include "formats/exports.h"
#include "play/library.h"
#include "support/files.h"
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

    static void addProtocols() {
        QTest::addColumn<bool>("unused");
        for (const char* id :
             {"silence", "traps", "cyclic", "rounds-8", "small-record", "three-players"})
            QTest::newRow(id) << false;
    }

private slots:
    void solversFindTheProvedValue_data() { addProtocols(); }
    void solversFindTheProvedValue() {
        const AnalysisPtr analysis = withHostileText(QTest::currentDataTag());
        const double value = analysis->approximateRate(Graph::start);
        const Outcome lpSolve =
            runProgram("lp_solve", {"-S3", writeScratch("a.lp", exportLpSolve(*analysis))});
        QVERIFY2(std::abs(numberAfter(lpSolve.output, "objective function:") - value) < 2e-8,
                 qPrintable(lpSolve.output.left(300)));
        const Outcome glpsol = runProgram(
            "glpsol", {"--lp", writeScratch("b.lp", exportCplex(*analysis)), "-o", "/dev/stdout"});
        QVERIFY2(std::abs(numberAfter(glpsol.output, "Objective:  success =") - value) < 2e-8,
                 qPrintable(glpsol.output.left(900)));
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
