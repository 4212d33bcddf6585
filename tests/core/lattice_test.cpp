#include <hwy/targets.h>
#include <set>

#include "formats/writer.h"
#include "search/lattice/lattice_engine.h"
#include "search/search.h"
#include "support/suite.h"

namespace splitgame::test {

class LatticeTest : public QObject {
    Q_OBJECT

    static SearchOptions lattice(int size, int players = 2) {
        return {.engine = EngineKind::Lattice, .start = Position::uniform(players), .size = size};
    }

    /// The largest difference from the reference, over the whole table after every pass.
    static double distanceFromReference(SearchOptions options, int passes) {
        LatticeEngine fast(options, {});
        options.reference = true;
        LatticeEngine plain(options, {});
        double largest = 0;
        for (int pass = 0; pass < passes; ++pass) {
            const bool ended = fast.pass({}).endsSearch;
            plain.pass({});
            for (LatticeTable::Place place = 0;
                 place < fast.table().place(fast.table().sliceCount(), 0, 0); ++place) {
                largest = std::max(largest, std::abs(fast.table()[place] - plain.table()[place]));
            }
            if (ended) break;
        }
        return largest;
    }

    /// What an update gives, from the table before its pass for a scaling and after it for a split.
    static double worthOf(const Update& update, const LatticeTable& table,
                          const std::vector<double>& before) {
        if (update.isScaling())
            return before[table.place(multipleOf(table, update))] / update.share.top;
        const auto parts = partsOf(table, update);
        return table[table.place(parts[0])] + table[table.place(parts[1])];
    }

private slots:
    void eachSizeReachesItsKnownValue_data() {
        QTest::addColumn<int>("players");
        QTest::addColumn<int>("size");
        QTest::addColumn<int>("iterations");
        QTest::addColumn<double>("value");
        const auto add = [](int players, int size, int iterations, double value) {
            QTest::addRow("%d players, T=%d, %d iterations", players, size, iterations)
                << players << size << iterations << value;
        };
        add(2, 3, 0, 1.0 / 3);
        add(2, 7, 0, 1.0 / 3);
        add(2, 8, 0, 0.3336538462);
        add(2, 10, 20, 0.3366012820);
        add(2, 10, 0, 0.3366013072);
        add(2, 12, 0, 0.3368055556);
        add(2, 15, 1, 0.3333333333);
        add(2, 15, 2, 0.3347222222);
        add(2, 15, 5, 0.3367037037);
        add(2, 15, 20, 0.3371144230);
        add(2, 15, 0, 0.3371241958);
        add(2, 20, 20, 0.3376864886);
        add(3, 4, 0, 0.4216579861);
        add(3, 6, 0, 0.4311829832);
        add(4, 4, 0, 0.4726882208);
    }

    void eachSizeReachesItsKnownValue() {
        QFETCH(int, players);
        QFETCH(int, size);
        QFETCH(int, iterations);
        QFETCH(double, value);
        SearchOptions options = lattice(size, players);
        if (iterations > 0) options.iterations = iterations;
        const SearchResult result = Search(options).run();
        QVERIFY2(std::abs(result.searchValue - value) < 6e-11,
                 qPrintable(QString::number(result.searchValue, 'f', 12)));
        QVERIFY(result.optimized.analysis->successProbability().value >=
                result.searchValue - 1e-12);
    }

    void aPositionWithNoMassGetsNoSplits() {
        Search search(lattice(5));
        search.run();
        bool isEmpty = false;
        search.inspect([&](const Engine& engine) {
            isEmpty = engine.proposeFrom({0, 0, 0, 0}, {}).splits.empty();
        });
        QVERIFY(isEmpty);
    }

    void theFastFormIsTheReference() {
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            QVERIFY2(distanceFromReference(lattice(11), 30) < 1e-12, hwy::TargetName(target));
        }
        hwy::SetSupportedTargetsForTest(0);
        QVERIFY(distanceFromReference(lattice(17), 12) < 1e-12);
        QVERIFY(distanceFromReference(lattice(4, 3), 20) < 1e-12);
        QVERIFY(distanceFromReference(lattice(2, 4), 10) < 1e-12);
        SearchOptions strict = lattice(12);
        strict.relaxedSplits = false;
        QVERIFY(distanceFromReference(strict, 20) < 1e-12);
    }

    void skippedSharesLoseNothingUpToConvergence() {
        QVERIFY(distanceFromReference(lattice(13), 400) < 1e-12);
        QVERIFY(distanceFromReference(lattice(5, 3), 400) < 1e-12);
    }

    void theSmallestLatticesAreTheReference() {
        for (const int players : {2, 3, 5}) {
            for (const int size : {1, 2})
                QVERIFY(distanceFromReference(lattice(size, players), 10) < 1e-12);
        }
    }

    void theHistoryExplainsEveryChange() {
        for (const SearchOptions& options : {lattice(14), lattice(5, 3)}) {
            LatticeEngine engine(options, {});
            const LatticeTable& table = engine.table();
            const LatticeTable::Place places = table.place(table.sliceCount(), 0, 0);
            for (int step = 1; step <= 10; ++step) {
                const std::vector<double> before(table.data(), table.data() + places);
                engine.pass({});
                for (LatticeTable::Place place = 0; place < places; ++place) {
                    const auto* entry = engine.history().latest(table.pointAt(place), step);
                    const bool recorded = entry != nullptr && entry->lastStep == step;
                    QCOMPARE(recorded, table[place] != before[place]);
                    QVERIFY(!recorded || worthOf(entry->update, table, before) == table[place]);
                }
            }
        }
    }

    void theProcessorChangesNoByte() {
        std::set<std::string> files;
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            SearchOptions options = lattice(19);
            options.iterations = 6;
            files.insert(writeProtocol(Search(options).run().optimized.analysis->protocol()));
        }
        hwy::SetSupportedTargetsForTest(0);
        QCOMPARE(files.size(), 1U);
    }

    void threadsChangeNoByte() {
        const auto fileWith = [](int threads) {
            SearchOptions options = lattice(14);
            options.threads = threads;
            return writeProtocol(Search(options).run().optimized.analysis->protocol());
        };
        QCOMPARE(fileWith(1), fileWith(2));
    }

    void scalingAndRelaxedSplitsContribute() {
        SearchOptions unscaled = lattice(24), strict = lattice(20);
        unscaled.scalingStep = false;
        strict.relaxedSplits = false;
        QCOMPARE(Search(unscaled).run().searchValue, 1.0 / 3);
        QVERIFY(Search(strict).run().searchValue < 0.3377014576 - 1e-6);
    }

    void anyStartWorks() {
        SearchOptions options = lattice(14);
        for (const char* start : {"(7,7,6,4)", "(7.01,7,6.001,4)"}) {
            options.start = readPosition(start);
            const AnalysisPtr found = Search(options).run().optimized.analysis;
            QVERIFY(found->protocol().start == options.start);
            QVERIFY(found->valueOf(options.start).value >= Rational(225, 28));
        }
    }

    void aSizeThatWillNotFitIsRefused() {
        VERIFY_CONTAINS(errorOf([] { checkSearch(lattice(5000)); }),
                        "the largest size that fits is");
        VERIFY_CONTAINS(errorOf([] { checkSearch(lattice(20, 16)); }), "would not fit");
        VERIFY_CONTAINS(errorOf([] { checkSearch({.size = 2'000'000'000}); }), "would not fit");
    }
};

SPLITGAME_SUITE(LatticeTest);

}  // namespace splitgame::test

#include "lattice_test.moc"
