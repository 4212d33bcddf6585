#include "import/import.h"
#include "exports/exports.h"
#include "formats/writer.h"
#include "protocol/editing.h"
#include "shipped/library.h"
#include "support/files.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

class ImportTest : public QObject {
    Q_OBJECT

    static Import importSample(const QString& name) {
        return importProtocol(readFile(samplePath(name).toStdString()));
    }
    static QString valueOf(const Import& found) {
        return found.faults.empty() ? text(Analysis(found.protocol).successProbability().value)
                                    : found.faults[0].what();
    }

    /// The proof's LaTeX, and the text of its PDF in both of pdftotext's manners.
    static std::vector<std::string> formsOfProof(const Analysis& analysis) {
        std::vector<std::string> forms{exportLatex(analysis)};
        if (runProgram("pdflatex", {"-interaction=batchmode", writeScratch("proof.tex", forms[0])})
                .status != 0)
            return {"pdflatex failed"};
        for (const QStringList& manner : {QStringList(), QStringList("-layout")})
            forms.push_back(runProgram("pdftotext", manner + QStringList{"proof.pdf", "-"})
                                .output.toStdString());
        return forms;
    }
    static void readBack(const Analysis& analysis) {
        for (const std::string& form : formsOfProof(analysis)) {
            const Import found = importProtocol(form);
            QVERIFY2(found.faults.empty(), found.faults.empty() ? "" : found.faults[0].what());
            QCOMPARE(found.taken, analysis.summary().splits);
            QVERIFY(found.protocol.start.reduced() == analysis.protocol().start.reduced());
            QCOMPARE(valueOf(found), text(Analysis(analysis.reduced()).successProbability().value));
        }
    }

private slots:
    void aFaultsColumnCountsCharactersAsTheyWereWritten() {
        const auto columnAfter = [](const std::string& quote) {
            return importProtocol("So " + quote + "yes" + quote +
                                  " gives (3,3,3,3) >= (9,9,1,1) + (1,1,2,2) here.")
                .faults.at(0)
                .column();
        };
        QCOMPARE(columnAfter("“"), columnAfter("'"));

        QVERIFY(!errorOf([] {
                     readProtocol("start (\\frac½2,1,1,1)");
                 }).contains(QChar::ReplacementCharacter));
    }

    void aProofWithItsProseGivesItsValue() {
        const Import found = importSample("notes/cyclic-proof.tex");
        QCOMPARE(valueOf(found), "449/1344");
        QCOMPARE(found.taken, 11);
        QCOMPARE(found.finished, 3);
        QCOMPARE(valueOf(importSample("faults/from-notes.md")), "1/3");
    }

