#include "app/user.h"
#include "constructions/constructions.h"
#include "formats/writer.h"
#include "shipped/library.h"
#include "widgets/chart.h"

namespace splitgame::test {

/// The window with more than two players.
class ManyPlayersWindowTest : public QObject {
    Q_OBJECT

    static double scoreOf(User& user) {
        return user.document().analysis()->approximateRate(Graph::start);
    }

private slots:
    void sixteenPlayersLeaveRoomForTheEditor() {
        User user({writeScratch("vote.split", writeProtocol(vote(16)))});
        user.window().resize(1280, 720);
        user.press("Ctrl+1, Ctrl+5");
        for (const Diagram::Item& item : user.view().scene()->diagram.items)
            QVERIFY(item.box.height < 60);
        VERIFY_CONTAINS(user.see("selectedCard").toolTip(), "Ray: ");
        QVERIFY(!user.see("chanceIfNothing").visibleRegion().isEmpty());
        QCOMPARE(user.all("speaker").size(), 16);
    }

    void finishingSevenPlayersBeatsDroppingOut() {
        User user;
        user.press("Ctrl+N");
        user.fill("newPlayers", "7");
        user.click("confirm");
        user.click("suggest");
        QVERIFY(!user.all("suggestion").isEmpty() &&
                user.read("hintStatus").startsWith("Good splits"));
        user.click("finish");
        QVERIFY(scoreOf(user) > 0.54);
    }

    void tuningThreePlayersGainsAndCanBeUndone() {
        User user({writeScratch("three.split",
                                writeProtocol(libraryEntry("three-players").load()->protocol()))});
        user.press("Ctrl+1");
        const double before = scoreOf(user);
        user.click("tune");
        QVERIFY(scoreOf(user) > before + 1e-4);
        user.press("Ctrl+Z");
        QCOMPARE(scoreOf(user), before);
    }

    void theSearchFormRunsTheLevelsForACrowd() {
        User user;
        user.press("Ctrl+2");
        user.click("searchSettings");
        QTest::keyClick(&user.see("searchStart"), Qt::Key_7);
        user.fill("searchSize", "2");
        user.click("paceFull");
        user.click("searchStartButton");
        QTRY_VERIFY_WITH_TIMEOUT(scoreOf(user) > 0.534, 60'000);
        VERIFY_CONTAINS(user.document().name(), "Level search, 7 players");
    }

    void boundsShowsEveryNumberOfPlayers() {
        User user;
        user.press("Ctrl+3");
        user.click("sectionBounds");
        user.click("boundsPlayers");
        const app::Plot& plot = user.see<app::Chart>("playersChart").plot();
        QCOMPARE(plot.series[0].points.size(), 15);
        QCOMPARE(plot.series[0].points[1], QPointF(3, 0.5));
        QVERIFY(plot.series[1].points.back().y() > plot.levels[0].value);
    }
};

SPLITGAME_SUITE(ManyPlayersWindowTest);

}  // namespace splitgame::test

#include "many_players_window_test.moc"
