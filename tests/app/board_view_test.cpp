#include <QTreeWidget>

#include "app/user.h"
#include "formats/writer.h"
#include "support/files.h"
#include "support/size.h"
#include "widgets/range_slider.h"
#include "widgets/sheet.h"

namespace splitgame::test {

class BoardViewTest : public QObject {
    Q_OBJECT

    static QImage sharpPicture(User& user) {
        const auto paint = [&] {
            user.board().repaint();
            user.settle();
        };
        paint();
        repeatUntil([&] { return user.board().isSharp(); }, paint);
        return user.board().grab().toImage();
    }
    /// The darkest pixel close by, since a field has gaps.
    static QColor colourAt(User& user, Spot spot) {
        const QImage picture = sharpPicture(user);
        QList<QColor> near;
        for (int pixel = 0; pixel < 9; ++pixel)
            near += picture.pixelColor(user.placeOfSpot(spot).toPoint() +
                                       QPoint(pixel % 3 - 1, pixel / 3 - 1));
        return std::ranges::min(near, {}, &QColor::lightness);
    }
    static bool isBlue(const QColor& colour) { return colour.blue() > colour.red() + 40; }
    static bool isOrange(const QColor& colour) { return colour.red() > colour.blue() + 40; }

    static QString legend(User& user) { return user.see("boardLegend").accessibleDescription(); }
    static QStringList names(User& user, const char* id) {
        QStringList found;
        for (const QWidget* widget : user.all(id)) found += widget->accessibleName();
        return found;
    }
    static QString litPositions(User& user) {
        QStringList found;
        const std::vector<double>& amounts = user.workspace().snapshot()->spotlight->amounts;
        for (NodeId node = 0; node < sizeOf(amounts); ++node) {
            if (amounts[node] > 1e-7)
                found +=
                    app::qs(user.workspace().analysis().graph().position(node).reduced().text());
        }
        return found.join(' ');
    }

private slots:
    void anEvenSuspicionStandsOutOnADarkBoard() {
        const app::BoardSettings settings{app::BoardColouring::Suspicion};
        const app::BoardScene scene(app::BoardContents().completedFor(
                                        analyse(sample("cyclic.split")), settings, nullptr, {}),
                                    settings, nullptr, app::Colors::dark());
        QVERIFY(!scene.legend.scale.isEmpty());
        for (const QColor& shade : scene.legend.scale)
            QVERIFY(qGray(shade.rgb()) > qGray(scene.palette.canvas.rgb()) + 110);
    }

    void aLargeProtocolOpensOnTheBoardInInspect() {
        User user({samplePath("two-bit.split")});
        user.window().open(libraryPath("best"));
        user.settle();
        QVERIFY(user.all("graph").isEmpty() && !user.all("stances").isEmpty());
        user.press("Alt+O");
        QCOMPARE(names(user, "accountRow")[0], "27% of plays end better +0.03002");
        QCOMPARE(names(user, "accountTotal")[0], "This protocol ≈ 0.33880");
        // Each backer has their own colour.
        QVERIFY(isOrange(colourAt(user, {0.45F, 0.8F})) && isBlue(colourAt(user, {0.8F, 0.45F})));
        QCOMPARE(colourAt(user, {0.15F, 0.85F}), app::colors().canvas);
        user.press("Ctrl+PgUp");
        QVERIFY(user.all("board").isEmpty());
        user.press("Ctrl+PgDown, Ctrl+5, Ctrl+PgUp, Ctrl+PgDown");
        QVERIFY(user.all("board").isEmpty());
    }

    void splitsAreSegmentsAndMirrorImagesAreFaint() {
        User user({samplePath("two-numbers.split")});
        user.click("viewBoard");
        const QColor own = colourAt(user, {0.75F, 0.7F}), mirrored = colourAt(user, {0.25F, 0.3F});
        QVERIFY(isOrange(own) && isBlue(colourAt(user, {0.1F, 4.0F / 9})));
        QVERIFY(mirrored.lightness() > own.lightness() + 40 && mirrored != app::colors().canvas);
        user.press("M");
        QVERIFY(colourAt(user, {0.25F, 0.3F}).lightness() < mirrored.lightness() - 30);
        user.press("M");
        QCOMPARE(colourAt(user, {0.25F, 0.3F}), app::colors().canvas);
    }