    void twoBitIsFoundHoweverItIsLaidOut_data() {
        QTest::addColumn<QString>("notes");
        QTest::newRow("in a sentence")
            << "We open with (3,3,3,3) >= (2,2,1,1) + (1,1,2,2), and then (see [1, 2, 3]) we use "
               "(1,1,2,2) >= (1,0,1,1) + (0,1,1,1). Done!";
        QTest::newRow("numbered") << "Plan\n1. (3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\n2) (1,1,2,2) >= "
                                     "(1,0,1,1) + (0,1,1,1)\n(3) stop";
        QTest::newRow("numbers with no mark")
            << "Plan\nStep 1 (3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\nStep 2 (1,1,2,2) >= (1,0,1,1) + "
               "(0,1,1,1)";
        QTest::newRow("bullets") << "Plan\n- (3,3,3,3) >= (2,2,1,1) + (1,1,2,2) = 4\n* (1,1,2,2) "
                                    ">= (1,0,1,1) + (0,1,1,1) = 2";
        QTest::newRow("plus signs as bullets") << "Plan\n+ (3,3,3,3) >= (2,2,1,1) + (1,1,2,2) = "
                                                  "4\n+ (1,1,2,2) >= (1,0,1,1) + (0,1,1,1)";
        QTest::newRow("a value before the next line")
            << "A\nB\n(3,3,3,3) >= (2,2,1,1) + (1,1,2,2) = 2 + 2 = 4\n(1,1,2,2) >= (1,0,1,1) + "
               "(0,1,1,1) = 2";
        QTest::newRow("quoted and wrapped")
            << "You wrote:\n> > (3,3,3,3) >=\n> > (2,2,1,1)\n> > + (1,1,2,2) and\n> (1,1,2,2) >= "
               "(1,0,\n> 1,1) +\n> (0,1,1,1)";
        QTest::newRow("wrapped before the sign")
            << "A\nB\n(3,3,3,3)\n>= (2,2,1,1) + (1,1,2,2)\n(1,1,2,2)\n   ≥ (1,0,1,1) +\n   + "
               "(0,1,1,1)";
        QTest::newRow("markdown") << "## Plan\n====\n**(3,3,3,3) >= (2,2,1,1) + "
                                     "(1,1,2,2)**\n```\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\n```";
        QTest::newRow("mirror images named")
            << "A\nB\n(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\nsucc(1,1,2,2) = succ(2,2,1,1) >= "
               "succ(1,0,1,1) + succ(0,1,1,1)\n(1,0,1,1) = (0,1,1,1) >= succ_0(0,1,1,1) = 1";
        QTest::newRow("other names")
            << "A\nB\ns(3,3,3,3) => s(2,2,1,1) + s(1,1,2,2)\n\\val(1,1,2,2) \\stackrel{(2)}{\\geq} "
               "\\underbrace{\\val(1,0,1,1)}_{=1} + V_0(0,1,1,1) % done";
        QTest::newRow("right to left")
            << "A\nB\n(2,2,1,1) + (1,1,2,2) <= (3,3,3,3)\n(1,0,1,1) + (0,1,1,1) = (1,1,2,2)";
        QTest::newRow("in words") << "Alice splits (3,3,3,3) into (2,2,1,1) and (1,1,2,2).\nThen "
                                     "(1,1,2,2) is split into (1,0,1,1) + (0,1,1,1).";
        QTest::newRow("listed after an arrow")
            << "A\nB\n(3,3,3,3) -> (2,2,1,1), (1,1,2,2)\n(1,1,2,2) ↦ (1,0,1,1) | (0,1,1,1)";
        QTest::newRow("a table")
            << "| from | left | right |\n|---|---|---|\n| (3,3,3,3) | (2,2,1,1) | (1,1,2,2) |\n| "
               "(1,1,2,2) | (1,0,1,1) | (0,1,1,1) |";
        QTest::newRow("remarks") << "A\nB\n(3,3,3,3) >= (2,2,1,1) (worth 2) + (1,1,2,2) (worth 2)  "
                                    " (1)\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)  [Alice]";
        QTest::newRow("the lemma first") << "Lemma. (1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\nTheorem. "
                                            "(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)";
        QTest::newRow("the lemma first, and no prose")
            << "(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\n(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)";
        QTest::newRow("no brackets")
            << "For T = 10, 15, 20, 25 we have (3,3,3,3) >= (2,2,1,1) + (1,1,2,2), and 1/2,1/2,1,1 "
               ">= 1/2,0,1/2,1/2 + 0,1/2,1/2,1/2.";
        QTest::newRow("matrices") << "\\[ \\begin{pmatrix}3&3\\\\3&3\\end{pmatrix} \\ge "
                                     "\\begin{bmatrix} 2 & 2 \\\\\n 1 & 1 \\\\\n\\end{bmatrix} + "
                                     "\\left(\\begin{smallmatrix}1&1\\\\2&2\\end{smallmatrix}"
                                     "\\right) \\]\n(1,1,2,2) \\ge (1,0,1,1)+(0,1,1,1)";
        QTest::newRow("a part counted twice")
            << "By symmetry,\ns(3,3,3,3) >= 2 s(2,2,1,1) and s(1,1,2,2) >= 2 s(1,0,1,1) = 2.";
        QTest::newRow("other words") << "A\nB\n(3,3,3,3) is at least (2,2,1,1) + (1,1,2,2) = "
                                        "4\n(1,1,2,2) becomes (1,0,1,1) + (0,1,1,1)";
        QTest::newRow("garbled signs")
            << "A\nB\n(3,3,3,3) â‰¥ (2,2,1,1) + (1,1,2,2)\n(1,1,2,2) ¡Ã (1,0,1,1) + (0,1,1,1)";
        QTest::newRow("decimal commas") << "A\nB\n(1,5; 1,5; 1,5; 1,5) >= (1; 1; 0,5; 0,5) + (0,5; "
                                           "0,5; 1; 1)\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)";
        QTest::newRow("percentages") << "A\nB\n(30%,30%,30%,30%) >= (20 %, 20 %, 10 %, 10 %) + "
                                        "10\\% (1,1,2,2)\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)";
        const QString second = "\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)";
        for (const auto& [name, first] : std::initializer_list<std::pair<const char*, const char*>>{
                 {"mathematical letters", "𝑠𝑢𝑐𝑐(3,3,3,3) ≥ 𝑣(2,2,1,1) + 𝑠 (𝟏,𝟏,𝟐,𝟐)"},
                 {"full width", "（3，3，3，3）＞＝（2，2，1，1）＋（1，1，2，2）"},
                 {"a page ends before the sign", "(3,3,3,3)\n\n7\n\n>= (2,2,1,1) + (1,1,2,2)"},
                 {"a page ends before the plus", "(3,3,3,3) >= (2,2,1,1)\n12\n\f+ (1,1,2,2)"},
                 {"a page ends in a position", "(3,3,3,3) >= (2,2,\n\n- 7 -\n\n1,1) + (1,1,2,2)"},
                 {"a sign in the margin", "(3,3,3,3)\n> (2,2,1,1) + (1,1,2,2)"},
                 {"a conclusion with stacked fractions",
                  "s(7,7,6,4) ≥ 75\n12\n+ 29 s(7,7,6,4).\n(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)"},
                 {"an index on the line",
                  "succ(0,1,1,1) ≥ succ0 (0,1,1,1) = 1.\n(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)"},
                 {"any words", "From (3,3,3,3) Alice moves to (2,2,1,1), or else to (1,1,2,2)."},
                 {"more words after into",
                  "(3,3,3,3) is cut into the parts (2,2,1,1) and (1,1,2,2)"},
                 {"and for a plus", "(3,3,3,3) >= (2,2,1,1) and (1,1,2,2)"},
                 {"spaces and no brackets", "3 3 3 3 >= 2 2 1 1 + 1 1 2 2"},
                 {"a spaced percent sign", "In 50 % of plays (3,3,3,3) >= (2,2,1,1) + (1,1,2,2)"},
                 {"a number sign", "Move # 1: (3,3,3,3) >= (2,2,1,1) + (1,1,2,2)"},
                 {"values beside it",
                  "s(1,0,1,1) >= 1 and s(2,2,1,1) + s(1,1,2,2) = 4, where (1,1,2,2) "
                  "wins 2.\n(3,3,3,3) >= (2,2,1,1) + (1,1,2,2) >= 2 + (1,1,2,2)"}})
            QTest::newRow(name) << "A\nB\n" + QString(first) + second;
        QTest::newRow("a commented-out slip")
            << "A\nB\n% (3,3,3,3) >= (3,0,3,0) + (0,3,0,3)\n(3,3,3,3) >= (2,2,1,1) + "
               "(1,1,2,2)\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)";
    }
    void twoBitIsFoundHoweverItIsLaidOut() {
        QFETCH(QString, notes);
        const Import found = importProtocol(notes.toStdString());
        QCOMPARE(valueOf(found), "1/3");
        QVERIFY(Ray(found.protocol.start) == Ray(Position::uniform(2)));
        QCOMPARE(found.taken, 2);
        for (const Split& split : sample("two-bit.split").splits)
            QVERIFY(findSplit(found.protocol, split) != none);
    }

