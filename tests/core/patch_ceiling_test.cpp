#include <set>

#include "ceiling/patch_check.h"
#include "ceiling/patch_search.h"
#include "formats/ceiling_file.h"
#include "game/known_values.h"
#include "shipped/library.h"
#include "support/files.h"
#include "support/random_play.h"
#include "support/resources.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

/// Version 2 of the ceiling, under both checkers.
class PatchCeilingTest : public QObject {
    Q_OBJECT

    static constexpr int square = PatchCeiling::Square, triangle = PatchCeiling::Triangle;
    FoundPatchCeiling found_;

    /// Changes a coefficient and its mirror image.
    static void add(PatchCeiling& ceiling, int patch, std::array<int, 3> at,
                    const Rational& amount) {
        const auto [i, j, k] = at;
        const int mirroredZ = ceiling.count(patch, 2) - 1 - k;
        for (const int index :
             std::set{ceiling.index(patch, i, j, k),
                      patch == square
                          ? ceiling.index(patch, j, i, mirroredZ)
                          : ceiling.index(patch, ceiling.count(patch, 0) - 1 - i, j, mirroredZ)})
            ceiling.coefficients[patch][index] += amount;
    }

    void bothRefuse(const std::function<void(PatchCeiling&)>& spoil, const char* ours,
                    const char* theirs) const {
        PatchCeiling ceiling = found_.ceiling;
        spoil(ceiling);
        VERIFY_CONTAINS(errorOf([&] { provePatchCeiling(ceiling); }), ours);
        const Outcome outcome = runProgram(
            "splitgame-verify", {writeScratch("spoiled.json", writePatchCeiling(ceiling))});
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.errors, theirs);
    }

    static PatchFunction shipped() {
        return PatchFunction(
            std::get<PatchCeiling>(readAnyCeiling(readFile(resourcePath("ceiling.json")))));
    }

    /// On a seam, at the tip, on the border of the known positions, near an end of z, or anywhere.
    static Position awkwardPosition(RandomPlay& play) {
        std::vector<Rational> x = play.position(2, 60).entries();
        for (Rational& entry : x) entry += 1;
        const int kind = play.below(6);
        if (kind <= 1) x[2] = x[0];
        if (kind == 1) x[3] = x[1];
        if (kind == 2) x = {x[0], x[1], x[0] + x[2], x[1] * (x[0] + x[2]) / x[2]};
        if (kind == 3) x = {x[0], x[1] / 8192, x[2], x[3] / 8192};
        return Position(x).mirrored(play.symmetry(2));
    }

