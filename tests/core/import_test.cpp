#include "import/import.h"
#include "exports/exports.h"
#include "formats/writer.h"
#include "protocol/editing.h"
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

private slots:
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

    void ourOwnProofsComeBack() {
        for (const char* name : {"cyclic.split", "four-rounds.split", "three-players.split"}) {
            const Analysis analysis(sample(name));
            QCOMPARE(valueOf(importProtocol(exportLatex(analysis))),
                     text(analysis.successProbability().value));
        }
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
