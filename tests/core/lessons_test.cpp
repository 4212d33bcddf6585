#include "ceiling/polynomial_check.h"
#include "conversation/reasoning.h"
#include "conversation/staged_play.h"
#include "formats/polynomial_reader.h"
#include "lessons/ceiling_walk.h"
#include "lessons/marking.h"
#include "lessons/two_sliders.h"
#include "shipped/library.h"
#include "support/suite.h"

namespace splitgame::test {

class LessonsTest : public QObject {
    Q_OBJECT

    /// Apostrophes stand for quotation marks.
    static Lesson lessonOf(std::string step, const std::string& kind = "lesson", int version = 2) {
        step = "{'format':'splitgame-lesson','version':" + std::to_string(version) + ",'kind':'" +
               kind + "','title':'T','steps':[{'text':''," + step + "}]}";
        std::ranges::replace(step, '\'', '"');
        return readLesson(step);
    }

private slots:
    void aPercentageWithoutItsSignIsPointedOut() {
        LessonStep step;
        step.goal.answer = Rational(1, 4);
        QCOMPARE(faultInAnswer(step, "25"), "If you mean percent, add the % sign.");
        QCOMPARE(faultInAnswer(step, "25%"), "");
    }

    void brokenLessonsAreNamed() {
        const auto errorIn = [](const std::string& step) {
            return errorOf([&] { lessonOf("'hint':'','explain':''," + step, "lesson", 1); });
        };
        QCOMPARE(errorIn("\"goal\":{\"answer\":\"1/4\"}"), "");
        VERIFY_CONTAINS(errorIn("\"gaol\":{}"), "step 1: \"gaol\" is not a known key");
        VERIFY_CONTAINS(errorIn("\"goal\":{}"), "exactly one of");
        VERIFY_CONTAINS(errorIn("\"goal\":{\"answer\":0.25}"), "in \"answer\": expected text");
        VERIFY_CONTAINS(errorIn("\"goal\":{\"choices\":[\"a\"],\"right\":2}"),
                        "one of the choices");
        VERIFY_CONTAINS(errorIn("\"goal\":{\"event\":\"magic\"}"), "not a known event");
        VERIFY_CONTAINS(errorIn("\"goal\":{\"value\":\"1/3\"}"), "solution does not meet the goal");
        VERIFY_CONTAINS(errorIn("\"goal\":{\"splits\":[\"(3,3,3,3) >= (3,0,3,0) + (0,3,0,3)\"]}"),
                        "both players");
        VERIFY_CONTAINS(errorIn("\"protocol\":\"../secret\",\"goal\":{\"answer\":\"1\"}"),
                        "library has no protocol");
        VERIFY_CONTAINS(errorIn("\"goal\":{\"answer\":\"1\"},"), "line 1, column");
    }

    void brokenScenesAreNamed() {
        const auto errorIn = [](const std::string& step, const std::string& kind = "lesson",
                                int version = 2) {
            return errorOf([&] { lessonOf(step, kind, version); });
        };
        const std::string asks = "'hint':'','explain':'',";
        QCOMPARE(errorIn("'scene':{'kind':'cast'}"), "");
        VERIFY_CONTAINS(errorIn("'scene':{'kind':'cast'}", "lesson", 1), "not a known key");
        VERIFY_CONTAINS(errorIn("'scene':{'kind':'cast'}", "lesson", 3), "version");
        VERIFY_CONTAINS(errorIn("'heading':''", "lecture"), "scene");
        VERIFY_CONTAINS(errorIn("'scene':{'kind':'film'}"), "not a known kind of scene");
        VERIFY_CONTAINS(errorIn("'scene':{'kind':'sliders','lean':100}"), "from 50 to 95");
        VERIFY_CONTAINS(errorIn("'scene':{'kind':'laps','from':2,'to':1}"), "comes before");
        VERIFY_CONTAINS(errorIn("'show':['all']"), "not a known part of the window");
        VERIFY_CONTAINS(errorIn("'protocol':'three-players','scene':{'kind':'eve'}"),
                        "two players");
        VERIFY_CONTAINS(errorIn(asks + "'scene':{'kind':'sliders'},'goal':{'reach':'0.336'}"),
                        "can reach");
        VERIFY_CONTAINS(errorIn(asks + "'goal':{'event':'scene-ended'}"), "no scene");
        VERIFY_CONTAINS(errorIn(asks + "'scene':{'kind':'card'},'goal':{'value':'0'}"),
                        "takes the place");
        VERIFY_CONTAINS(
            errorIn(asks + "'goal':{'answer':'1'},'mistakes':[{'answer':'2/2','say':''}]"),
            "is the right answer");
    }