    void whatLooksLikeASplitIsNeverSkipped_data() {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("cause");
        QTest::newRow("both speak") << "(3,3,3,3) >= (3,0,3,0) + (0,3,0,3) = 6" << "both players";
        QTest::newRow("creates mass")
            << "so (3,3,3,3) ≥ (2,2,1,1) + (1,1,2,3), as wanted" << "create mass";
        QTest::newRow("three entries") << "(3,3,3,3) >= (2,2,1) + (1,1,2,2)" << "has 3";
        QTest::newRow("three entries on the left") << "(3,3,3) >= (2,2,1,1) + (1,1,2,2)" << "has 3";
        QTest::newRow("a letter") << "(3,3,3,3) >= (2,2,l,1) + (1,1,2,2)" << "expected a number";
        QTest::newRow("negative") << "(3,3,3,3) >= (4,2,1,1) + (-1,1,2,2)" << "negative";
        QTest::newRow("cut short") << "(3,3,3,3) >= (2,2,1,1) + (1,1," << "cut short";
        QTest::newRow("no second part") << "(3,3,3,3) >= (2,2,1,1) +" << "cut short";
        QTest::newRow("no parts") << "(3,3,3,3) >=" << "cut short";
        QTest::newRow("no bracket") << "(3,3,3,3) >= (2,2,1,1 + (1,1,2,2)" << "cut short";
        QTest::newRow("no plus") << "(3,3,3,3) >= (2,2,1,1) (1,1,2,2)" << "second part";
        QTest::newRow("a minus") << "(3,3,3,3) >= (2,2,1,1) - (1,1,2,2)" << "second part";
        QTest::newRow("three parts") << "(3,3,3,3) >= (2,2,1,1) + (1,0,1,1) + (0,1,1,1)" << "not 3";
        QTest::newRow("no sign") << "(3,3,3,3) ? (3,0,3,0) + (0,3,0,3)" << "both players";
        QTest::newRow("no brackets") << "3,3,3,3 >= 3,0,3,0 + 0,3,0,3" << "both players";
        QTest::newRow("twice, with no mirror image") << "(3,3,3,3) >= 2 (2,2,2,0)" << "mass";
        QTest::newRow("a Greek name")
            << "σ(3,3,3,3) >= σ(2,2,1,1) + σ(1,1,2,2)" << "cannot be read";
        QTest::newRow("a letter as a factor")
            << "(3,3,3,3) >= (2,2,1,1) + x (1,1,2,2)" << "cannot be read";
        QTest::newRow("a fraction in one character")
            << "(3,3,3,3) >= ½ (4,4,2,2) + (1,1,2,2)" << "cannot be read";
        QTest::newRow("a word as a factor")
            << "(3,3,3,3) >= half of (4,4,2,2) + (1,1,2,2)" << "cannot be read";
        QTest::newRow("one part with a strange factor")
            << "(3,3,3,3) >= ¼ (4,4,2,2)" << "cannot be read";
        QTest::newRow("a remark before the sign")
            << "(3,3,3,3) [Alice] >= (2,2,1,1) + (1,1,2,2)" << "left side";
        QTest::newRow("letters on the left") << "(a,b,c,d) >= (2,2,1,1) + (1,1,2,2)" << "left side";
        QTest::newRow("the wrong way") << "(3,3,3,3) <= (2,2,1,1) + (1,1,2,2)" << "wrong way";
        QTest::newRow("three players") << "(1,1,1,1,1,1) >= (1,1,1,1,1,0)" << "3 players";
    }
    void whatLooksLikeASplitIsNeverSkipped() {
        QFETCH(QString, line);
        QFETCH(QString, cause);
        const Import found = importProtocol("Dear all,\nuse (1,1,2,2) >= (1,0,1,1) + (0,1,1,1).\n" +
                                            line.toStdString() + "\n\nBest wishes");
        QCOMPARE(sizeOf(found.faults), 1);
        QCOMPARE(found.numbersOf(Import::Line::Illegal), std::vector{3});
        VERIFY_CONTAINS(found.faults[0].what(), cause);
        QCOMPARE(found.taken, 1);
        QCOMPARE(found.numbersOf(Import::Line::PassedOver), (std::vector{1, 5}));
    }

