#include <set>

#include "replay/recording.h"
#include "support/plain_search.h"

namespace splitgame::test {

class ReplayTest : public QObject {
    Q_OBJECT

    static SearchOptions lattice(int size, int iterations, int players = 2) {
        return {.engine = EngineKind::Lattice,
                .start = Position::uniform(players),
                .size = size,
                .iterations = iterations};
    }

    /// Returns the last pass.
    static int runToTheEnd(Recording& recording) {
        int last = none;
        recording.run([&](const SearchProgress& /*progress*/) { ++last; });
        return last;
    }

private slots:
    void everyUpdateIsTheEnginesOwn() {
        SearchOptions strict = lattice(8, 4);
        strict.relaxedSplits = false;
        for (const SearchOptions& options : {lattice(9, 9), lattice(4, 3, 3), strict}) {
            const PlainSearch plain(options);
            LatticeEngine engine(options, {});
            while (!engine.pass({}).endsSearch) {
            }
            LatticeReplay replay(engine);
            const LatticeTable& table = plain.table();
            std::array<int, 3> kinds{};
            for (int step = plain.steps(); step >= 0; --step) {
                for (auto place = static_cast<LatticeTable::Place>(step % 3);
                     place < table.place(table.sliceCount(), 0, 0); place += 3) {
                    const Derivation how = replay.derivation(table.pointAt(place), step);
                    QCOMPARE(plain.faultIn(how, step), "");
                    ++kinds[how.kind];
                }
            }
            QVERIFY(std::ranges::min(kinds) > 50);
        }
    }

    void aSliceShowsAllOfItsUpdatesInOrder() {
        const PlainSearch plain(lattice(10, 3));
        Recording recording(lattice(10, 3));
        runToTheEnd(recording);
        const LatticeTable::Point slice{0, 0, 4, 3};
        for (int step = 1; step <= plain.steps(); ++step) {
            std::set<LatticeTable::Point> waiting;
            for (int cell = 0; cell < 11 * 11; ++cell) {
                const LatticeTable::Point point = withAlice(slice, cell % 11, cell / 11);
                if (!plain.has(point, step - 1, plain.value(point, step))) waiting.insert(point);
            }
            QVERIFY(!waiting.empty());
            for (int update = 0, mass = 0; !waiting.empty(); ++update) {
                const LatticeFrame frame =
                    recording.frame({{step, update}, Shading::Change, slice}).lattice.value();
                QCOMPARE(frame.updates, update + sizeOf(waiting));
                QCOMPARE(waiting.erase(frame.shown.point), 1U);
                QVERIFY(std::exchange(mass, massOf(frame.shown.point)) <=
                        massOf(frame.shown.point));
                for (int cell = 0; cell < 11 * 11; ++cell) {
                    const LatticeTable::Point point = withAlice(slice, cell % 11, cell / 11);
                    QVERIFY(plain.has(point, waiting.contains(point) ? step - 1 : step,
                                      frame.slice.cells[cell].value));
                }
            }
        }
    }

    void aValueOpensAsAProtocolThatEarnsIt() {
        Recording recording(lattice(14, 6));
        const int last = runToTheEnd(recording);
        for (const int step : {0, 1, 4, last}) {
            const FrameWish::Probe probe{{7, 7, 6, 4}, step};
            const double value =
                recording.frame({.moment = {step}, .trail = {probe}}).lattice.value().shown.value;
            const AnalysisPtr behind = recording.protocolBehind(probe);
            QCOMPARE(behind->protocol().start.text(), "(7,7,6,4)");
            QVERIFY(behind->valueOf(behind->protocol().start).value >= value - 1e-12);
            QCOMPARE(behind->protocol().splits.empty(), step == 0);
        }
    }

    void theDistanceShrinks() {
        Recording recording(lattice(12, 6));
        const int last = runToTheEnd(recording);
        const auto deepestAt = [&](int step) {
            return recording.frame({{step}, Shading::Distance}).lattice.value().slice.deepest;
        };
        QVERIFY(deepestAt(0) > 3 * deepestAt(2));
        QVERIFY(deepestAt(2) > deepestAt(last));
        QVERIFY(deepestAt(last) > 0);
    }

