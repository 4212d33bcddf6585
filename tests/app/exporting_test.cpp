#include <QClipboard>
#include <QDir>
#include <QMenu>
#include <QXmlStreamReader>

#include "app/user.h"
#include "exports/exports.h"
#include "formats/writer.h"
#include "shell/figure_dialog.h"
#include "support/files.h"
#include "support/size.h"
#include "widgets/sheet.h"

namespace splitgame::test {

class ExportingTest : public QObject {
    Q_OBJECT

    static QList<QAction*> exportsOf(User& user) {
        return user.window().findChild<QMenu*>("exportMenu")->actions();
    }

    /// A file with so many splits, all of which play can come to.
    static QString protocolWith(int splits) {
        Protocol protocol{.start = readPosition("(1,2,3,4)")};
        std::vector positions{protocol.start};
        std::unordered_set<Ray> seen{Ray(protocol.start)};
        for (int next = 0; next < splits; ++next) {
            const Position whole = positions.at(next);
            const int speaker = next % 2, own = 2 * speaker;
            protocol.splits.push_back(allowedSplit(whole, speaker, whole[own] * 4 / 7,
                                                   whole[own + 1] * 2 / 5, fraction(1, 2)));
            for (const Position& part : protocol.splits.back().parts()) {
                if (seen.emplace(part).second) positions.push_back(part);
            }
        }
        return writeScratch("many.split", writeProtocol(protocol));
    }

    static void choose(User& user, const char* box, int index) {
        while (user.see<QComboBox>(box).currentIndex() < index)
            QTest::keyClick(&user.see(box), Qt::Key_Down);
        user.settle();
    }

    /// What the dialog would save, with this choice of what is drawn.
    static app::FigureRequest requestFor(User& user, int part) {
        user.press("Ctrl+P");
        choose(user, "figurePart", part);
        if (!user.see<QCheckBox>("figureColour").isChecked()) user.click("figureColour");
        std::optional<app::FigureRequest> wanted;
        auto* dialog = user.window().findChild<app::FigureDialog*>();
        connect(dialog, &app::FigureDialog::copyWanted,
                [&](const app::FigureRequest& request) { wanted = request; });
        user.click("figureCopy");
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        return wanted.value();
    }

    /// Where the colour lies on average within a box, from 0 to 1 each way.
    static QPointF middleOf(const QImage& image, const QColor& colour, const QRect& box) {
        QPointF sum;
        int count = 0;
        // Signs on the edge reach over it.
        const int margin = box.width() / 50;
        for (int y = box.top() - margin; y <= box.bottom() + margin; ++y) {
            for (int x = box.left() - margin; x <= box.right() + margin; ++x) {
                if (image.pixel(x, y) != colour.rgb()) continue;
                sum += QPointF(x - box.left(), y - box.top());
                ++count;
            }
        }
        return sum / count / box.width();
    }

    /// The board's square in a figure: the first long rule from above is its top.
    static QRect squareIn(const QImage& image) {
        const QRgb rule = app::Colors::light().line.rgb();
        for (int y = 0; y < image.height(); ++y) {
            QList<int> ruled;
            for (int x = 0; x < image.width(); ++x) {
                if (image.pixel(x, y) == rule) ruled += x;
            }
            if (ruled.size() > image.width() / 3)
                return {QPoint(ruled.front(), y), QSize(1, 1) * (ruled.back() - ruled.front())};
        }
        return {};
    }

private slots:
    void anExportShortOfMemoryKeepsTheOldFile_data() {
        QTest::addColumn<QString>("name");
        for (const char* name : {"kept.png", "kept.pdf", "kept.svg"}) QTest::newRow(name) << name;
    }

