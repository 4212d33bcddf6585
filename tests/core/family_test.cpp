#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "line/heaviest_lines.h"
#include "notation/formula_text.h"
#include "refine/gesture.h"
#include "shipped/library.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

class FamilyTest : public QObject {
    Q_OBJECT

    static Family familyAt(const AnalysisPtr& analysis, const Position& position) {
        return {analysis, *HeaviestLines(analysis).to(position)};
    }
    static Polynomial randomPolynomial(RandomPlay& play) {
        Polynomial made(1 + play.below(9));
        for (int term = play.below(4); term >= 0; --term)
            made = made + Polynomial(play.below(41) - 20, {1 + play.below(2), play.below(3)});
        return made;
    }

    /// A few drags out of open positions, most of them ending on the edge.
    static AnalysisPtr draggedAtRandom(RandomPlay& play) {
        const Position start = play.below(2) == 0 ? Position::uniform(2)
                                                  : Position{2 + play.below(3), 2 + play.below(3),
                                                             2 + play.below(3), 2 + play.below(3)};
        AnalysisPtr analysis = analyse({.start = start});
        for (int drag = 0; drag < 14; ++drag) {
            const NodeId node = play.below(analysis->graph().size());
            const LineOfPlay line = HeaviestLines(analysis).to(node);
            if (!analysis->graph().splitsAt(node).empty() || isFinished(line.position())) continue;
            const bool isAcross = play.below(2) == 0;
            std::optional<Gesture> gesture =
                Gesture::begin(analysis, line, false, isAcross ? Spot{1, 0} : Spot{0, 1});
            const float to = drag > 3 ? 1.0F : static_cast<float>(3 + play.below(7)) / 12;
            if (gesture && gesture->moveTo({to, to}, 0.01))
                analysis = analyse(gesture->outcome().protocol);
        }
        return analysis;
    }

    /// Returns how many places it has compared.
    static int compareWithDrags(const Family& family, const Coordinate& coordinate) {
        const Formula formula = formulaOf(family, {coordinate});
        const auto& [from, to] = formula.intervals[0];
        if (from > coordinate.value() || to < coordinate.value() || from == to)
            qFatal("the interval misses the point");
        int compared = 0;
        for (const Rational& place : placesInside(formula.intervals[0], 4)) {
            if (place == coordinate.value()) continue;
            const Rational dragged =
                family.movedTo(coordinate, place).analysis->successProbability().value;
            // A drag rounds long numbers, and a cycle's masses.
            if (std::abs(Rational(dragged - formula.score({place})).get_d()) > 1e-8)
                qFatal("%s gives %s at %s", formulaStatement(formula, MathStyle::Plain).c_str(),
                       dragged.get_str().c_str(), place.get_str().c_str());
            ++compared;
        }
        return compared;
    }

private slots:
    void commonFactorsCancel() {
        RandomPlay play(3);
        for (int trial = 0; trial < 60; ++trial) {
            const Polynomial above = randomPolynomial(play), below = randomPolynomial(play),
                             shared = randomPolynomial(play);
            const RationalFunction plain(above, below), padded(above * shared, below * shared);
            QVERIFY(padded.numerator() == plain.numerator());
            QVERIFY(padded.denominator() == plain.denominator());
            QVERIFY((plain + padded - plain) * RationalFunction(below) == RationalFunction(above));
        }
    }

    void aSignReachesToTheNearestRoot() {
        const Polynomial x = Polynomial::variable(0);
        const Polynomial twice = (Polynomial(7) * x - Polynomial(3)) *
                                 (Polynomial(7) * x - Polynomial(3)),
                         both = twice * (Polynomial(2) * x * x - Polynomial(1));
        QVERIFY(firstRoot(both, 0, 0, 1) == Interval(fraction(3, 7), fraction(3, 7)));
        QVERIFY(firstRoot(both, 0, fraction(3, 7), 0) == Interval(0, 0));
        const auto [before, beyond] = firstRoot(both, 0, fraction(3, 7), 1);
        QVERIFY(2 * before * before < 1 && 2 * beyond * beyond > 1 && beyond - before < 1e-12);
        QCOMPARE(countRoots(both, 0, {1, 0}), 2);
        QCOMPARE(signBeside(both, {fraction(3, 7)}, {1, 1}), -1);
        QCOMPARE(signBeside(x - Polynomial::variable(1), {1, 1}, {-1, -1}), -1);
        const Polynomial corner = Polynomial(1) - x - Polynomial::variable(1);
        QVERIFY(isProvedNonNegative(corner, {{{0, fraction(1, 2)}, {0, fraction(1, 2)}}}));
        QVERIFY(!isProvedNonNegative(corner, {{{0, fraction(51, 100)}, {0, fraction(1, 2)}}}));
    }