    void aSplitTornOverLinesIsAFault_data() {
        QTest::addColumn<QString>("lines");
        QTest::addColumn<QString>("cause");
        QTest::newRow("stacked second")
            << "(3,3,3,3) >= (2,2,1,1) + 1\n2 (2,2,4,4)" << "line 3: the numbers";
        QTest::newRow("stacked left") << "1\n2 (6,6,6,6) >= (2,2,1,1) + (1,1,2,2)" << "two lines";
        QTest::newRow("stacked apart")
            << "(3,3,3,3) >=\n\n1\n\n2\n\n(4,4,2,2) + (1,1,2,2)" << "two lines";
        QTest::newRow("a running head")
            << "(3,3,3,3) >= (2,2,1,1)\n\n\fProtocols, part 2\n\n+ (1,1,2,2) = 4" << "line 6";
        QTest::newRow("no plus") << "(3,3,3,3) >= (2,2,1,1)\n(1,1,2,2)" << "line 3";
        QTest::newRow("a factor or a page")
            << "(3,3,3,3) >= (1,1,1,1) +\n\n2\n\n(1,1,1,1)" << "line 4: this may be a page number";
        QTest::newRow("a slip in a table")
            << "| (3,3,3,3) | (2,2,1,1) | (1,1,2,3) |\n| (1,1,2,2) | (1,0,1,1) | (0,1,1,1) |"
            << "line 2: this row";
    }
    void aSplitTornOverLinesIsAFault() {
        QFETCH(QString, lines);
        QFETCH(QString, cause);
        const Import found = importProtocol("Notes.\n" + lines.toStdString());
        QCOMPARE(sizeOf(found.faults), 1);
        VERIFY_CONTAINS(found.faults[0].what(), cause);
    }

