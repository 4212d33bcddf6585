#include <QAbstractItemModelTester>
#include <QClipboard>
#include <QHeaderView>
#include <QTableView>
#include <QTreeWidget>
#include <QXmlStreamReader>

#include "app/user.h"
#include "formats/writer.h"
#include "support/files.h"
#include "support/size.h"
#include "views/positions_model.h"
#include "widgets/chart.h"

namespace splitgame::test {

class InspectingTest : public QObject {
    Q_OBJECT

    static std::vector<Box> boxesOf(User& user) {
        std::vector<Box> boxes;
        for (const Diagram::Item& item : user.view().scene()->diagram.items)
            boxes.push_back(item.box);
        return boxes;
    }

    static void clickRow(User& user, const char* id, const QModelIndex& index) {
        auto& list = user.see<QAbstractItemView>(id);
        user.clickAt(*list.viewport(), list.visualRect(index).center());
    }

private slots:
    void aBigGraphOpensAtItsHeaviestPart() {
        User user({libraryPath("best")});
        user.press("Ctrl+5");
        const std::size_t opening = boxesOf(user).size();
        QVERIFY(opening < 60);
        QVERIFY(user.all("turn").size() >= 2);
        user.turnWheel(user.see("detail"), 4);
        QVERIFY(boxesOf(user).size() > 3 * opening);
        QVERIFY(user.view().visibleArea().contains(user.view().scene()->bounds()));
        user.turnWheel(user.view(), 6);
        const QTransform before = user.view().camera();
        user.clickAt(user.see("minimap"), {12, 40});
        QVERIFY(user.view().camera() != before);
    }

    void foldingAndUnfoldingGivesAFreshLayout() {
        for (const QString& file : {samplePath("cyclic.split"), libraryPath("best")}) {
            User user({file});
            user.press("Ctrl+5");
            const std::vector<Box> fresh = boxesOf(user);
            user.press("Down, F");
            QVERIFY(boxesOf(user).size() < fresh.size());
            user.press("F");
            QVERIFY(boxesOf(user) == fresh);
        }
    }

    void twoViewsShareTheStage() {
        User user;
        const int width = user.view().width();
        user.click("viewBoth");
        QVERIFY(std::abs(user.view().width() - width / 2) < 3 && !user.all("board").isEmpty());
        user.click("viewTable");
        QVERIFY(!user.all("graph").isEmpty() && !user.all("positions").isEmpty() &&
                user.all("board").isEmpty());
        user.click("viewGraph");
        user.click("viewBoth");
        QCOMPARE(user.view().width(), width);
    }

    void pansAndZooms() {
        User user({samplePath("cyclic.split")});
        const QPoint start = user.placeOf({12, 12, 12, 12});
        QTest::mousePress(&user.view(), Qt::LeftButton, {}, {20, 20});
        QTest::mouseMove(&user.view(), {70, 50});
        QTest::mouseRelease(&user.view(), Qt::LeftButton, {}, {70, 50});
        QCOMPARE(user.placeOf({12, 12, 12, 12}), start + QPoint(50, 30));
        const double zoom = user.view().camera().m11();
        user.turnWheel(user.view(), 2);
        QVERIFY(user.view().camera().m11() > zoom);
        user.click("zoomFit");
        QCOMPARE(user.placeOf({12, 12, 12, 12}), start);
    }

