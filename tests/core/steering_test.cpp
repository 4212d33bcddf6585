#include <future>
#include <semaphore>

#include "search/search.h"
#include "support/suite.h"

namespace splitgame::test {

/// Starting, pausing and cancelling from another thread. Also runs under ThreadSanitizer.
class SteeringTest : public QObject {
    Q_OBJECT

    struct Running {
        explicit Running(EngineKind engine)
            : search({.engine = engine, .size = engine == EngineKind::Lattice ? 12 : 24}) {
            search.pause();
            result = std::async(std::launch::async, [this] {
                return search.run([this](const SearchProgress& /*progress*/,
                                         const Engine& /*engine*/) { reports.release(); });
            });
            reports.acquire();
        }
        ~Running() { search.abandon(); }

        Search search;
        std::counting_semaphore<> reports{0};
        std::future<SearchResult> result;
    };

    static void addEngines() {
        QTest::addColumn<bool>("rays");
        QTest::newRow("lattice") << false;
        QTest::newRow("rays") << true;
    }
    static EngineKind engine() {
        QFETCH(bool, rays);
        return rays ? EngineKind::Rays : EngineKind::Lattice;
    }

private slots:
    void stepsRunOnePassEach_data() { addEngines(); }
    void stepsRunOnePassEach() {
        Running running(engine());
        for (int pass = 0; pass < 4; ++pass) {
            running.search.step();
            running.reports.acquire();
        }
        QVERIFY(!running.reports.try_acquire_for(std::chrono::milliseconds(100)));
        running.search.stop();
        const SearchResult result = running.result.get();
        QVERIFY(result.cutShort);
        QCOMPARE(result.iterations, engine() == EngineKind::Rays ? 4 : 2);
        QVERIFY(result.optimized.analysis->successProbability().value >= Rational(1, 3));
    }

    void pausingChangesNoResult_data() { addEngines(); }
    void pausingChangesNoResult() {
        Running running(engine());
        double lastSeen = 0;
        for (int turn = 0; turn < 8; ++turn) {
            running.search.resume();
            running.search.inspect(
                [&](const Engine& at) { lastSeen = at.estimate({6, 6, 6, 6}).value; });
            running.search.pause();
        }
        running.search.resume();
        const SearchResult result = running.result.get();
        QVERIFY(!result.cutShort && lastSeen < 24 * 0.34);
        QVERIFY(result.optimized.analysis->protocol() ==
                Search(running.search.options()).run().optimized.analysis->protocol());
    }

    void stoppingInMidPassLeavesATrueResult_data() { addEngines(); }
    void stoppingInMidPassLeavesATrueResult() {
        for (int passes = 0; passes < 6; ++passes) {
            Running running(engine());
            running.search.resume();
            for (int pass = 0; pass < passes; ++pass) running.reports.acquire();
            running.search.stop();
            QVERIFY(running.result.get().optimized.analysis->successProbability().value >=
                    (passes > 2 ? Rational(1, 3) : Rational(1, 4)));
        }
    }

    void stoppingBeforeTheStartGivesSilence() {
        Search search({.engine = EngineKind::Lattice, .size = 20});
        search.stop();
        QCOMPARE(text(search.run().optimized.analysis->successProbability().value), "1/4");
    }

    void abandoningThrows_data() { addEngines(); }
    void abandoningThrows() {
        Running running(engine());
        running.search.step();
        running.reports.acquire();
        running.search.abandon();
        QVERIFY_THROWS_EXCEPTION(Cancelled, running.result.get());
    }
};

SPLITGAME_SUITE(SteeringTest);

}  // namespace splitgame::test

#include "steering_test.moc"