    void textCopiedFromAPdfIsReadOrRefused() {
        for (const char* name : {"faults/italic-name.txt", "faults/page-number.txt"}) {
            const Import found = importSample(name);
            QVERIFY(found.faults.empty() && found.taken == 2);
            QCOMPARE(found.protocol.splits[1].text(), "(5,5,6,8) >= (2,2,0,2) + (3,3,6,6)");
        }
        VERIFY_CONTAINS(valueOf(importSample("faults/stacked-fraction.txt")),
                        "line 3: the numbers before this position look like a fraction");
        // Earlier releases stacked the fractions of a proof.
        QCOMPARE(sizeOf(importSample("faults/stacked-proof.txt").faults), 2);
    }

    void noJunkHidesASplit() {
        const std::array<std::string, 14> junk{
            "1\n2", "σ",       "½",     "x",       "?", "\n\n7\n\n", "\n7\n", "\n\fPage 7 of 9\n",
            "[1]",  "(see 2)", "times", "\\alpha", "†", "-"};
        const std::vector<std::string> words{"(5,5,6,8)", ">=", "(2,2,0,2)", "+", "(3,3,6,6)"};
        const Split split = readSplit("(5,5,6,8) >= (2,2,0,2) + (3,3,6,6)");
        RandomPlay play(26);
        for (int trial = 0; trial < 5000; ++trial) {
            std::vector<std::string> spoiled = words;
            for (int count = 1 + play.below(4); count > 0; --count)
                spoiled[play.below(4)] += " " + junk[play.below(sizeOf(junk))];
            std::string notes = "First (12,12,12,12) >= (7,7,6,4) + (5,5,6,8).\nThen";
            for (const std::string& word : spoiled) notes += " " + word;
            const Import found = importProtocol(notes + ".");
            QVERIFY2(!found.faults.empty() || findSplit(found.protocol, split) != none,
                     notes.c_str());
        }
    }