    void anExportShortOfMemoryKeepsTheOldFile() {
        if (!isPlainBuild()) QSKIP("A sanitizer or an emulator needs more address space.");
        QFETCH(QString, name);
        const QString many = protocolWith(1000);
        // The first has no room for the field, and the second none for Qt's copies of it.
        for (const int kilobytes : {300'000, 450'000}) {
            writeScratch(name, "old");
            const Outcome outcome =
                runProgram("sh", {"-c", QString("ulimit -v %1; exec \"$0\" \"$@\"").arg(kilobytes),
                                  programPath("splitgame"), many, "--view", "board", "--width",
                                  "1000", "--export", name});
            QCOMPARE(outcome.status, 1);
            VERIFY_CONTAINS(outcome.errors, "not enough memory");
            QCOMPARE(readFile(scratchPath(name).toStdString()), "old");
        }
    }

    void anImageThatCannotBeMadeOrWrittenIsAnError() {
        QVERIFY_THROWS_EXCEPTION(std::bad_alloc, app::filledImage({1 << 30, 1 << 30}, Qt::white));
        QVERIFY_THROWS_EXCEPTION(std::bad_alloc, app::pngOf({}));
    }

    void aBoardIsExportedAsTheWindowHasIt() {
        User user({libraryPath("rounds-4")});
        app::Theme::instance().setMode(app::Theme::Light);
        user.click("viewBoard");
        // Of the endings that win more than a third, only one image is drawn in full.
        const QColor good = app::Colors::light().good;
        QList<QPointF> middles;
        // The two answers to the first message are mirror images.
        while (middles.size() < 2) {
            const Analysis& analysis = *user.document().analysis();
            const LineOfPlay line = user.document().line().atDepth(1);
            user.document().select(
                middles.isEmpty() ? line
                                  : line.beside(analysis, line.turns()[0].step.part == 0 ? 1 : -1));
            user.settle();
            middles += middleOf(user.board().grab().toImage(), good,
                                user.board().look().frame.square.toRect());
            const QImage whole = app::figureImage(requestFor(user, 0).figure());
            QVERIFY(QLineF(middleOf(whole, good, squareIn(whole)), middles.back()).length() < 0.05);
        }
        QVERIFY(QLineF(middles[0], middles[1]).length() > 0.1);
    }

    void whatTheWindowShowsHasTheSelectedPlay() {
        User user({samplePath("cyclic.split")});
        user.click("viewBoard");
        user.document().select(user.document().line().atDepth(3));
        user.settle();
        const Spot token = user.board().token();
        for (const int part : {0, 2}) {
            const QImage image = app::figureImage(requestFor(user, part).figure());
            const QRect square = squareIn(image);
            const app::BoardFrame frame{square};
            const double length = app::printResolution / 72.0 * leastPointsPerLength;
            int inked = 0;
            for (int turn = 0; turn < 16; ++turn) {
                const QPointF onRing =
                    frame.map(token) + QLineF::fromPolar(7 * length, turn * 22.5).p2();
                inked += image.pixelColor(onRing.toPoint()) == app::Colors::light().ink ? 1 : 0;
            }
            QCOMPARE(inked > 12, part == 2);
        }
    }

    void aZoomedBoardsSvgIsClippedToItsAxes() {
        if (!app::writesSvg) QSKIP("This build writes no SVG.");
        User user({samplePath("cyclic.split")});
        user.click("viewBoard");
        user.board().zoomBy(4);
        requestFor(user, 2).save(scratchPath("zoomed.svg"));
        QXmlStreamReader svg(
            QByteArray::fromStdString(readFile(scratchPath("zoomed.svg").toStdString())));
        // Whether each open element lies in a clipped group, and its stroke.
        QList<std::pair<bool, QString>> open{{false, ""}};
        int clipped = 0;
        QRectF clip;
        while (!svg.atEnd()) {
            svg.readNext();
            if (svg.isEndElement()) open.removeLast();
            if (!svg.isStartElement()) continue;
            const QXmlStreamAttributes own = svg.attributes();
            open +=
                {open.back().first || own.hasAttribute("clip-path"),
                 own.hasAttribute("stroke") ? own.value("stroke").toString() : open.back().second};
            if (svg.name() == u"polygon" && clip.isNull()) {
                const QStringList corners =
                    own.value("points").toString().replace(',', ' ').split(' ');
                clip.setCoords(corners[0].toDouble(), corners[1].toDouble(), corners[4].toDouble(),
                               corners[5].toDouble());
            }
            if (svg.name() == u"polyline" && open.back().first &&
                open.back().second == app::Colors::light().player(1).name())
                ++clipped;
        }
        QVERIFY2(!svg.hasError(), qPrintable(svg.errorString()));
        QVERIFY(clipped > 0);
        QVERIFY(clip.width() > 200 && std::abs(clip.width() - clip.height()) < 0.1);
    }

