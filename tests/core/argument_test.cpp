#include "exports/argument.h"
#include "exports/exports.h"
#include "line/heaviest_lines.h"
#include "notation/formula_text.h"
#include "shipped/library.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

/// The proof that reads as one, and the note that is made of exports alone.
class ArgumentTest : public QObject {
    Q_OBJECT

    /// Each claim must be true of the protocol's own values, with the unknowns at theirs.
    static void check(const Analysis& analysis) {
        const Argument argument = Argument::of(analysis).value();
        const auto valueOf = [&](const Bound& bound) {
            Rational value = bound.constant;
            for (const auto& [unknown, factor] : bound.factors)
                value += factor * analysis.valueOf(argument.unknowns[unknown]).value;
            return value;
        };
        QCOMPARE(sizeOf(argument.claims), analysis.summary().splits);
        for (int index = 0; const Claim& claim : argument.claims) {
            const Rational lack =
                analysis.valueOf(claim.split.whole()).value - valueOf(claim.bound);
            QVERIFY(argument.isExact ? lack == 0
                                     : lack >= 0 && lack < 1e-12 * claim.split.whole().mass());
            for (const Claim::Part& part : claim.parts) QVERIFY(part.claim < index);
            ++index;
        }
        QVERIFY(argument.claims.back().bound.factors.empty());
    }

    static QString compiled(const std::string& preamble, const std::string& body) {
        const Outcome latex = runProgram(
            "pdflatex",
            {"-interaction=nonstopmode", "-halt-on-error",
             writeScratch("note.tex", "\\documentclass[a4paper]{article}" + preamble +
                                          "\\begin{document}" + body + "\\end{document}")});
        if (latex.status != 0 || latex.output.contains("Overfull")) return latex.output.right(1500);
        return runProgram("pdftotext", {"note.pdf", "-"}).output.simplified();
    }

private slots:
    void everyClaimIsTrue() {
        for (const char* id : {"two-bit", "cyclic", "rounds-6", "rounds-8", "ladder-2", "lattice",
                               "three-by-hand", "vote", "dropping-out"})
            check(*libraryEntry(id).load());
        int rounded = 0;
        for (const AnalysisPtr& shelved : libraryBySize(Position::uniform(2))) {
            if (shelved->summary().splits > 30) continue;
            check(Analysis(shelved->protocol()));
            rounded += Argument::of(*shelved)->isExact ? 0 : 1;
        }
        QVERIFY(rounded > 3);
        RandomPlay play(4);
        int cyclic = 0;
        for (int trial = 0; trial < 1500; ++trial) {
            const Analysis analysis(play.protocolThatPays(2 + play.below(2), 1 + play.below(12)));
            if (analysis.summary().splits == 0 || analysis.summary().splits > 30) continue;
            check(analysis);
            cyclic += analysis.summary().cycles;
        }
        QVERIFY(cyclic > 0);
    }

    void cyclesWithinCyclesAreSolvedInTurn() {
        const Analysis tangled(sample("tangled.split"));
        QCOMPARE(sizeOf(Argument::of(tangled).value().unknowns), 3);
        check(tangled);
        VERIFY_CONTAINS(QString::fromStdString(exportLatex(tangled)), ", so by Claim~");
    }

    void thePapersProofComesOut() {
        const QString proof = QString::fromStdString(exportLatex(Analysis(sample("cyclic.split"))));
        for (const char* words : {"Let $u$ stand for $\\val(7,7,6,4)$", "$u \\ge 25/4 + 2u/9$",
                                  "so $u \\ge 225/28$", "$1/6$ times the position of Claim~4",
                                  "of Claim~3 with the players swapped", "at least $449/1344$"})
            VERIFY_CONTAINS(proof, words);
        QVERIFY(!Argument::of(*libraryEntry("small-record").load()));
        VERIFY_CONTAINS(QString::fromStdString(
                            exportProof(Analysis(sample("cyclic.split")), {.isCertificate = true})),
                        "The least solution");
    }

    void fragmentsGoIntoAPaperAsTheyAre() {
        const AnalysisPtr five = libraryEntry("rounds-5").load();
        const Family family(five, *HeaviestLines(five).to(Position{12, 30, 13, 26}));
        const std::vector<Coordinate> all = family.coordinates();
        writeScratch("formula.tex",
                     formulaStatement(formulaOf(family, {all[0]}), MathStyle::Latex) +
                         formulaStatement(formulaOf(family, {all[0], all[1]}), MathStyle::Latex));
        writeScratch("proof.tex", exportProof(*five, {.isFragment = true}));
        writeScratch("long.tex", exportProof(*libraryBySize(five->protocol().start).at(9),
                                             {.isFragment = true}));
        writeScratch("list.tex", exportProof(*five, {.isFragment = true, .isCertificate = true}));
        // The host has commands of the same names, and keeps them.
        for (const char* preamble : {"", "\\usepackage[spanish]{babel}\\usepackage{amsmath}"}) {
            const QString words = compiled(
                std::string(preamble) + "\\newcommand{\\val}{Mine}\\newcommand{\\claim}{Kept}",
                "\\input{formula}\n\n\\input{proof}\\input{long}\\input{list}\\val\\claim");
            VERIFY_CONTAINS(words, "at least 36/107");
            VERIFY_CONTAINS(words, "MineKept");
        }
    }

    void aFigureStartsFromTheSmallestNumbers() {
        Protocol protocol = libraryEntry("rounds-4").load()->protocol();
        protocol.start = protocol.start.scaled(12);
        protocol.splits[1] = protocol.splits[1].scaled(fraction(5, 7));
        const GraphPages figure(analyse(protocol), {}, {.hasFractions = true});
        const std::vector<Diagram::Item>& cards = figure.pages.at(0).items;
        QCOMPARE(cards[0].position.text() + cards[0].badge, "(1,1,1,1)× 37");
        QCOMPARE(cards[1].position.text() + cards[1].badge + " " + cards[1].chance,
                 "(13,13,24,24) 1/2");
    }

    void tikzKeepsToItsHeight() {
        const AnalysisPtr five = libraryEntry("rounds-5").load();
        for (const bool hasKey : {true, false}) {
            const FigureOptions options{.width = 120, .height = 72, .hasKey = hasKey};
            for (const std::string& figure :
                 {exportTikzGraph(five, {}, options), exportTikzBoard(five, options),
                  exportTikzSlice(five, options)}) {
                QCOMPARE(runProgram("pdflatex",
                                    {"-interaction=batchmode", writeScratch("slide.tex", figure)})
                             .status,
                         0);
                const QString size = runProgram("pdfinfo", {"slide.pdf"})
                                         .output.section("Page size:", 1)
                                         .simplified();
                const double height = size.section(' ', 2, 2).toDouble() / pointsPerMillimetre;
                QVERIFY2(height > 30 && height <= 72.1, qPrintable(size));
            }
        }
        VERIFY_CONTAINS(QString::fromStdString(exportTikzBoard(five, {})), "{(5/7, 3/7)}");
        VERIFY_CONTAINS(errorOf([&] { exportTikzBoard(five, {.height = 40}); }), "leaves no room");
        VERIFY_CONTAINS(errorOf([&] { exportTikzGraph(five, {}, {.height = 40}); }),
                        "greater size, or leave out the title or the key");
    }
};
SPLITGAME_SUITE(ArgumentTest);

}  // namespace splitgame::test

#include "argument_test.moc"