    void decimalCommasInAListAreNamed() {
        VERIFY_CONTAINS(importSample("faults/decimal-commas.split").doubts(1).at(0).c_str(),
                        "(1/4,1/4,1/4,1/4)");
        const Import found =
            importProtocol("A\nB\nSo (1,5, 1,5, 1,5, 1,5) >= (1,5, 1,5, 1,5, 1,0).");
        QCOMPARE(found.protocol.start.players(), 4);
        VERIFY_CONTAINS(found.warnings.at(0).c_str(), "line 3");
    }

    void aLessonIsNotImported() {
        const std::string lesson = readFile(versionOnePath("cycle.lesson").toStdString());
        for (const std::string& bytes :
             {lesson, "\xEF\xBB\xBF\n" + lesson, lesson.substr(0, 900)}) {
            VERIFY_CONTAINS(errorOf([&] { importProtocol(bytes); }), "this is a lesson");
            VERIFY_CONTAINS(errorOf([&] { readProtocol(bytes); }), "this is a lesson");
        }
    }

    void anExportThatListsPositionsApartIsNotImported() {
        const Analysis analysis(sample("cyclic.split"));
        for (const auto write : {exportTikz, exportLpSolve, exportCplex, exportJson})
            VERIFY_CONTAINS(errorOf([&] { importProtocol(write(analysis)); }), ", not a protocol");
        QCOMPARE(valueOf(importProtocol(exportCsv(analysis))), "449/1344");
    }

    void longTextsNeedLittleMemory() {
        if (!isPlainBuild()) QSKIP("A sanitizer or an emulator needs more address space.");
        const auto importWithin = [](int megabytes, const QByteArray& notes) {
            // Now and then glibc would reserve 64 MB for a second thread, which ulimit counts.
            const QString command =
                QString("ulimit -v %1; MALLOC_ARENA_MAX=1 exec \"$0\" import - --json")
                    .arg(1000 * megabytes);
            return runProgram("sh", {"-c", command, programPath("splitgame-cli")}, notes);
        };
        const QByteArray
            split = "(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\n",
            prose = "It is said, in 2 or 3 of the notes (see 1), that we stop at (1,0,1,1).\n";
        const Outcome read = importWithin(150, prose.repeated(10'000'000 / prose.size()) + split);
        QVERIFY2(read.status == 0, qPrintable(read.errors));
        VERIFY_CONTAINS(
            importWithin(500,
                         "A\nB\n" + QByteArray("(1,1,1,1)=(1,1,1,0) ").repeated(mostSplits + 1))
                .errors,
            "more than 5000000 splits");
    }

    void aFileKeepsAllItHasAndGetsItsKnownPositionsFinished() {
        QVERIFY(importSample("cyclic.split").protocol == sample("cyclic.split"));
        const Import found = importProtocol("start (285,228,60,180)");
        QCOMPARE(text(Analysis(found.protocol).valueOf(found.protocol.start).value), "240");
    }

    void aSlipThatLeavesALegalSplitIsPointedOut() {
        const auto doubtsOf = [](const char* notes) { return importProtocol(notes).doubts(1); };
        using Sentences = std::vector<std::string>;
        QCOMPARE(doubtsOf("(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)"), Sentences());
        QCOMPARE(doubtsOf("(3,3,3,3) >= (2,2,1,1) + (1,1,2,1)"),
                 Sentences{"(3,3,3,3) >= (2,2,1,1) + (1,1,2,1) gives up 8.3% of its mass."});
        QCOMPARE(doubtsOf("(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\n(1,1,2,4) >= (1,0,1,2) + (0,1,1,2)"),
                 Sentences{"Nothing leads from the start to (1,1,2,4)."});
    }

    void aFileKeepsItsStartThoughALaterSplitLeadsThere() {
        const Import found = importProtocol(
            "splitgame 1\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\n(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)");
        QCOMPARE(found.protocol.start.text(), "(1,1,2,2)");
        QCOMPARE(found.unreached, std::vector{1});
    }