    void anImageThatIsTooLargeForPrintSaysItsResolution() {
        User user({libraryPath("three-players")});
        user.press("Ctrl+5, Ctrl+P");
        user.fill("figureWidth", "80");
        choose(user, "figureFormat", 2);
        VERIFY_CONTAINS(user.read("figureRemark"), "too large for 300 dots to the inch");
        choose(user, "figurePart", 1);
        VERIFY_CONTAINS(user.read("figureRemark"), "The image has 300 dots to the inch");
    }

    void allOverSeveralPagesIsEverySplit() {
        constexpr int splits = 300;
        User user({protocolWith(splits)});
        user.click("viewGraph");
        const app::FigureRequest request = requestFor(user, 0);
        int cards = 0;
        for (const Diagram& page :
             GraphPages(request.analysis, request.graph, request.options).pages)
            cards += static_cast<int>(
                std::ranges::count(page.items, Diagram::Kind::Card, &Diagram::Item::kind));
        QCOMPARE(cards, splits);
    }

    void allIsNotOfferedWhereItIsTooMuch() {
        User user({protocolWith(app::FigureRequest::mostSplitsOverPages + 1)});
        user.press("Ctrl+P");
        user.click("figureGraph");
        QTest::keyClick(&user.see("figurePart"), Qt::Key_Up);
        QCOMPARE(user.see<QComboBox>("figurePart").currentText(), "What fits on one page");
        VERIFY_CONTAINS(user.read("figureRemark"), "A graph cannot show all");
    }

    void everyTextFormatIsWritten() {
        User user({samplePath("cyclic.split")});
        int exported = 0;
        for (QAction* action : exportsOf(user).mid(6)) {
            const QString name = QString("export%1").arg(++exported);
            user.answerFileDialog([action] { action->trigger(); }, scratchPath(name));
            QCOMPARE(QDir(scratchPath({})).entryList({name + ".*"}).size(), 1);
        }
        // TikZ and the proof have dialogs of their own, and the slice's values come on top.
        QCOMPARE(exported, sizeOf(exportFormats) - 1);
    }

    void aProofComesAsAFragmentAndWithItsNotesIfAsked() {
        User user({samplePath("cyclic.split")});
        for (const bool isAsked : {false, true}) {
            user.window().findChild<QAction*>("exportProof")->trigger();
            user.settle();
            VERIFY_CONTAINS(user.read("proofKind"), "an argument");
            if (isAsked) user.click("proofFragment");
            if (isAsked) user.click("proofNotes");
            const QString path = scratchPath(isAsked ? "asked.tex" : "plain.tex");
            user.answerFileDialog([&] { user.click("confirm"); }, path);
            const QString proof = app::qs(readFile(path.toStdString()));
            QCOMPARE(proof.contains("documentclass"), !isAsked);
            QCOMPARE(proof.contains("\\note{"), isAsked);
        }
    }

    void aFigureKeepsToItsHeight() {
        User user({libraryPath("rounds-5")});
        user.press("Ctrl+P");
        user.fill("figureHeight", "70");
        for (const char* view : {"figureGraph", "figureBoard", "figureSlice"}) {
            user.click(view);
            const int height = user.read("figureStatus").section(' ', -2, -2).toInt();
            QVERIFY2(height > 40 && height <= 70, qPrintable(user.read("figureStatus")));
        }
    }

