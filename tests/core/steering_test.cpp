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
        std::vector<double> seen;
        for (int turn = 0; turn < 8; ++turn) {
            running.search.resume();
            running.search.inspect(
                [&](const Engine& at) { seen.push_back(at.estimate({6, 6, 6, 6}).value); });
            running.search.pause();
        }
        running.search.resume();
        const SearchResult result = running.result.get();
        QVERIFY(!result.cutShort);
        QCOMPARE(seen.size(), 8U);
        // Never below stopping, and never above the ceiling.
        QVERIFY(std::ranges::min(seen) >= 6 && std::ranges::max(seen) < 24 * 0.34);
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

    void noEndGivesLessThanAGlanceCouldHaveShown_data() {
        QTest::addColumn<int>("index");
        int rows = 0;
        for (const char* name :
             {"rays", "one grid", "rounds", "positions", "lattice", "off the lattice"})
            QTest::newRow(name) << rows++;
    }
    void noEndGivesLessThanAGlanceCouldHaveShown() {
        QFETCH(int, index);
        const SearchOptions options = std::array<SearchOptions, 6>{{
            {.iterations = 14},
            {.size = 30},
            {.size = 20, .rounds = 6},
            {.size = 24, .maxPositions = 30},
            {.engine = EngineKind::Lattice, .size = 14, .iterations = 9},
            {.engine = EngineKind::Lattice, .start = {31, 29, 37, 23}, .size = 11, .iterations = 6},
        }}[index];
        std::vector<Rational> shown;
        const SearchResult watched =
            Search(options).run([&](const SearchProgress& /*progress*/, const Engine& at) {
                const Analysis glance(at.propose(Effort::Glance, {}));
                shown.push_back(std::max(glance.successProbability().value,
                                         shown.empty() ? Rational(0) : shown.back()));
            });
        QVERIFY(watched.optimized.analysis->successProbability().value >= shown.back());
        // These runs are not watched, and end by a Stop or by a lack of memory.
        for (std::size_t last = 1; last + 1 < shown.size(); last += 1 + shown.size() / 8) {
            Search search(options);
            std::size_t passes = 0;
            const SearchResult result =
                search.run([&](const SearchProgress& /*progress*/, const Engine& /*at*/) {
                    if (passes++ < last) return;
                    last % 2 == 0 ? search.stop() : throw std::bad_alloc();
                });
            QVERIFY(result.cutShort);
            QCOMPARE(result.ranOutOfMemory, last % 2 == 1);
            QVERIFY2(result.optimized.analysis->successProbability().value >= shown[last],
                     qPrintable(QString::number(last)));
        }
    }

    void aStopInTheSecondGridKeepsThatGridsGain() {
        Search search({});
        const SearchResult result =
            search.run([&](const SearchProgress& progress, const Engine& /*at*/) {
                if (progress.iterations == 40) search.stop();
            });
        QVERIFY(result.optimized.analysis->successProbability().value > 0.33869);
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