    void ourOwnProofsComeBack_data() {
        QTest::addColumn<bool>("unused");
        for (const char* id : {"silence", "leaky", "cyclic", "rounds-4", "rounds-8", "small-record",
                               "vote", "dropping-out", "three-players", "four-players"})
            QTest::newRow(id) << false;
    }
    void ourOwnProofsComeBack() { readBack(*libraryEntry(QTest::currentDataTag()).load()); }

    void randomProofsComeBack() {
        RandomPlay play(27);
        for (int trial = 0; trial < 8 && !QTest::currentTestFailed(); ++trial)
            readBack(Analysis(play.protocolThatPays(2 + play.below(4), 1 + play.below(30))));
    }

    void aProofThatLostSomethingIsAFault() {
        const std::string proof = exportLatex(Analysis(sample("cyclic.split")));
        const std::size_t step = proof.find("\\step{\\val(7,7");
        VERIFY_CONTAINS(valueOf(importProtocol(std::string(proof).insert(step, "%"))),
                        "this proof states 0.334077380952");
        VERIFY_CONTAINS(valueOf(importProtocol(proof.substr(0, step))),
                        "the value at its end is missing");
        // These numbers run off the page.
        const std::string zeros(200, '0');
        const std::vector<std::string> forms = formsOfProof(
            Analysis(readProtocol("(1,1,2,2." + zeros + "1) >= (1,0,1,1) + (0,1,1,1)")));
        QVERIFY(importProtocol(forms.at(0)).faults.empty());
        QVERIFY(!importProtocol(forms.at(1)).faults.empty() &&
                !importProtocol(forms.at(2)).faults.empty());
    }

    void textWithNoSplitIsRefused() {
        VERIFY_CONTAINS(errorOf([] { importProtocol("Dear all,\nsucc(1,1,1,1) >= 4/3."); }),
                        "nothing in this text");
        VERIFY_CONTAINS(errorOf([] { importProtocol("%PDF-1.5"); }), "a PDF document");
    }

    void randomSplitsSurviveRandomLayouts() {
        RandomPlay play(12);
        const auto oneOf = [&play](std::initializer_list<const char*> choices) {
            return std::string(choices.begin()[play.below(sizeOf(choices))]);
        };
        for (int trial = 0; trial < 300; ++trial) {
            const Protocol protocol = play.protocol(2 + play.below(2), 6);
            std::string notes = "Some notes\nof mine.\n";
            for (const Split& split : protocol.splits) {
                const std::string name = oneOf({"", "succ", "\\succ", "s"});
                notes += oneOf({"", "7. ", "- ", "> ", "\\item $", "Hence, by (3), "}) + name +
                         split.whole().text() +
                         oneOf({" >= ", "\n  \\ge ", " &\\geq& ", " ≥\n> "}) + name +
                         split.parts()[0].text();
                if (split.parts().size() == 2)
                    notes += oneOf({"+", " +\n", " \\\\\n& + "}) + name + split.parts()[1].text();
                notes += oneOf({"", ",", " = 2 + 6 = 8", " = 5.", "$ \\label{eq:1}",
                                ", which is good."}) +
                         "\n";
            }
            const Import found = importProtocol(notes);
            QVERIFY2(found.faults.empty(), notes.c_str());
            for (const Split& split : protocol.splits) {
                const bool onlyScales =
                    split.parts().size() == 1 && Ray(split.parts()[0]) == Ray(split.whole());
                QVERIFY2(onlyScales || findSplit(found.protocol, split) != none, notes.c_str());
            }
            for (const Split& split : std::span(found.protocol.splits).first(found.taken))
                QVERIFY2(findSplit(protocol, split) != none, notes.c_str());
        }
    }
};

SPLITGAME_SUITE(ImportTest);

}  // namespace splitgame::test

#include "import_test.moc"