    void whateverHasTheStageCanBeAFigure() {
        User user({libraryPath("rounds-4")});
        const auto wordsOfFigure = [&user](const QString& name) {
            user.answerFileDialog([&] { user.click("figureSave"); }, scratchPath(name + ".pdf"));
            return runProgram("pdftotext", {name + ".pdf", "-"}).output.simplified();
        };
        user.press("Ctrl+6, Ctrl+P");
        VERIFY_CONTAINS(wordsOfFigure("board"), "(10/13, 1/2)");
        user.press("Ctrl+7, Ctrl+P");
        VERIFY_CONTAINS(wordsOfFigure("table"), "(13,13,24,24)");
        user.press("Ctrl+9, Ctrl+P");
        QCOMPARE(user.read("figureOther"), "Table");
        user.click("cancel");
        user.press("Ctrl+9, Ctrl+8, Ctrl+P");
        VERIFY_CONTAINS(wordsOfFigure("text"), "title Four rounds");
        user.press("Ctrl+2, F5");
        user.press("Shift+F5, Ctrl+P");
        QCOMPARE(user.read("figureOther"), "Search");
        VERIFY_CONTAINS(user.read("figureRemark"), "No text is smaller");
        user.fill("figureWidth", "120");
        VERIFY_CONTAINS(user.read("figureRemark"), "its text has only 4.7");
        QVERIFY(wordsOfFigure("search").size() > 100);
    }

    void thePreviewIsWhatIsSaved() {
        User user({samplePath("cyclic.split")});
        user.press("Ctrl+P");
        user.fill("figureWidth", "90");
        user.click("figureTitle");
        const QString status = user.read("figureStatus");
        VERIFY_CONTAINS(status, ": 90 × ");
        user.click("figureAfter");
        VERIFY_CONTAINS(user.read("figureStatus"), "Page 2 of");
        user.answerFileDialog([&] { user.click("figureSave"); }, scratchPath("narrow"));
        const QString facts = runProgram("pdfinfo", {"narrow.pdf"}).output.simplified();
        VERIFY_CONTAINS(facts, "Pages: " + status.section(' ', 3, 3).chopped(1));
        VERIFY_CONTAINS(facts, "Page size: 255 x");
        QVERIFY(!runProgram("pdftotext", {"narrow.pdf", "-"}).output.contains("Success"));

        user.press("Ctrl+P");
        QTest::keyClick(&user.see("figurePart"), Qt::Key_Down);
        user.settle();
        QVERIFY(user.read("figureStatus").startsWith("90 × ") && user.all("figureAfter").isEmpty());
        user.click("figureCopy");
        QVERIFY(std::abs(QApplication::clipboard()->image().width() - 90 / 25.4 * 300) < 2);
    }

    void aSupplementChecksItselfAndOverwritesNothing() {
        User user({samplePath("cyclic.split")});
        QAction* action = exportsOf(user)[2];
        user.answerFileDialog([action] { action->trigger(); }, scratchPath("extra"));
        VERIFY_CONTAINS(app::qs(readFile(scratchPath("extra/README.md").toStdString())),
                        isLinux ? "at least 0.334077380" : "at least 449/1344");
        VERIFY_CONTAINS(
            runProgram("python3", {"extra/splitgame-verify", "extra/protocol.split"}).output,
            "at least 0.334077380");
        VERIFY_CONTAINS(runProgram("glpsol", {"--lp", "extra/protocol.lp"}).output, "OPTIMAL");
        QCOMPARE(runProgram("pdflatex", {"-interaction=nonstopmode", "extra/proof.tex"}).status, 0);
        QCOMPARE(QDir(scratchPath("extra")).entryList({"graph.*", "board.*"}).size(), 4);
        const Outcome again =
            runProgram("splitgame", {samplePath("two-bit.split"), "--supplement", "extra"});
        QCOMPARE(again.status, 1);
        VERIFY_CONTAINS(again.errors, "is not empty");
    }
};

SPLITGAME_SUITE(ExportingTest);

}  // namespace splitgame::test

#include "exporting_test.moc"
