#include <hwy/targets.h>

#include <fmt/format.h>
#include <numeric>
#include <set>

#include "ceiling/ceiling_search.h"
#include "ceiling/polynomial_check.h"
#include "ceiling/search/tile_product.h"
#include "ceiling/spline_check.h"
#include "formats/ceiling_file.h"
#include "formats/polynomial_reader.h"
#include "shipped/shipped_ceiling.h"
#include "support/files.h"
#include "support/resources.h"
#include "support/suite.h"

namespace splitgame::test {

class CeilingTest : public QObject {
    Q_OBJECT

    FoundCeiling found_;

    /// Changes a coefficient and its mirror images, so that the symmetry holds.
    static void addSymmetrically(SplineCeiling& ceiling, int u, int w, int r,
                                 const Rational& amount) {
        const int lastU = ceiling.countU() - 1, lastR = ceiling.countR() - 1;
        for (const std::size_t index : std::set{
                 ceiling.index(u, w, r), ceiling.index(lastU - u, lastU - w, r),
                 ceiling.index(w, u, lastR - r), ceiling.index(lastU - w, lastU - u, lastR - r)}) {
            ceiling.coefficients[index] += amount;
        }
    }

    QString verdictAfter(const std::function<void(SplineCeiling&)>& spoil) const {
        SplineCeiling ceiling = found_.ceiling;
        spoil(ceiling);
        return errorOf([&] { proveCeiling(ceiling); });
    }

    static PolynomialVerdict verdictWith(const char* kappa) {
        return checkPolynomial(
            readPolynomial(fmt::format("(1-a^2-b^2-c^2-d^2+6*(a*c+b*d)-{}*a*b*c*d)/4", kappa)));
    }

private slots:
    void theTileProductIsTheSameWithEveryVector() {
        constexpr int depth = 5;
        std::vector<double> left(std::size_t{tileSize} * depth), right = left;
        std::iota(left.begin(), left.end(), 1);
        std::iota(right.begin(), right.end(), -100);
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            std::vector<double> result(std::size_t{tileSize} * tileSize, 7);
            subtractProduct(result.data(), left.data(), right.data(), depth);
            for (int cell = 0; cell < tileSize * tileSize; ++cell) {
                for (int step = 0; step < depth; ++step)
                    result[cell] += left[step * tileSize + cell % tileSize] *
                                    right[step * tileSize + cell / tileSize];
            }
            QVERIFY2(std::ranges::count(result, 7) == std::ssize(result), hwy::TargetName(target));
        }
        hwy::SetSupportedTargetsForTest(0);
    }

    void initTestCase() { found_ = searchCeiling(4); }

    void sizeFourIsFoundAndSurvivesItsFile() {
        QVERIFY(found_.bound <= 0.3466);
        QCOMPARE(text(proveCeiling(readCeiling(writeCeiling(found_.ceiling)))), text(found_.bound));
    }

    void sizeTwoGivesALowerCeilingThanSizeOne() {
        QVERIFY(searchCeiling(2).bound < searchCeiling(1).bound);
    }

    void aStoppedSearchStillGivesACeiling() {
        const std::stop_source stop;
        const FoundCeiling early = searchCeiling(
            3, 0,
            [&](const CeilingProgress& progress) {
                if (progress.iteration == 5) stop.request_stop();
            },
            stop.get_token());
        QVERIFY(early.cutShort);
        QCOMPARE(text(proveCeiling(early.ceiling)), text(early.bound));
        VERIFY_CONTAINS(errorOf([] { searchCeiling(1000); }), "largest size that fits");
    }

    void spoiledCeilingsAreRejected() {
        const Rational little(1, 100);
        VERIFY_CONTAINS(
            verdictAfter([&](SplineCeiling& c) { addSymmetrically(c, 3, 4, 4, -little); }),
            "concavity");
        VERIFY_CONTAINS(
            verdictAfter([&](SplineCeiling& c) { addSymmetrically(c, 3, 4, 4, little); }),
            "concavity");
        VERIFY_CONTAINS(
            verdictAfter([&](SplineCeiling& c) { addSymmetrically(c, 6, 2, 4, -10 * little); }),
            "crease");
        VERIFY_CONTAINS(verdictAfter([](SplineCeiling& c) { c.epsilon /= 2; }), "concavity");
        VERIFY_CONTAINS(verdictAfter([](SplineCeiling& c) { c.epsilon = -c.epsilon; }), "negative");
        VERIFY_CONTAINS(
            verdictAfter([](SplineCeiling& c) { c.coefficients[c.index(3, 4, 4)] += 1e-15; }),
            "not symmetric");
        VERIFY_CONTAINS(
            verdictAfter([&](SplineCeiling& c) { addSymmetrically(c, 3, 4, 0, little); }),
            "depends on u");
        VERIFY_CONTAINS(verdictAfter([](SplineCeiling& c) {
                            for (Rational& coefficient : c.coefficients)
                                coefficient *= Rational(999, 1000);
                        }),
                        "anchor (0,1,0,1)");
        VERIFY_CONTAINS(verdictAfter([&](SplineCeiling& c) {
                            for (Rational& coefficient : c.coefficients)
                                coefficient = 2 * coefficient - little;
                        }),
                        "anchor (0,0,0,1)");
        VERIFY_CONTAINS(verdictAfter([&](SplineCeiling& c) { c.knotsU[4] += little; }),
                        "knots_u is not symmetric");
        VERIFY_CONTAINS(verdictAfter([](SplineCeiling& c) { std::swap(c.knotsR[4], c.knotsR[5]); }),
                        "knots_r must rise");
        VERIFY_CONTAINS(
            verdictAfter([](SplineCeiling& c) { c.knotsR[6] = c.knotsR[8] = c.knotsR[7]; }),
            "more than 2 times");
        VERIFY_CONTAINS(verdictAfter([](SplineCeiling& c) { c.coefficients.pop_back(); }),
                        "coefficients");
    }