    void theChainIsTheSearchsOwnAndRisesToTheLimit() {
        const PlainSearch plain(lattice(14, 14));
        Recording recording(lattice(14, 14));
        const Frame frame = recording.frame({{runToTheEnd(recording) + 1}});
        QCOMPARE(frame.act, Act::Chain);
        const Folding& folding = *frame.folding;
        QVERIFY(folding.isSearchsOwn && sizeOf(folding.laps) >= 3);
        double newer = folding.limit;
        for (const Folding::Lap& lap : folding.laps) {
            LatticeTable::Point point{};
            for (int entry = 0; entry < 4; ++entry)
                point[entry] = static_cast<std::uint8_t>(lap.head[entry].get_d());
            QVERIFY(plain.has(point, 2 * lap.iteration - 1, lap.rate * massOf(point)));
            QVERIFY(lap.rate < std::exchange(newer, lap.rate));
            if (&lap == &folding.laps.back()) break;
            QVERIFY(Ray(lap.links.back().to) == Ray(lap.head));
            QVERIFY(std::ranges::any_of(lap.links,
                                        [](const Folding::Link& link) { return link.factor > 1; }));
        }
        QCOMPARE(folding.limit, folding.proposed->valueOf(folding.laps[0].head).value.get_d() /
                                    folding.laps[0].head.mass().get_d());
        QCOMPARE(folding.rateAfter(0), folding.laps[0].rate);
        QVERIFY(folding.rateAfter(1) > folding.rateAfter(0));
        QCOMPARE(folding.rateAfter(100), folding.limit);
        QCOMPARE(std::ranges::count(folding.isUsed, true), frame.analysis->summary().splits);
        QVERIFY(sizeOf(folding.isUsed) > frame.analysis->summary().splits);
    }

    void aCycleCutOpenHasItsUnrolledValues() {
        const AnalysisPtr cyclic = analyse(sample("cyclic.split"));
        const Folding folding = foldingOf(cyclic, nullptr);
        QVERIFY(!folding.isSearchsOwn);
        const Position& head = folding.laps[0].head;
        QCOMPARE(folding.laps.back().rate, Rational(head.stopPayoff() / head.mass()).get_d());
        for (int lap = 1; lap < sizeOf(folding.laps); ++lap) {
            const double gap = folding.limit - folding.laps[lap].rate;
            QVERIFY(std::abs(folding.limit - folding.laps[lap - 1].rate - folding.returning * gap) <
                    1e-14);
            QVERIFY(Ray(folding.laps[lap - 1].links.back().to) == Ray(head));
        }
        QVERIFY(foldingOf(analyse(sample("two-bit.split")), nullptr).laps.empty());
    }

    void aRowsSplitIsItsConcaveEnvelope() {
        Recording recording({.size = 20});
        const int last = runToTheEnd(recording);
        int splits = 0;
        for (const int pass : {1, 2, last}) {
            const RayRows rows = *recording.frame({{pass}}).rays.value().rows;
            for (int q = 1; q < rows.last(); ++q) {
                const auto chord = [&](int left, int p, int right) {
                    const float along =
                        (rows.odds[p] - rows.odds[left]) / (rows.odds[right] - rows.odds[left]);
                    return std::lerp(rows.at(left, q).unsplit, rows.at(right, q).unsplit, along);
                };
                for (int p = 1; p < rows.last(); ++p) {
                    const RayRows::Cell cell = rows.at(p, q);
                    float envelope = cell.unsplit;
                    for (int left = 0; left < p; ++left) {
                        for (int right = p + 1; right <= rows.last(); ++right)
                            envelope = std::max(envelope, chord(left, p, right));
                    }
                    QVERIFY(std::abs(cell.best - envelope) < 2e-5);
                    if (!cell.isSplit()) continue;
                    QVERIFY(cell.left < p && p < cell.right);
                    QVERIFY(std::abs(cell.best - chord(cell.left, p, cell.right)) < 2e-5);
                    ++splits;
                }
            }
        }
        QVERIFY(splits > 100);
    }

    void theRaysStrategyGrowsAndWindsBack() {
        Recording recording({.size = 24});
        const int last = runToTheEnd(recording);
        const auto scoreAt = [&](int tick) {
            return recording.frame({{tick}}).analysis->approximateRate(Graph::start);
        };
        QVERIFY(scoreAt(last) > 0.3382);
        QCOMPARE(scoreAt(0), 0.25);
        QVERIFY(scoreAt(1) > 0.3333);
        QVERIFY(scoreAt(2) < scoreAt(4) && scoreAt(4) < scoreAt(last));
        const Frame end = recording.frame({{last + 5}});
        QVERIFY(end.isLast && end.act == Act::Result);
    }

    void aSearchThatIsStoppedAtOnceHasAnEnd() {
        for (const SearchOptions& options : {lattice(12, 3), SearchOptions()}) {
            Recording recording(options);
            recording.search().stop();
            const int last = runToTheEnd(recording);
            const Frame frame = recording.frame({{last + 1}});
            QCOMPARE(frame.act, Act::Fade);
            QCOMPARE(text(frame.analysis->successProbability().value), "1/4");
        }
    }
};

SPLITGAME_SUITE(ReplayTest);

}  // namespace splitgame::test

#include "replay_test.moc"