    void clicksAndKeysWalkOneLineWithTheGraph() {
        User user({samplePath("two-numbers.split")});
        user.click("viewBoth");
        user.clickAt(user.board(), user.placeOfSpot({0.75F, 4.0F / 9}));
        QCOMPARE(user.view().scene()->diagram.items[user.view().selectedItem()].position.text(),
                 "(60,180,285,228)");
        QCOMPARE(
            user.board().hoverText().mid(1, 3).join('|'),
            "Alice at 3/4, Bob at 4/9|Eve suspects Alice 32%, Bob 68%|Round 4: Alice names a bit");
        user.press("Left");
        QCOMPARE(user.document().selection().reduced().text(), "(5,0,5,4)");
        user.press("Backspace, Up, Up");
        QVERIFY(user.board().token() == (Spot{0.75F, 1}));
        // A mirror image that play reaches is selected as it is.
        user.clickAt(user.board(), user.placeOfSpot({5.0F / 9, 0.25F}));
        QVERIFY(distanceBetween(user.board().token(), {5.0F / 9, 0.25F}) < 1e-6);
        // The start and its parts share the middle, and each click gives the next.
        QSet<int> depths;
        for (int click = 0; click < 2; ++click) {
            user.clickAt(user.board(), user.placeOfSpot({}));
            depths += user.document().line().depth();
        }
        QCOMPARE(depths, (QSet{0, 1}));
    }

    void aFieldIsPickedPartedAndZoomed() {
        User user({libraryPath("best")});
        for (const Spot spot : {Spot{0.8F, 0.45F}, Spot{0.2F, 0.3F}, Spot{0.45F, 0.8F}}) {
            user.clickAt(user.board(), user.placeOfSpot(spot));
            QVERIFY(distanceBetween(user.board().token(), spot) < 0.01 &&
                    user.document().line().depth() > 30);
        }
        user.press("Home");
        auto& range = user.see<app::RangeSlider>("boardSuspicion");
        user.drag(range, range.placeOf(0), range.placeOf(0.55F));
        QCOMPARE(user.read("boardSuspicionText"), "Alice suspected 55 to 100%");
        QVERIFY(isOrange(colourAt(user, {0.45F, 0.8F})));
        QCOMPARE(colourAt(user, {0.8F, 0.45F}), app::colors().canvas);

        const QPointF middle = user.board().rect().center(),
                      before = user.board().look().frame.unmap(middle);
        user.turnWheel(user.board(), 10);
        QVERIFY(user.document().viewpoint().board.window.width() < 0.1);
        QVERIFY((user.board().look().frame.unmap(middle) - before).manhattanLength() < 1e-9);
        const QPointF start = user.placeOfSpot({});
        user.drag(user.board(), {60, 30}, {110, 60});
        QVERIFY((user.placeOfSpot({}) - start - QPointF(50, 30)).manhattanLength() < 1e-3);
        user.press("0");
        QCOMPARE(user.document().viewpoint().board.window, QRectF(0, 0, 1, 1));
    }

    void everyColouringDiffersAndHasItsLegend() {
        User user({libraryPath("lattice")});
        user.press("Ctrl+6");
        QList<QImage> pictures;
        QStringList legends;
        for (int colouring = 0; colouring < app::colouringNames().size(); ++colouring) {
            const QImage picture = sharpPicture(user);
            QVERIFY(!pictures.contains(picture));
            pictures += picture;
            legends += legend(user);
            user.press("C");
        }
        for (const char* words :
             {"Alice speaks", "from round 1", "Lost against the best", "from Bob, "})
            VERIFY_CONTAINS(legends.join('\n'), words);
    }

