#include <fmt/format.h>
#include <QDir>
#include <QStringEncoder>

#include "formats/ceiling_file.h"
#include "formats/encoding.h"
#include "formats/plain_split.h"
#include "formats/polynomial_reader.h"
#include "formats/writer.h"
#include "lessons/lesson.h"
#include "support/files.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

class ReaderTest : public QObject {
    Q_OBJECT
private slots:
    void aLongFileKeepsItsOrderNotesAndFaults() {
        std::string text = "start (1,1,2,2)\n";
        for (int index = 0; index < 40'000; ++index)
            text += fmt::format("{}(1,1,2,{}) >= (1,1,2,{})\n", index == 33'000 ? "# here\n" : "",
                                index + 3, index + 2);
        const Protocol protocol = readProtocol(text);
        QCOMPARE(protocol.splits.at(33'000).text() + protocol.splits.at(33'000).note(),
                 "(1,1,2,33003) >= (1,1,2,33002)here");
        VERIFY_CONTAINS(
            errorOf([&] {
                readProtocol(text + "(1,1,1,1,1,1) >= (1,1,1,1,1,0)\n(1,1,1,1) >= (2,1,1,1)");
            }),
            "line 40003");
    }

    void aListThatMayHaveDecimalCommasGetsAWarning() {
        const auto warningsOf = [](const std::string& text) {
            std::vector<std::string> warnings;
            readProtocolAndWarn(text, warnings);
            return QString::fromStdString(fmt::format("{}", fmt::join(warnings, "\n")));
        };
        QCOMPARE(sample("faults/decimal-commas.split").start.players(), 4);
        VERIFY_CONTAINS(
            warningsOf(readFile(samplePath("faults/decimal-commas.split").toStdString())),
            "line 1: this is read as (0,25,0,25,0,25,0,25), for 4 players; if its commas are "
            "decimal commas, it is (1/4,1/4,1/4,1/4), for 2 players");
        VERIFY_CONTAINS(warningsOf("# Halves\nstart (0,5, 0,5, 1, 1)"), "line 2");
        // As decimals these would be too few entries, and an illegal split.
        QCOMPARE(warningsOf("start (1,1, 2,2)"), "");
        QCOMPARE(warningsOf("(1,10, 1,1, 1,1, 1,1) >= (1,9, 1,1, 1,1, 1,1)"), "");
        VERIFY_CONTAINS(errorOf([] { readProtocol("start (0,5, 0,5, 0,5, 1)"); }),
                        "decimal commas");
    }

    void aVersionInQuotationMarksIsNamed() {
        const std::string version = "\", \"version\": \"1\"}";
        VERIFY_CONTAINS(
            errorOf([&] { readAnyCeiling("{\"format\": \"splitgame-ceiling" + version); }),
            "in quotation marks");
        VERIFY_CONTAINS(errorOf([&] { readLesson("{\"format\": \"splitgame-lesson" + version); }),
                        "in quotation marks");
    }

    void plainLinesMeanWhatTheParserSays() {
        const std::array<std::string, 16> slips{"",
                                                "0",
                                                "1",
                                                " ",
                                                ",",
                                                "(",
                                                ")",
                                                "/",
                                                "/0",
                                                " + (0,0,0,0)",
                                                "4294967295",
                                                "4294967296",
                                                "9999999999999999999",
                                                "18446744073709551615",
                                                "18446744073709551617",
                                                "0 "};
        RandomPlay play(8);
        int accepted = 0;
        for (int trial = 0; trial < 6000; ++trial) {
            const int players = trial % 20 == 0 ? maxPlayers : 2 + play.below(2);
            const Split split = play.split(play.position(players, trial % 2 == 0 ? 9 : 1 << 30));
            std::string line =
                split.inWholeNumbers()
                    .scaled(fraction((Integer(1) << play.below(66)) + 1, 1 + play.below(2)))
                    .text();
            for (int slip = play.below(3); slip > 0; --slip)
                line.replace(play.below(sizeOf(line) + 1), play.below(2),
                             slips[play.below(sizeOf(slips))]);
            std::optional<Split> parsed;
            errorOf([&] { parsed = readSplit(line); });
            const std::optional<Split> plain = plainSplit(line);
            QVERIFY2(!plain || plain == parsed, line.c_str());
            accepted += plain ? 1 : 0;
        }
        QVERIFY(accepted > 2000);
        QVERIFY(!plainSplit("(1,1,1,01) >= (1,1,1,0)") &&
                !plainSplit("1/0 (1,1,1,1) >= (0,0,0,0)"));
        QVERIFY(!plainSplit("(1,1,1,1) >= (1,1,1,18446744073709551617)"));
        QVERIFY(!plainSplit("(" + QByteArray("1,").repeated(33).toStdString() + "1) >= (1,1,1,1)"));
    }

    void lineEndsAndStrayBytesAreFoundAtAnyDistance() {
        for (std::size_t length = 0; length < 600; ++length) {
            const std::string line(length, 'x');
            for (const char* end : {"\n", "\r", "\r\n"}) {
                const std::string text = line + end + line;
                std::string_view rest = text;
                QVERIFY(takeLine(rest) == line && takeLine(rest) == line && rest.empty());
            }
            QVERIFY(isUtf8(line + "ü" + line) && !isUtf8(line + "\xFC" + line) &&
                    !isUtf8(line + "\xC3"));
        }
    }

    void percentagesAreNumbers() {
        for (const char* quarter : {"25%", "25 %", "25.0%", "25,0 %", "25\\%", "50/2%"})
            QCOMPARE(text(readNumber(quarter)), "1/4");
        for (const char* position : {"(12.5%, 12.5%, 25%, 50%)", "(12,5%; 12,5%; 25%; 50%)",
                                     "50% (0.25,0.25,0.5,1)", "(12.5, 12.5, 25, 50)%"})
            QCOMPARE(readPosition(position).text(), "(1/8,1/8,1/4,1/2)");
        QCOMPARE(text(readPolynomial("25%")({})), "1/4");
        // At the end of a line it is LaTeX's, and must not scale the last part.
        QVERIFY(!errorOf([] { readProtocol("(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)%"); }).isEmpty());
    }

    void bytesThatOnlyLookLikeUtf8AreNotTakenForIt() {
        VERIFY_CONTAINS(errorOf([] { readProtocol("title \xF4\x90\x80\x80\nstart (1,1,1,1)"); }),
                        "not text");
        QCOMPARE(readProtocol("title \xED\xA0\x80\nstart (1,1,1,1)").title, "í\u00A0€");
    }

    void samplesAsTypedAreTwoBit() {
        const QStringList names = QDir(samplePath("as-typed")).entryList(QDir::Files);
        QCOMPARE(names.size(), 7);
        for (const QString& name : names)
            QCOMPARE(text(Analysis(sample("as-typed/" + name)).successProbability().value), "1/3");
        QCOMPARE(sample("as-typed/utf16.split").title, "TwoBit für Anfänger");
        QCOMPARE(sample("as-typed/windows-1252.split").title, "TwoBit für Anfänger");
        QCOMPARE(sample("as-typed/title-and-arrows.txt").title, "My first protocol");
    }

    void invalidSamplesAreRefusedAtLineThree() {
        const QStringList names = QDir(samplePath("invalid")).entryList(QDir::Files);
        QCOMPARE(names.size(), 7);
        for (const QString& name : names)
            VERIFY_CONTAINS(errorOf([&] { sample("invalid/" + name); }), "line 3: ");
    }

    void positionsInManyForms_data() {
        QTest::addColumn<QString>("expected");
        QTest::newRow("7,7,6,4") << "(7,7,6,4)";
        QTest::newRow("(7,7; 6,4)") << "(7,7,6,4)";
        QTest::newRow("[7 7; 6 4].") << "(7,7,6,4)";
        QTest::newRow("SUCC(7,\u00A07,\u20096,\t4);") << "(7,7,6,4)";
        QTest::newRow("(1,5; 2; 3; 0,25)") << "(3/2,2,3,1/4)";
        QTest::newRow("(0,05; 0,05; 0,1; 0,1)") << "(1/20,1/20,1/10,1/10)";
        QTest::newRow("0,5 · (2,2,4,4)") << "(1,1,2,2)";
        QTest::newRow("$\\tfrac 12\\,\\succ(\\underline{2,2},\\frac{8}{2},4)$") << "(1,1,2,2)";
        QTest::newRow("(0.1, .2, 3/10, 4.0/10)") << "(1/10,1/5,3/10,2/5)";
    }

    void positionsInManyForms() {
        QTEST(QString::fromStdString(readPosition(QTest::currentDataTag()).text()), "expected");
    }

    void faultsAreNamed_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("cause");
        const auto add = [](const char* name, const QByteArray& bytes, const char* cause) {
            QTest::newRow(name) << bytes << cause;
        };
        const QByteArray good = "(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\n";
        add("terminal colours", good + "\x1B[0m", "control character");
        add("empty", "", "no start and no split");
        add("newer", "splitgame 2\n" + good, "version 2, from a newer");
        add("ambiguous", "start (1,5; 1,5; 2,5; 2,5)", "both readings fit");
        add("thousands", "start (1,000, 1,000, 2,000, 2,000)", "thousands separators");
        add("mixed separators", "start (1,1,2 2)", "more than one way");
        add("exponent", "start (1e3,1,1,1)", "exponents");
        add("two points", "start (1.2.3,1,1,1)", "not a number");
        add("mistyped start", "strat (3,3,3,3)\n" + good, "line 1");
        add("mistyped split", "suc(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\n" + good, "line 1");
        add("split without brackets", "from 3,3,3,3 to 2,2,1,1 and 1,1,2,2\n" + good, "line 1");
        add("wrong relation", "(3,3,3,3) <= (2,2,1,1) + (1,1,2,2)\n" + good, "expected \">=\"");
        add("prose below", good + "and that is all", "line 2");
        add("two splits on a line", good.trimmed() + "; " + good, "end of the line");
        add("three parts", "(3,3,3,3) >= (1,1,1,1) + (1,1,1,1) + (1,1,1,1)", "one or two parts");
        add("two starts", "start (1,1,1,1)\nstart (2,2,2,2)", "second start");
        add("players differ", "start (1,1,1,1,1,1)\n" + good, "2 players, but those above have 3");
        add("no mass", "start (0,0,0,0)", "no mass");
        add("17 players", "start (" + QByteArray("1,").repeated(33) + "1)", "limit is 16");
        add("long number", "start (1,1,1," + QByteArray(10'001, '7') + ")", "limit is 10000");
        add("column counts characters", "(1,1,2,2) ≥ (1,0,1,1) + (0,1,1,x)", "column 32");
        add("binary", QByteArray("start \0\1\2 (1,1,1,1)", 19), "binary");
        add("cut-off UTF-16", QByteArray("\xFF\xFEs\0t", 5), "cut-off UTF-16");
    }

    void faultsAreNamed() {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, cause);
        VERIFY_CONTAINS(errorOf([&] { readProtocol(bytes.toStdString()); }), cause);
    }

    void proseAboveIsTheTitle() {
        for (const std::string title : {"Start with a whisper", "Draft 2, 2026-01-15",
                                        "A protocol for (3,3,3,3)", "Протокол"}) {
            QCOMPARE(readProtocol(title + "\r(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\r").title, title);
        }
    }

    void controlCharactersInATitleSettleAtTheFirstSave() {
        const auto saved = [](const std::string& title) {
            return writeProtocol(readProtocol("title " + title + "\nstart (1,1,1,1)"));
        };
        QCOMPARE(saved("\1\4Two\tbits\177"), "splitgame 1\ntitle Two bits\nstart (1,1,1,1)\n");
        QCOMPARE(saved("\1"), "splitgame 1\nstart (1,1,1,1)\n");
    }

    void notesAndUnusedSplitsSurvive() {
        const Protocol protocol = readProtocol(
            "# About it\nstart 1,1,2,2\n# above\n(1,1,2,2) = (1,0,1,1) + (0,1,1,1) # beside\n"
            "(1/3,0.142857,1,1) -> (1/3,0,0,0)\n# The end");
        QCOMPARE(writeProtocol(protocol),
                 "splitgame 1\n# About it\n# The end\nstart (1,1,2,2)\n\n# above\n# beside\n"
                 "(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\n(1/3,142857/1000000,1,1) >= (1/3,0,0,0)\n");
    }

    void everyEncodingGivesTheSameText() {
        const QString sample = "a é € 秘 🎲";
        for (const auto encoding : {QStringEncoder::Utf16LE, QStringEncoder::Utf16BE,
                                    QStringEncoder::Utf32LE, QStringEncoder::Utf32BE}) {
            const QByteArray bytes =
                QStringEncoder(encoding, QStringEncoder::Flag::WriteBom)(sample);
            QCOMPARE(decodeText(bytes.toStdString()), sample.toStdString());
            for (const int cut : {1, 2})
                VERIFY_CONTAINS(errorOf([&] { decodeText(bytes.chopped(cut).toStdString()); }),
                                "damaged");
        }
        QCOMPARE(decodeText("\x80\x85\x93\x9F\xA0\xE9\xFF"), "€…“Ÿ\u00A0éÿ");
        VERIFY_CONTAINS(errorOf([] { decodeText("a\x81"); }), "not text");
    }

    void wordsOfSixtyFourBitsAreReadWhole() {
        const Protocol protocol = readProtocol(
            "splitgame 1\nstart (1,1,2,2)\n5000000000/3 (1,1,2,2) >= 5000000000/3 (1,0,1,1) + "
            "5000000000/3 (0,1,1,1)\n");
        QCOMPARE(text(protocol.splits.at(0).whole()[0]), "5000000000/3");
        // Both differ from a legal split only beyond 32 bits.
        QVERIFY(
            !errorOf([] { readSplit("(1,1,2,2) >= 4294967297 (1,0,1,1) + (0,1,1,1)"); }).isEmpty());
        QVERIFY(!errorOf([] {
                     readProtocol("(1,1,2,2) >= (4294967297,0,1,1) + (0,1,1,1)");
                 }).isEmpty());
    }

    void savingIsAtomicAndFollowsLinks() {
        if (!isLinux) QSKIP("It needs links, modes and /dev/full.");
        const QString target = writeScratch("target.split", "old");
        QVERIFY(QFile::link(target, scratchPath("link.split")));
        QVERIFY(QFile::setPermissions(target, QFile::ReadOwner | QFile::WriteOwner));
        replaceFile(scratchPath("link.split").toStdString(), "new");
        QCOMPARE(readFile(target.toStdString()), "new");
        QVERIFY(!QFile::permissions(target).testFlag(QFile::ReadOther));
        VERIFY_CONTAINS(errorOf([] { replaceFile(fullDevice(), "text"); }), "No space left");
        VERIFY_CONTAINS(
            errorOf([] { replaceFile(scratchPath("missing/file").toStdString(), "text"); }),
            "No such file");
    }

    void tooManySplitsAreRefusedUnparsed() {
        // The first line is illegal, so any parsing would have stopped there.
        const QByteArray lines = QByteArray("2(1,1,1,1)=(9,9,9,9)\n").repeated(mostSplits + 1);
        VERIFY_CONTAINS(errorOf([&] { readProtocol(lines.toStdString()); }),
                        "more than 5000000 splits");
    }

    void aHugeFileIsRefusedUnread() {
        QFile sparse(scratchPath("huge.split"));
        QVERIFY(sparse.open(QFile::WriteOnly) && sparse.resize((1LL << 30) + 1));
        VERIFY_CONTAINS(errorOf([&] { readFile(sparse.fileName().toStdString()); }), "1 GiB");
    }
};

SPLITGAME_SUITE(ReaderTest);

}  // namespace splitgame::test

#include "reader_test.moc"