    void theTableFindsSortsAndFollows() {
        User user({samplePath("cyclic.split")});
        user.press("Ctrl+F");
        user.type("2 3 3.5 3.5");
        user.press("Return");
        QCOMPARE(user.read("protocolEarns"), "225/28");
        auto& table = user.see<QTableView>("positions");
        QCOMPARE(table.currentIndex().data().toString(), "(7,7,6,4)");
        const QAbstractItemModelTester tester(table.model());
        user.clickAt(*table.horizontalHeader()->viewport(),
                     QPoint(table.columnViewportPosition(app::PositionsModel::Stopping) + 20, 5));
        std::vector<Rational> shown;
        for (int row = 0; row < table.model()->rowCount(); ++row)
            shown.push_back(readNumber(table.model()
                                           ->index(row, app::PositionsModel::Stopping)
                                           .data()
                                           .toString()
                                           .toStdString()));
        QVERIFY(shown.front() != shown.back());
        QVERIFY(std::ranges::is_sorted(shown) || std::ranges::is_sorted(shown, std::greater()));
        table.scrollToTop();
        clickRow(user, "positions", table.model()->index(0, 0));
        QCOMPARE(user.document().selection().text(),
                 table.model()->index(0, 0).data().toString().toStdString());
    }

    void aDeepPositionIsShownWithItsNeighbours() {
        User user({libraryPath("best")});
        user.press("Ctrl+5");
        const Graph& graph = user.workspace().analysis().graph();
        user.press("Ctrl+F");
        user.type(app::qs(graph.position(graph.size() / 2).text()));
        user.press("Return");
        user.press("Ctrl+5");
        QVERIFY(user.document().line().depth() > 5);
        QVERIFY(user.view().rect().contains(user.placeOfItem(user.view().selectedItem())));
        user.press("N");
        QVERIFY(user.view().scene()->diagram.items[0].node != Graph::start);
        QVERIFY(user.view().scene()->diagram.items[user.view().selectedItem()].position ==
                user.document().selection());
        user.click("showWhole");
        QVERIFY(!user.document().state().outline->centre);
        user.press("Home");
        QCOMPARE(user.view().scene()->diagram.items[0].node, Graph::start);
    }

    void aCycleIsShownAloneAndUnrolled() {
        User user({samplePath("cyclic.split")});
        user.press("Alt+C");
        const QAbstractItemModel& model = *user.see<QTreeWidget>("cycles").model();
        QCOMPARE(model.index(0, 1).data().toString(), "2/9");
        clickRow(user, "cycles", model.index(0, 0));
        const auto cards = [&] {
            return std::ranges::count(user.view().scene()->diagram.items, Diagram::Kind::Card,
                                      &Diagram::Item::kind);
        };
        QCOMPARE(cards(), 4);
        user.turnWheel(user.see("laps"), 3);
        QCOMPARE(cards(), 9);
        QCOMPARE(48 * user.see<app::Chart>("unrollChart").plot().series[0].points[1].y(),
                 449.0 / 28 - 57.0 / 28 * 2 / 9);
    }

    void aPlayHasOneMeanLength() {
        User user({samplePath("cyclic.split")});
        user.press("Alt+L");
        VERIFY_CONTAINS(user.read("summary"), "4.13 rounds on average");
        VERIFY_CONTAINS(user.read("playLength"), "4.13 messages on average");
    }

    void aLoopIsDrawnOnTheBoardAndUnrolledInTheGraph() {
        User user({samplePath("cyclic.split")});
        user.press("Alt+C, Ctrl+6");
        QVERIFY(user.board().scene()->lap.empty());
        const QAbstractItemModel& model = *user.see<QTreeWidget>("cycles").model();
        clickRow(user, "cycles", model.index(0, 0, model.index(0, 0)));
        const std::vector<Spot> lap = user.board().scene()->lap;
        QCOMPARE(lap.size(), 4U);
        QVERIFY(lap.front() == user.board().token() && lap[1] != lap[0]);
        QVERIFY(std::ranges::any_of(allMirrorImages, [&](MirrorImage image) {
            return distanceBetween(image.of(lap.back()), lap.front()) < 1e-6;
        }));
        VERIFY_CONTAINS(user.board().scene()->legend.text(), "one lap: 1/9 comes back");
        QVERIFY(user.all("graph").isEmpty());
        user.turnWheel(user.see("laps"), 2);
        QCOMPARE(user.all("graph").size(), 1);
    }