    void playsCrossTheBoard() {
        User user({samplePath("two-numbers.split")});
        user.press("W");
        QCOMPARE(user.read("watchPlay"), "Skip to the end");
        QTRY_VERIFY_WITH_TIMEOUT(user.read("playTally").startsWith("After"), 30'000);
        QVERIFY(user.board().token() == user.board().playShow().plays()[0].spots.back());
        QVERIFY(user.document().line().depth() >= 3 && user.document().line().next() == nullptr);
        user.click("watchPlays");
        user.click("watchPlay");
        VERIFY_CONTAINS(user.read("playTally"),
                        "of 1,000 plays. The score expects 335, give or take 30.");
        QVERIFY(std::abs(user.read("playTally").section(' ', 3, 3).toInt() - 335) < 90);

        user.press("Alt+T");
        for (int step = 0; step < 3; ++step) user.click("talkStep");
        QCOMPARE(user.document().line().depth(), 2);
        QCOMPARE(distanceBetween(user.board().token(), {}), 0.25F);
    }

    void aNarrowBoardMakesRoomForItsKey() {
        User user({samplePath("two-bit.split")});
        user.click("viewBoth");
        QVERIFY(user.all("boardLegend").isEmpty());
        const int whole = user.board().width();
        user.click("boardKey");
        VERIFY_CONTAINS(legend(user), "ending, wins exactly 1/3");
        QVERIFY(user.board().width() < whole - 200);
        user.clickAt(user.board(), {5, 5});
        QCOMPARE(user.all("boardLegend").size(), 1);
        // With no room even so, it lies over the board until that is used.
        user.window().resize(1024, 700);
        user.settle();
        user.clickAt(user.board(), {5, 5});
        QVERIFY(user.all("boardLegend").isEmpty());
    }

    void eachQuestionLightsItsPlaces() {
        User user({samplePath("cyclic.split")});
        user.press("Ctrl+9, Alt+O");
        const QImage plainGraph = user.view().grab().toImage();
        user.click("accountRow", 2);
        // The second is the split that trims an ending, whose own card wins exactly 1/3.
        QCOMPARE(litPositions(user), "(4,5,4,0) (5,4,1,3)");
        QCOMPARE(user.board().scene()->halos.size(), 2);
        user.press("Alt+C");
        QVERIFY(user.view().grab().toImage() != plainGraph);
        QCOMPARE(user.board().scene()->halos.size(), 4);
        QCOMPARE(user.see<QTreeWidget>("cycles").topLevelItem(0)->text(2), "44");
        user.press("Alt+P");
        QCOMPARE(names(user, "lossFrom")[0], "Better play might reach ≈ 0.338797");
        user.click("lossPlace");
        QCOMPARE(user.document().selection().text(), "(5,5,6,8)");
        user.click("lossToCeiling");
        QCOMPARE(names(user, "lossFrom")[0], "The ceiling ≈ 0.339354");
        user.press("Ctrl+1");
        QVERIFY(!user.workspace().snapshot()->spotlight && user.board().scene()->halos.empty());
        user.press("Ctrl+3");
        QVERIFY(!user.board().scene()->halos.empty());
    }

    void compareLaysOneOverTheOther() {
        User user({samplePath("two-numbers.split")});
        user.window().open(samplePath("two-bit.split"));
        user.settle();
        user.press("Alt+W");
        QCOMPARE(user.board().scene()->layers.size(), 2);
        QVERIFY(colourAt(user, {0.75F, 0.7F}) != app::colors().canvas);
        QCOMPARE(user.see<QLabel>("compareOther", 1).text(), "≥ 0.3352144");
        user.press("Alt+O");
        QCOMPARE(colourAt(user, {0.75F, 0.7F}), app::colors().canvas);
    }

    void aSearchOffersToMakeItsResultSmaller() {
        User user;
        user.press("Ctrl+2");
        user.click("searchSettings");
        user.fill("searchSize", "30");
        user.click("searchStartButton");
        user.click("searchFound");
        const int marks = sizeOf(user.board().scene()->board().marks());
        QVERIFY(marks > 100);
        user.click("searchSmaller");
        user.turnWheel(user.see("simplify"), -7);
        QVERIFY(sizeOf(user.board().scene()->board().marks()) < marks / 4);
        QVERIFY(user.workspace().analysis().approximateRate(Graph::start) > 0.337);
    }

    void theBoardExports() {
        if (!app::writesSvg) QSKIP("This build writes no SVG.");
        Protocol protocol = sample("cyclic.split");
        protocol.title = "<b>&";
        const QString small = writeScratch("small.split", writeProtocol(protocol));
        const auto svgOf = [](const QString& file) {
            if (runProgram("splitgame", {file, "--export", "board.svg", "--view", "board"})
                    .status != 0)
                return QString();
            return app::qs(readFile(scratchPath("board.svg").toStdString()));
        };
        const QString lines = svgOf(small), field = svgOf(libraryPath("best"));
        VERIFY_CONTAINS(lines, "&lt;b&gt;&amp;");
        QVERIFY(lines.contains("If Alice holds") && !lines.contains("<image"));
        QVERIFY(field.count("<image") == 1 && field.size() < 4'000'000);
        QCOMPARE(runProgram("splitgame", {small, "--export", "b.svg", "--view", "map"}).status, 2);

        User user({small});
        user.press("Ctrl+6");
        user.press("Ctrl+P");
        user.answerFileDialog([&] { user.click("figureSave"); }, scratchPath("shown.pdf"));
        VERIFY_CONTAINS(runProgram("pdftotext", {"shown.pdf", "-"}).output.remove(' '),
                        "movesideways");
    }
};

SPLITGAME_SUITE(BoardViewTest);

}  // namespace splitgame::test

#include "board_view_test.moc"
