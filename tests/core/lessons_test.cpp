#include "ceiling/polynomial_check.h"
#include "formats/polynomial_reader.h"
#include "lessons/ceiling_walk.h"
#include "lessons/marking.h"
#include "lessons/talk_order.h"
#include "lessons/two_sliders.h"
#include "play/dialogue.h"
#include "play/reasoning.h"
#include "shipped/library.h"
#include "support/files.h"
#include "support/resources.h"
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

    static Lesson shipped(const std::string& id) {
        return readLesson(readFile(resourcePath("lessons/" + id + ".lesson")));
    }

    static Rational scoreOfSolution(const Lesson& puzzle) {
        return Analysis(
                   {.start = puzzle.protocolAtStart(0).start, .splits = puzzle.steps[0].solution})
            .successProbability()
            .value;
    }

private slots:
    void aRoundedAnswerThatFitsAMistakeIsNotRight() {
        const LessonStep step =
            readLesson(readFile(samplePath("faults/close-answers.lesson").toStdString())).steps[0];
        for (const char* both : {"0.33", "33%"})
            VERIFY_CONTAINS(faultInAnswer(step, both).c_str(), "Give more of them");
        for (const char* wrong : {"1/3", "0.333"})
            QCOMPARE(faultInAnswer(step, wrong), "That is only TwoBit.");
        for (const char* right : {"0.334", "449/1344"}) QCOMPARE(faultInAnswer(step, right), "");
    }

    void aFractionMayBeTypedInWords() {
        LessonStep step;
        step.goal.answer = Rational(3, 4);
        for (const char* right : {"3 of 4", "3 out of 4", "3 in 4", "6 times in 8"})
            QCOMPARE(faultInAnswer(step, right), "");
        for (const char* wrong : {"1 of 4", "3 of 0", "3 of "})
            QVERIFY(!faultInAnswer(step, wrong).empty());
    }

    void roundedChancesAreCalledNear() {
        const Lesson lesson = shipped("lesson-3-two-bit");
        const Protocol given = lesson.protocolAtStart(1);
        const auto replyTo = [&](int speaker, int withBit, int withNothing) {
            const Rational mass = fraction(3 * withBit, 100);
            const Analysis tried({.start = given.start,
                                  .splits = {allowedSplit(given.start, speaker, mass, mass,
                                                          fraction(withNothing, 100))}});
            return QString::fromStdString(faultInProtocol(lesson.steps[1], tried, given));
        };
        for (const int speaker : {0, 1}) {
            VERIFY_CONTAINS(replyTo(speaker, 67, 33), "very near");
            VERIFY_CONTAINS(replyTo(speaker, 33, 66), "very near");
            // The right hint also wins less on stopping, so that is not what is wrong.
            QCOMPARE(replyTo(speaker, 80, 20), "That is not the split that this step asks for.");
        }
    }

    void thePuzzlesExplanationsHold() {
        const Lesson spare = shipped("puzzle-03-spare-mass");
        VERIFY_CONTAINS(spare.steps[0].explanation.c_str(), "from 2/9 to 2/5");
        const Position start = spare.protocolAtStart(0).start;
        for (int share = 0; share <= 90; ++share) {
            const Analysis tried(
                {.start = start,
                 .splits = {allowedSplit(start, 1, start[2], 0, fraction(share, 90))}});
            QCOMPARE(spare.steps[0].goal.shortfall(tried).empty(), share >= 20 && share <= 36);
        }
        const Lesson four = shipped("puzzle-11-past-a-third");
        VERIFY_CONTAINS(four.steps[0].explanation.c_str(),
                        "can score " + text(scoreOfSolution(four)));
        VERIFY_CONTAINS(
            shipped("puzzle-12-five-rounds").steps[0].explanation.c_str(),
            "scores " + text(libraryEntry("rounds-5").load()->successProbability().value));
    }

    void aTalkAndItsCeilingAgreeOnEveryRound() {
        const AnalysisPtr analysis = libraryEntry("rounds-4").load();
        const std::vector<Split> splits = splitsInTalkOrder(*analysis, 40);
        const std::vector<CeilingSums> sums =
            walkUnderCeiling(*analysis, readPolynomial(paperPolynomial), 6);
        QCOMPARE(sums.size(), 5U);
        for (int count = 0; count <= 4; ++count) {
            const Graph sofar({.start = analysis->protocol().start,
                               .splits = {splits.begin(), splits.begin() + count}});
            QCOMPARE(text(scoreAfterAll(sofar)), text(sums[count].stopping));
        }
        const AnalysisPtr cyclic = libraryEntry("cyclic").load();
        QCOMPARE(text(scoreAfterAll(cyclic->graph())), "449/1344");
    }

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
        VERIFY_CONTAINS(errorIn("'scene':{'kind':'cast'}", "lesson", 4), "version");
        VERIFY_CONTAINS(errorIn("'heading':''", "lecture"), "scene");
        VERIFY_CONTAINS(errorIn("'scene':{'kind':'film'}"), "not a known kind of scene");
        VERIFY_CONTAINS(errorIn("'scene':{'kind':'sliders','lean':100}"), "from 50 to 95");
        VERIFY_CONTAINS(errorIn("'scene':{'kind':'laps','from':2,'to':1}"), "comes before");
        VERIFY_CONTAINS(errorIn("'show':['all']"), "not a known part of the window");
        VERIFY_CONTAINS(errorIn("'protocol':'three-players','scene':{'kind':'stances'}"),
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

    void dialoguesWinAsOftenAsProved() {
        constexpr int plays = 4000;
        for (const char* id : {"two-bit", "leaky"}) {
            const AnalysisPtr analysis = libraryEntry(id).load();
            int wins = 0;
            for (int seed = 0; seed < plays; ++seed) {
                const Dialogue play(analysis, std::nullopt, seed);
                wins +=
                    play.announcedBit() == play.secret() % 2 && play.accused() != play.secret() / 2
                        ? 1
                        : 0;
            }
            QVERIFY(std::abs(1.0 * wins / plays - analysis->approximateRate(Graph::start)) < 0.02);
            QCOMPARE(leavesEveGuessing(*analysis), id == std::string("two-bit"));
        }
    }
};

SPLITGAME_SUITE(LessonsTest);

}  // namespace splitgame::test

#include "lessons_test.moc"