private slots:
    void initTestCase() { found_ = searchPatchCeiling({.cells = 4}); }

    void bothCheckersProveWhatIsFound() {
        QVERIFY(found_.bound < 0.347 && !found_.cutShort);
        const std::string file = writePatchCeiling(found_.ceiling);
        QCOMPARE(text(proveAnyCeiling(readAnyCeiling(file))), text(found_.bound));
        VERIFY_CONTAINS(runProgram("splitgame-verify", {writeScratch("found.json", file)}).output,
                        decimal(found_.bound, 12, Rounding::Up).c_str());
        VERIFY_CONTAINS(errorOf([&] { readCeiling(file); }), "version 2");
    }

    void eachConditionIsTested() {
        const Rational little(1, 100), trace(1, 1'000'000'000);
        const int lastGap = found_.ceiling.count(square, 0) - 1;
        using C = PatchCeiling;
        bothRefuse([](C& c) { std::swap(c.knotsGap[4], c.knotsGap[5]); }, "must rise",
                   "out of order");
        bothRefuse([](C& c) { c.knotsGap[4] = c.knotsGap[6] = c.knotsGap[5]; }, "only twice",
                   "too often");
        bothRefuse([&](C& c) { c.knotsZ[4] += trace; }, "symmetric about", "not symmetric");
        bothRefuse([&](C& c) { c.knotsF[4] += trace; }, "symmetric about", "not symmetric");
        bothRefuse([](C& c) { c.coefficients[triangle].pop_back(); }, "coefficients",
                   "number of coefficients");
        bothRefuse([&](C& c) { c.coefficients[square][c.index(square, 2, 3, 3)] += trace; },
                   "square is not symmetric", "symmetric in the bit");
        bothRefuse([&](C& c) { c.coefficients[triangle][c.index(triangle, 2, 3, 3)] += trace; },
                   "triangle is not symmetric", "symmetric in the bit");
        bothRefuse([&](C& c) { add(c, triangle, {2, 0, 3}, trace); }, "tip", "tip");
        bothRefuse([&](C& c) { add(c, triangle, {0, 2, 3}, trace); }, "differ at their seam",
                   "seam");
        for (const int patch : {square, triangle}) {
            bothRefuse([&](C& c) { add(c, patch, {2, lastGap, 3}, 1); }, "border", "border");
            bothRefuse([&](C& c) { add(c, patch, {2, 2, 0}, 1); }, "border", "border");
            bothRefuse([&](C& c) { add(c, patch, {1, 3, 3}, -10 * little); }, "across the seam",
                       "across the seam");
        }
        bothRefuse([&](C& c) { add(c, square, {3, 3, 3}, little); }, "on the square", "Hessian");
        bothRefuse([&](C& c) { add(c, triangle, {2, 3, 3}, little); }, "follower", "Hessian");
        // Some small change upsets only the leader, whose blocks bind somewhere.
        for (int place = 0; place < 3 * 4 * 7 * 6; ++place) {
            const auto spoil = [place](C& c) {
                add(c, triangle, {2 + place % 3 / 2, 2 + place / 3 % 4, 1 + place / 12 % 7},
                    fraction(place % 2 == 0 ? 1 : -1, 1000 << (2 * (place / 84))));
            };
            PatchCeiling ceiling = found_.ceiling;
            spoil(ceiling);
            if (!errorOf([&] { provePatchCeiling(ceiling, 1); }).contains("leader")) continue;
            bothRefuse(spoil, "leader", "Hessian");
            return;
        }
        QFAIL("no change upset the leader alone");
    }

    void aStoppedSearchGoesOnFromItsCheckpoint() {
        const PatchSearchOptions options{.cells = 4,
                                         .checkpoint = scratchPath("state").toStdString()};
        const std::stop_source stop;
        const FoundPatchCeiling early = searchPatchCeiling(
            options,
            [&](const CeilingProgress& progress) {
                if (progress.iteration == 9) stop.request_stop();
            },
            stop.get_token());
        QVERIFY(early.cutShort && early.bound > found_.bound);
        int first = 0;
        const FoundPatchCeiling later =
            searchPatchCeiling(options, [&](const CeilingProgress& progress) {
                first = first == 0 ? progress.iteration : first;
            });
        QCOMPARE(first, 10);
        QVERIFY(std::abs(Rational(later.bound - found_.bound).get_d()) < 1e-5);

        VERIFY_CONTAINS(
            errorOf([&] { searchPatchCeiling({.cells = 5, .checkpoint = options.checkpoint}); }),
            "with 4 cells");
        writeScratch("state", readFile(options.checkpoint).substr(0, 3000));
        VERIFY_CONTAINS(errorOf([&] { searchPatchCeiling(options); }), "cut short");
        writeScratch("state", "my notes");
        VERIFY_CONTAINS(errorOf([&] { searchPatchCeiling(options); }), "another kind of file");
        QCOMPARE(readFile(options.checkpoint), "my notes");
        VERIFY_CONTAINS(errorOf([] { searchPatchCeiling({.cells = 1000}); }),
                        "the largest number of cells that fits is");
    }

    void noSplitRaisesTheShippedCeiling() {
        const PatchFunction ceiling = shipped();
        RandomPlay play(20);
        int strict = 0;
        for (int index = 0; index < 6000; ++index) {
            const Position whole = awkwardPosition(play);
            // Short steps to both sides feel a crease that long ones would hide.
            const int own = 2 * play.below(2), steps = 10 << (3 * play.below(5));
            const auto nearHalf = [&] { return fraction(steps + play.below(21) - 10, 2 * steps); };
            const Split split = index % 4 == 0
                                    ? play.split(whole)
                                    : allowedSplit(whole, own / 2, whole[own] * nearHalf(),
                                                   whole[own + 1] * nearHalf(), Rational(1, 2));
            Rational fall = ceiling.at(split.whole());
            for (const Position& part : split.parts()) fall -= ceiling.at(part);
            QVERIFY2(fall >= 0, split.text().c_str());
            strict += sgn(fall);
            QVERIFY(ceiling.at(whole) >= knownValue(whole).value_or(whole.stopPayoff()));
        }
        QVERIFY(strict > 2000);
    }

    void noLibraryPositionLiesAboveIt() {
        const PatchFunction ceiling = shipped();
        for (const LibraryEntry& entry : library()) {
            for (NodeId node = 0; entry.players == 2 && node < entry.load()->graph().size();
                 ++node) {
                const std::vector<double> x = entry.load()->graph().position(node).portions();
                QVERIFY(ceiling.approximate({x[0], x[1], x[2], x[3]}) >
                        entry.load()->approximateRate(node) - 1e-13);
            }
        }
    }
};

SPLITGAME_SUITE(PatchCeilingTest);

}  // namespace splitgame::test

#include "patch_ceiling_test.moc"
