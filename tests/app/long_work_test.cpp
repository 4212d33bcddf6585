#include <QProgressBar>

#include "app/user.h"
#include "document/bounds_query.h"
#include "formats/writer.h"
#include "search/rays/ray_engine.h"
#include "search/search.h"

namespace splitgame::test {

/// Work that takes longer than a moment, and what the window says of its results.
class LongWorkTest : public QObject {
    Q_OBJECT

    static Rational scoreShown(User& user) {
        return user.workspace().analysis().successProbability().value;
    }
    static void waitUntil(const std::function<bool()>& isSo) {
        QVERIFY(QTest::qWaitFor(isSo, 900'000));
    }

private slots:
    void cancellingTuneKeepsWhatItHasGained() {
        const AnalysisPtr found = Search({.size = 20}).run().optimized.analysis;
        User user({writeScratch("found.split", writeProtocol(found->protocol()))});
        const Rational before = scoreShown(user);
        user.waitsForJobs = false;
        user.press("Ctrl+T");
        waitUntil([&] { return user.see<QProgressBar>("noticeProgress").value() >= 40; });
        user.waitsForJobs = true;
        user.click("noticeAction");
        VERIFY_CONTAINS(user.read("notice"), "Stopped early. Tuning gains");
        QVERIFY(scoreShown(user) > before);
        QVERIFY(user.all("noticeProgress").isEmpty());
    }

    void simplifyTakesASizeAndOffersAFreshSearch() {
        User user({samplePath("cyclic.split")});
        const Protocol original = user.document().protocol();
        user.press("Alt+S");
        user.fill("wantedPositions", "10");
        user.click("simplifyToSize");
        const Rational shrunk = scoreShown(user);
        QVERIFY(user.workspace().analysis().summary().positions <= 10);
        QVERIFY(user.document().protocol().title.starts_with("Shrunk from"));
        VERIFY_CONTAINS(user.read("simplifyOffer"), "A fresh search does better");
        user.click("simplifyOther");
        QVERIFY(scoreShown(user) > shrunk && user.workspace().analysis().summary().positions <= 10);
        QCOMPARE(user.read("simplifyOther"), "Use the shrunk one");
        user.press("Ctrl+Z");
        QVERIFY(user.document().protocol() == original);
        QVERIFY(user.all("simplifyOffer").isEmpty());
    }

    void aProtocolThatBeatsTheBestKnownIsToldSo() {
        const Position start{5, 4, 4, 6};
        // One grid more than the search behind the best known value takes.
        RayEngine engine({.start = start, .seconds = 4}, false);
        while (!engine.pass({}).endsSearch) {
        }
        const AnalysisPtr found = analyse(engine.propose(Effort::Best, {}));
        User user({writeScratch("better.split", writeProtocol(found->protocol()))});
        app::BoundsQuery::rest = {};
        user.press("Alt+B");
        waitUntil([&] { return user.read("standing").contains("best known"); });
        VERIFY_CONTAINS(user.read("standing"), "better than the best known by");
        user.press("Ctrl+1");
        QCOMPARE(user.read("positionStatus"), "✓ beats the best known");
    }

    void aSimplifiedProtocolNeverLandsInAnotherTab() {
        User user({samplePath("two-bit.split"), samplePath("cyclic.split")});
        user.press("Alt+S");
        user.waitsForJobs = false;
        user.fill("wantedPositions", "6");
        user.click("simplifyToSize");
        user.press("Ctrl+1, Ctrl+PgUp");
        const Protocol other = sample("two-bit.split");
        user.waitsForJobs = true;
        user.settle();
        QVERIFY(user.document().protocol() == other);
    }

    void aListThatMayHaveDecimalCommasOpensWithAWarning() {
        User user({samplePath("faults/decimal-commas.split")});
        VERIFY_CONTAINS(user.read("notice"), "decimal comma");
    }
};

SPLITGAME_SUITE(LongWorkTest);

}  // namespace splitgame::test

#include "long_work_test.moc"