    void anyWayToWriteTheAnswerIsRight() {
        LessonStep step = lessonOf(
                              "'hint':'','explain':'','goal':{'answer':'1/"
                              "3'},'mistakes':[{'answer':'2/3','say':'Eve'}]")
                              .steps[0];
        for (const char* right : {"1/3", "2/6", "0.333", "0.33", "33%", "33.3%", " 0.3333333 "})
            QVERIFY2(faultInAnswer(step, right).empty(), right);
        for (const char* wrong :
             {"0.3", "0.34", "34%", "0", "33", "33/100", "0.330", "", "a third"})
            QVERIFY2(!faultInAnswer(step, wrong).empty(), wrong);
        QCOMPARE(faultInAnswer(step, "67%"), "Eve");
        step.goal.isExact = true;
        VERIFY_CONTAINS(faultInAnswer(step, "0.333").c_str(), "exact fraction");
        QCOMPARE(faultInAnswer(step, "1/3"), "");
    }

    void theSlidersScoreIsThatOfTheirProtocol() {
        for (int lean = 50; lean <= SceneSpec::mostLean; lean += 5) {
            for (int early = 0; early <= SceneSpec::mostEarly; early += 10) {
                const TwoSliders plan(fraction(lean, 100), fraction(early, 100));
                const Protocol protocol = plan.protocol();
                const Analysis analysis(protocol);
                // The analysis passes over a split that loses, and the sliders do not.
                QVERIFY(analysis.successProbability().value >= plan.score());
                if (plan.score() >= Rational(1, 3))
                    QCOMPARE(text(analysis.successProbability().value), text(plan.score()));
                for (const int bit : {0, 1}) {
                    const Position& end = protocol.splits.back().parts()[bit];
                    QCOMPARE(text(plan.winsLateOn(bit)), text(end[2 + bit] / end.mass()));
                }
                if (early == 0) QCOMPARE(text(plan.score()), "1/3");
            }
        }
        QCOMPARE(text(TwoSliders({3, 4}, {1, 5}).score()), "297/886");
        QCOMPARE(text(TwoSliders({3, 4}, {1, 2}).score()), "45/136");
    }

    void theCeilingFallsAndStaysAboveStopping() {
        const Polynomial ceiling = readPolynomial(paperPolynomial);
        for (const char* id : {"two-bit", "cyclic", "rounds-6"}) {
            const std::vector<CeilingSums> sums =
                walkUnderCeiling(*libraryEntry(id).load(), ceiling, 6);
            QCOMPARE(text(sums[0].ceiling), "47/128");
            QVERIFY(std::ranges::is_sorted(sums, std::greater(), &CeilingSums::ceiling));
            QVERIFY(std::ranges::all_of(
                sums, [](const CeilingSums& sum) { return sum.stopping <= sum.ceiling; }));
        }
        QCOMPARE(
            text(walkUnderCeiling(*libraryEntry("two-bit").load(), ceiling, 6).back().stopping),
            "1/3");
    }

    void stagedPlaysWinAsOftenAsProved() {
        constexpr int plays = 4000;
        for (const char* id : {"two-bit", "leaky"}) {
            const AnalysisPtr plan = libraryEntry(id).load();
            int wins = 0;
            for (int seed = 0; seed < plays; ++seed) {
                const StagedPlay play(plan, std::nullopt, seed);
                wins +=
                    play.announcedBit() == play.secret() % 2 && play.accused() != play.secret() / 2
                        ? 1
                        : 0;
            }
            QVERIFY(std::abs(1.0 * wins / plays - plan->approximateRate(Graph::start)) < 0.02);
            QCOMPARE(leavesEveGuessing(*plan), id == std::string("two-bit"));
        }
    }
};

SPLITGAME_SUITE(LessonsTest);

}  // namespace splitgame::test

#include "lessons_test.moc"