    void theTableSortsBySpeaker() {
        User user({samplePath("cyclic.split")});
        user.press("Ctrl+7");
        auto& table = user.see<QTableView>("positions");
        user.clickAt(*table.horizontalHeader()->viewport(),
                     QPoint(table.columnViewportPosition(app::PositionsModel::Speaker) + 20, 5));
        QStringList runs;
        for (int row = 0; row < table.model()->rowCount(); ++row) {
            const QString speaker = table.model()
                                        ->index(row, app::PositionsModel::Speaker)
                                        .data()
                                        .toString()
                                        .section(' ', 0, 0);
            if ((speaker == "Alice" || speaker == "Bob") &&
                (runs.isEmpty() || runs.back() != speaker))
                runs += speaker;
        }
        QCOMPARE(runs.size(), 2);
    }

    void thePayoffEndsAtTheScoreAndCompareShowsBothScores() {
        User user({samplePath("two-bit.split")});
        user.press("Alt+L");
        QCOMPARE(user.see<app::Chart>("payoffChart").plot().series[0].points.back(),
                 QPointF(2, 1.0 / 3));
        user.window().open(samplePath("cyclic.split"));
        user.press("Alt+W");
        QCOMPARE(user.see<QLabel>("compareThis", 1).text(), "≥ 0.3340773");
        QCOMPARE(user.see<QLabel>("compareOther", 1).text(), "≥ 0.3333333");
    }

    void boundsAreListedAndPolynomialsTried() {
        User user;
        user.press("Alt+B");
        VERIFY_CONTAINS(user.read("standing"),
                        "≈ 0.089 below the best known, and ≈ 0.089 below the ceiling");
        QCOMPARE(user.all("pastBound").size(), 9);
        QVERIFY(user.all("otherGame").isEmpty());
        QCOMPARE(user.see("pastBound", 3).accessibleName(), "now 0.3387974");
        user.click("boundsPolynomial");
        user.fill("polynomial", "1/2 + abcd");
        user.press("Return");
        VERIFY_CONTAINS(user.read("polynomialVerdict"),
                        app::qs(user.document().protocol().splits.at(0).partsText()));
    }

    void figuresNeedNoDisplayAndKeepTextPlain() {
        if (!isLinux) QSKIP("Only Linux can be without a display.");
        Protocol protocol = sample("cyclic.split");
        protocol.title = "=<b>\"x\" & \\ % */ \uFFFF";
        const QString file = writeScratch("figure.split", writeProtocol(protocol));
        const auto withoutDisplay = [](const QStringList& arguments) {
            return runProgram("env", QStringList{"-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-u",
                                                 "QT_QPA_PLATFORM", programPath("splitgame")} +
                                         arguments);
        };
        for (const char* name : {"f.svg", "f.pdf", "f.png"}) {
            QCOMPARE(withoutDisplay({file, "--export", name}).status, 0);
            VERIFY_CONTAINS(
                errorOf([&] { readProtocol(readFile(scratchPath(name).toStdString())); }),
                "not a protocol");
        }
        QXmlStreamReader svg(
            QByteArray::fromStdString(readFile(scratchPath("f.svg").toStdString())));
        svg.readNextStartElement();
        VERIFY_CONTAINS(svg.readElementText(QXmlStreamReader::IncludeChildElements),
                        app::qs(protocol.title).chopped(1));
        QVERIFY(!svg.hasError());
        VERIFY_CONTAINS(runProgram("pdftotext", {"f.pdf", "-"}).output.remove(' '),
                        "=<b>\"x\"&\\%*/");
        QVERIFY(QImage(scratchPath("f.png")).allGray());
        QCOMPARE(withoutDisplay({file, "--export", "f.doc"}).status, 2);
        const Outcome lost = withoutDisplay({file});
        QCOMPARE(lost.status, 1);
        VERIFY_CONTAINS(lost.errors, "no display");
    }
};

SPLITGAME_SUITE(InspectingTest);

}  // namespace splitgame::test

#include "inspecting_test.moc"