    void brokenFilesAreNamed() {
        const std::string head = "{\"format\":\"splitgame-ceiling\",\"version\":";
        VERIFY_CONTAINS(errorOf([] { readCeiling("start (1,1,1,1)"); }), "not a ceiling file");
        VERIFY_CONTAINS(errorOf([&] { readAnyCeiling(head + "3}"); }), "version 3");
        VERIFY_CONTAINS(errorOf([&] { readCeiling(head + "1}"); }), "\"knots_u\" is missing");
        VERIFY_CONTAINS(errorOf([&] { readCeiling(head + "1,\"knots_u\":[0.5]}"); }),
                        "in a string");
        VERIFY_CONTAINS(errorOf([] { readCeiling(std::string(100'000, '[')); }),
                        "nested too deeply");
    }

    void theShippedCeilingIsProved() {
        const std::string bytes = readFile(resourcePath("ceiling.json"));
        QVERIFY(bytes.size() <= 5'000'000);
        const Rational bound = proveAnyCeiling(readAnyCeiling(bytes));
        QVERIFY(bound <= Rational(3393542) / 10000000);
        // This ties the hash, by which the product spares itself the proof, to the proof.
        QVERIFY(isShippedCeiling(bytes) && !isShippedCeiling(bytes + " "));
        QCOMPARE(text(shippedCeiling().bounds.at(Position::uniform(2)) / 4), text(bound));
    }

    void anyOtherCeilingIsCheckedFirst() {
        SplineCeiling ceiling = searchCeiling(3, 1, {}, {}).ceiling;
        const auto load = [&] {
            return CheckedCeiling::load(
                writeScratch("other.json", writeCeiling(ceiling)).toStdString());
        };
        QCOMPARE(load().problem, "");
        QCOMPARE(text(load().bounds.at(Position::uniform(2)) / 4), text(proveCeiling(ceiling)));
        std::ranges::fill(ceiling.coefficients, Rational(1, 10));
        VERIFY_CONTAINS(QString::fromStdString(load().problem), "not proved");
        QCOMPARE(text(load().bounds.at(Position::uniform(2)) / 4), "47/128");
    }

    void morePlayersGetOnlyTheirOwnBounds() {
        QCOMPARE(text(shippedCeiling().bounds.at(Position::uniform(3))), "3");
        QCOMPARE(text(shippedCeiling().bounds.at(Position::uniform(8))), "21/2");
    }

    void publishedPolynomialsAreProved() {
        QCOMPARE(verdictWith("0").outcome, PolynomialVerdict::Proved);
        QCOMPARE(text(verdictWith("0").atStart), "3/8");
        QCOMPARE(verdictWith("8").outcome, PolynomialVerdict::Proved);
        QCOMPARE(text(verdictWith("8").atStart), "47/128");
    }

    void refutationsAreConcrete() {
        // The last is concave for Alice and not for Bob.
        for (const char* typed :
             {"(1-a^2-b^2-c^2-d^2+6*(a*c+b*d)-8.02*a*b*c*d)/4", "1/2 + a*b*c*d", "1/2 + ac^2"}) {
            const Polynomial polynomial = readPolynomial(typed);
            const PolynomialVerdict verdict = checkPolynomial(polynomial);
            QCOMPARE(verdict.outcome, PolynomialVerdict::Refuted);
            QVERIFY(verdict.split);
            const Split& split = *verdict.split;
            QVERIFY(polynomialAt(polynomial, split.parts()[0]) +
                        polynomialAt(polynomial, split.parts()[1]) >
                    polynomialAt(polynomial, split.whole()));
        }
        QVERIFY(checkPolynomial(readPolynomial("1/3")).anchor == Position({1, 0, 1, 0}));
    }

    void whatCannotBeDecidedIsNotClaimed() {
        // A true ceiling, whose curvature touches zero along a surface that no box's side follows.
        QCOMPARE(checkPolynomial(readPolynomial("30 - (3a - 1)^4")).outcome,
                 PolynomialVerdict::Undecided);
    }

    void polynomialsAsPeopleTypeThem() {
        QVERIFY(readPolynomial("(1 − a² − B**2 − c^2 − d·d + 6(ac + bd) − 8abcd) / 4") ==
                readPolynomial(paperPolynomial));
        QVERIFY(readPolynomial("-a^2") == Polynomial() - readPolynomial("a a"));
        for (const auto& [typed, cause] :
             std::initializer_list<std::pair<std::string, const char*>>{
                 {"1/a", "only by a number"},
                 {"1/(a-a)", "by zero"},
                 {"(a", "closing bracket"},
                 {"a+", "cut short"},
                 {"x", "a, b, c and d"},
                 {"1/2a", "multiply or divide"},
                 {"(a+b)^99", "degree"},
                 {"((9^99)^99)^99", "digits"},
                 {std::string(5000, '('), "too deeply"}}) {
            VERIFY_CONTAINS(errorOf([source = typed] { readPolynomial(source); }), cause);
        }
    }
};

SPLITGAME_SUITE(CeilingTest);

}  // namespace splitgame::test

#include "ceiling_test.moc"