    void fourRoundsHaveTheirFormulaInTwoNumbers() {
        const Family family = familyAt(analyse(sample("two-numbers.split")), {79, 237, 285, 285});
        const std::vector<Coordinate> both = family.coordinates();
        QCOMPARE(sizeOf(both), 2);
        const Formula formula = formulaOf(family, both);
        const RationalFunction x(Polynomial::variable(0)), y(Polynomial::variable(1)),
            one(Polynomial(1)), m = (one - x) / (one - y) + x / y, lean = one - y - y;
        QVERIFY(formula.score == (one / m + lean) / (one + lean + one / m + lean / x));
        QCOMPARE(domainText(formula, MathStyle::Plain), "1/2 < x < 1 and 0 < y < 1/2");
        QCOMPARE(text(formula.score({fraction(2, 3), fraction(3, 7)})), "94/281");
    }

    void formulasAgreeWithDragsInTheLibrary() {
        int compared = 0;
        for (const char* id :
             {"two-bit", "rounds-4", "rounds-5", "rounds-6", "cyclic", "ladder-2", "lattice"}) {
            const AnalysisPtr analysis = libraryEntry(id).load();
            const Family family(analysis, LineOfPlay(analysis->protocol().start));
            for (const Coordinate& coordinate : family.coordinates())
                compared += compareWithDrags(family, coordinate);
        }
        QVERIFY(compared > 60);
    }

    void formulasAgreeWithDragsInRandomProtocols() {
        RandomPlay play(8);
        int compared = 0;
        for (int trial = 0; trial < 60; ++trial) {
            const AnalysisPtr analysis = draggedAtRandom(play);
            if (isFinished(analysis->protocol().start)) continue;
            const Family family = Family::ofWork(analysis, LineOfPlay(analysis->protocol().start));
            for (const Coordinate& coordinate : family.coordinates())
                compared += compareWithDrags(family, coordinate);
        }
        QVERIFY(compared > 200);
    }

    void anIntervalGoesOnThroughARootThatChangesNothing() {
        const Family family = familyAt(libraryEntry("rounds-5").load(), {8, 8, 0, 8});
        const Formula formula = formulaOf(family, {family.coordinateOf(0)});
        QCOMPARE(domainText(formula, MathStyle::Plain), "0 < x < 5/7");
        VERIFY_CONTAINS(QString::fromStdString(formulaStatement(formula, MathStyle::Plain)),
                        "at the position (12,12,4,8)");
    }

    void formulasInTwoAreBoundsInAllTheirRegion() {
        int compared = 0;
        for (const char* id : {"rounds-5", "ladder-2"}) {
            const AnalysisPtr analysis = libraryEntry(id).load();
            const LineOfPlay start(analysis->protocol().start);
            const Family family(analysis, start);
            const std::vector<Coordinate> all = family.coordinates();
            for (int pair = 0; pair < sizeOf(all) * sizeOf(all); ++pair) {
                const Coordinate &first = all[pair / all.size()], &second = all[pair % all.size()];
                if (&first >= &second) continue;
                const Formula formula = formulaOf(family, {first, second});
                QVERIFY(sizeOf(formula.conditions) <= 2);
                for (int place = 0; place < 16; ++place) {
                    const Polynomial::Point at{placesInside(formula.intervals[0], 4)[place / 4],
                                               placesInside(formula.intervals[1], 4)[place % 4]};
                    if (std::ranges::any_of(formula.conditions,
                                            [&](const Polynomial& one) { return one(at) <= 0; }))
                        continue;
                    FloatProtocol moved = family.protocol();
                    moved.set(first.odds, at[0]);
                    moved.set(second.odds, at[1]);
                    QVERIFY(moved.isSound());
                    moved.settle({1e-13});
                    const double lead =
                        Analysis(moved.rounded().protocol).approximateRate(Graph::start) -
                        formula.score(at).get_d();
                    QVERIFY(lead > -1e-8 && (formula.isOnlyABound || lead < 1e-8));
                    ++compared;
                }
            }
        }
        QVERIFY(compared > 100);
    }

    void aStatementSaysWhenItAddsAnOpening() {
        const auto statementAt = [](const char* id, const Position& position) {
            const Family family = familyAt(libraryEntry(id).load(), position);
            return QString::fromStdString(formulaStatement(
                formulaOf(family, {family.coordinates().at(0)}), MathStyle::Plain));
        };
        VERIFY_CONTAINS(statementAt("cyclic", {5, 5, 6, 8}), "Put one more message in front");
        const QString opened = statementAt("rounds-4", {3, 10, 12, 12});
        VERIFY_CONTAINS(opened, "Choose the first message anew");
        VERIFY_CONTAINS(opened, "At x = 10/13 this is 62/185.");
    }

    void aCurveThatOnlyRisesSaysSo() {
        const AnalysisPtr hint = analyse(
            readProtocol("(7,7,7,7) >= (3,3,4,4) + (4,4,3,3)\n(6,6,8,8) >= (2,4,4,4) + (4,2,4,4)"));
        const Family open = familyAt(hint, {2, 4, 4, 4});
        QCOMPARE(text(open.curveAlong(open.coordinateOf(0)).best.at), "1");
        const Family inner = familyAt(libraryEntry("cyclic").load(), {5, 5, 6, 8});
        QCOMPARE(text(inner.curveAlong(inner.coordinateOf(1)).risesTowards.value()), "1");
    }

    void whereThereIsNoFormulaItSaysWhy() {
        const auto reasonsIn = [](const AnalysisPtr& analysis) {
            const Family family(analysis, LineOfPlay(analysis->protocol().start));
            QString reasons;
            for (const Coordinate& coordinate : family.coordinates())
                reasons += errorOf([&] { formulaOf(family, {coordinate}); });
            return reasons;
        };
        VERIFY_CONTAINS(reasonsIn(analyse(sample("tangled.split"))), "both players speak");
        VERIFY_CONTAINS(reasonsIn(libraryEntry("small-record").load()), "would not fit on a page");
        const Family family = familyAt(libraryEntry("rounds-4").load(), {3, 10, 12, 12});
        VERIFY_CONTAINS(errorOf([&] { family.coordinateOf(1); }), "Bob's odds there are tied");
        VERIFY_CONTAINS(errorOf([&] { family.movedTo(family.coordinateOf(0), fraction(1, 2)); }),
                        "between 1/2 and 1");
    }

    void theBestPlaceIsTheFormulasHighest() {
        const Family family = familyAt(libraryEntry("rounds-4").load(), {60, 50, 12, 40});
        const Coordinate coordinate = family.coordinateOf(0);
        const RationalFunction score = formulaOf(family, {coordinate}).score;
        const ScoreCurve curve = family.curveAlong(coordinate);
        for (const Rational& place : placesInside(family.rangeOf(coordinate), 500))
            QVERIFY(score({place}) < score({curve.best.at}) + 3e-8);
        for (const auto& [place, height] : curve.points)
            QVERIFY(std::abs(score({place}).get_d() - height) < 1e-9);
    }

    void theStartMovesAndComesBack() {
        const AnalysisPtr before = libraryEntry("rounds-5").load();
        const auto moved = [](const AnalysisPtr& from, StartAxis axis, const Rational& chance) {
            return followingTheStart(*from, startWith(from->protocol().start, axis, chance));
        };
        // The opening takes this up, at no cost.
        QCOMPARE(text(moved(before, StartAxis::Holder, fraction(2, 5))->successProbability().value),
                 "36/107");
        for (const StartAxis axis : {StartAxis::Bias, StartAxis::Holder}) {
            const AnalysisPtr away = moved(before, axis, fraction(1, 3));
            QCOMPARE(text(coordinateOf(away->protocol().start, axis)), "1/3");
            QCOMPARE(text(moved(away, axis, fraction(1, 2))->successProbability().value), "36/107");
            for (const StartPoint& point : curveOfTheStart(*before, axis))
                QVERIFY(point.score <= point.ceiling + 1e-12 && point.bestKnown <= point.ceiling);
        }
        const AnalysisPtr vote = libraryEntry("vote").load();
        QCOMPARE(moved(vote, StartAxis::Holder, fraction(1, 4))->protocol().start,
                 (Position{4, 4, 3, 3, 3, 3, 3, 3, 3, 3}));
        VERIFY_CONTAINS(errorOf([] { startWith({1, 0, 1, 0}, StartAxis::Bias, fraction(1, 2)); }),
                        "certain");
    }

    void theCommandMeansThePositionAsItIsTyped() {
        const auto vary = [](const QString& position, const QString& player) {
            return QJsonDocument::fromJson(
                       runProgram("splitgame-cli", {"vary", libraryPath("rounds-4"), "--at",
                                                    position, "--player", player, "--json"})
                           .output.toUtf8())
                .object();
        };
        const QJsonObject plain = vary("(3,10,12,12)", "1"), turned = vary("(24,24,20,6)", "2");
        QCOMPARE(plain["formula"].toString(), "x*(x + 35) / (12*x^2 + 91*x + 5)");
        QCOMPARE(plain["from"].toString() + " " + plain["to"].toString(), "1/2 1/1");
        QCOMPARE(turned["formula"].toString(), "(x^2 - 37*x + 36) / (12*x^2 - 115*x + 108)");
        QCOMPARE(turned["from"].toString() + " " + turned["to"].toString(), "0/1 1/2");
        QVERIFY(std::abs(plain["best_at"].toDouble() + turned["best_at"].toDouble() - 1) < 1e-3);
        QCOMPARE(plain["curve"].toArray().at(0).toArray().size(), 2);
        const Outcome absent = runProgram(
            "splitgame-cli", {"vary", libraryPath("rounds-4"), "--at", "1,2,3,5", "--player", "1"});
        QCOMPARE(absent.status, 1);
        VERIFY_CONTAINS(absent.errors, "has no position (1,2,3,5)");
    }
};
SPLITGAME_SUITE(FamilyTest);

}  // namespace splitgame::test

#include "family_test.moc"
