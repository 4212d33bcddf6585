#include <QDir>
#include <QRegularExpression>
#include <map>

#include "ceiling/landmarks.h"
#include "ceiling/polynomial_check.h"
#include "formats/polynomial_reader.h"
#include "lessons/ceiling_walk.h"
#include "lessons/lesson.h"
#include "lessons/two_sliders.h"
#include "protocol/editing.h"
#include "protocol/insights.h"
#include "search/search.h"
#include "shipped/library.h"
#include "support/files.h"
#include "support/resources.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

/// What the shipped lessons say, against what the program computes.
class CourseClaimsTest : public QObject {
    Q_OBJECT

    std::map<QString, Lesson> lessons_;

    Protocol givenAt(const QString& id, int step) const {
        return lessons_.at(id).protocolAtStart(step);
    }
    static Rational scoreOf(const Protocol& protocol) {
        return Analysis(protocol).successProbability().value;
    }
    static Rational scoreOf(const char* id) {
        return libraryEntry(id).load()->successProbability().value;
    }
    static Rational stopRate(const Position& position) {
        return position.stopPayoff() / position.mass();
    }
    static Rational columnBound(const Position& at) {
        return std::min(at[0], at[2]) + std::min(at[1], at[3]);
    }
    Rational solvedScore(const QString& id, int step = 0) const {
        return scoreOf(withSplits(givenAt(id, step), lessons_.at(id).steps[step].solution));
    }
    static Rational searched(const SearchOptions& options) {
        return Search(options).run().optimized.analysis->successProbability().value;
    }
    static Rational ceilingAtStart(const std::string& polynomial) {
        return polynomialAt(readPolynomial(polynomial), Position::uniform(2, {1, 4}));
    }

    static QString wordsOf(const LessonStep& step) {
        std::vector<std::string> texts{step.text, step.hint, step.explanation, step.notes};
        for (const auto& more :
             {step.captions, step.goal.choices, step.scene.value_or(SceneSpec()).lines})
            texts.insert(texts.end(), more.begin(), more.end());
        for (const Mistake& mistake : step.mistakes) texts.push_back(mistake.reply);
        QString words;
        for (const std::string& one : texts) words += QString::fromStdString(one) + "\n";
        return words;
    }

    std::map<std::pair<QString, int>, Rational> computedAnswers() const {
        const QString positions = "lesson-2-positions", cycle = "lesson-6-cycle",
                      more = "lesson-13-more-players", ceilings = "lesson-8-ceilings";
        const Position card = givenAt(positions, 0).start, top = givenAt(cycle, 2).start;
        const std::vector<double> laps =
            unrolledValues(Analysis(givenAt(cycle, 3)), Graph::start, 2);
        std::vector<Rational> withoutDave = givenAt(more, 4).start.entries();
        withoutDave[6] = withoutDave[7] = 0;
        const std::vector<Position> parts = givenAt(ceilings, 1).splits[0].parts();
        return {{{"lesson-1-secret", 3}, stopRate(Position::uniform(2))},
                {{positions, 0}, card[0] / card.mass()},
                {{positions, 2}, card.stopCount(0) * card.unit() / card.mass()},
                {{positions, 3}, givenAt(positions, 3).splits[0].chanceOfLeft(0)},
                {{"lesson-3-two-bit", 2},
                 scoreOf({.start = {1, 1, 2, 2},
                          .splits = lessons_.at("lesson-3-two-bit").steps[0].solution})},
                {{cycle, 0}, Analysis(givenAt(cycle, 0)).valueOf(Position{5, 5, 10, 10}).value},
                {{cycle, 1}, columnBound(givenAt(cycle, 1).start)},
                {{cycle, 3}, simplestNear((laps[2] - laps[1]) * top.mass().get_d(), 1e-9)},
                {{cycle, 4}, Analysis(givenAt(cycle, 4)).valueOf(top).value},
                {{more, 0}, stopRate(givenAt(more, 0).start)},
                {{more, 3}, stopRate(givenAt(more, 3).start)},
                {{more, 4}, stopRate(Position(withoutDave))},
                {{ceilings, 0},
                 columnBound(givenAt(ceilings, 0).start) / givenAt(ceilings, 0).start.mass()},
                {{ceilings, 1}, columnBound(parts[0]) + columnBound(parts[1])},
                // These two have no protocol: the sum so far, and the solution of v = 6 + v/3.
                {{ceilings, 2}, fraction(36, 100)},
                {{"lesson-7-search", 2}, 6 / (1 - Rational(1, 3))}};
    }

    QStringList computedFigures() const {
        const auto digits = [](const Rational& value, int places) {
            return QString::fromStdString(decimal(value, places, Rounding::Down));
        };
        const Position third = givenAt("puzzle-03-spare-mass", 0).start;
        return {text(scoreOf("cyclic")),
                text(scoreOf("vote")),
                text(scoreOf("rounds-5")),
                digits(scoreOf("best-3"), 3),
                text(libraryEntry("cyclic").load()->valueOf(Position{7, 7, 6, 4}).value),
                text(ceilingAtStart(paperPolynomial)),
                digits(ceilingAtStart(paperPolynomial), 3),
                QString::number(libraryEntry("ladder-6").load()->summary().positions),
                text(columnBound(third) / third.mass()),
                text(stopRate(givenAt("puzzle-07-two-rounds", 0).start)),
                text(stopRate(givenAt("lesson-13-more-players", 1).start)),
                text(searched({.start = Position{3, 3, 3, 2}, .rounds = 2})),
                text(solvedScore("puzzle-09-biased")),
                text(solvedScore("puzzle-11-past-a-third"))};
    }

private slots:
    void initTestCase() {
        const QDir folder(QString::fromStdString(resourcePath("lessons")));
        for (const QFileInfo& file : folder.entryInfoList({"*.lesson"}))
            lessons_[file.baseName()] = readLesson(readFile(file.filePath().toStdString()));
    }

    void everyNumberThatIsAskedForIsComputed() {
        std::map computed = computedAnswers();
        for (const auto& [id, lesson] : lessons_) {
            for (int step = 0; step < sizeOf(lesson.steps); ++step) {
                if (!lesson.steps[step].goal.answer) continue;
                const auto own = computed.extract({id, step});
                QVERIFY2(!own.empty(), qPrintable(id + " " + QString::number(step)));
                QCOMPARE(id + text(*lesson.steps[step].goal.answer), id + text(own.mapped()));
            }
        }
        QVERIFY(computed.empty());
    }

    void everyLongFigureIsComputedOrATargetOrPublished() {
        const QStringList known = computedFigures() + QStringList{recordLandmark.text,
                                                                  manyPlayerLandmark.text,
                                                                  "0.3384736",
                                                                  "18,248",
                                                                  "2014",
                                                                  "2016",
                                                                  "2017",
                                                                  "2019"};
        const QRegularExpression figure(
            "(?<![\\w.,/:(])(0\\.\\d{3,}|\\d+/\\d{2,}|\\d[\\d,]+\\d)(?![\\w/]|[.,]\\d)"),
            position("\\([\\d,/]+\\)");
        int found = 0;
        for (const auto& [id, lesson] : lessons_) {
            for (const LessonStep& step : lesson.steps) {
                // The reader has checked that the step's solution reaches its target.
                const std::optional<Rational> target =
                    step.goal.value ? step.goal.value : step.goal.reach;
                for (const auto& match : figure.globalMatch(wordsOf(step).remove(position))) {
                    ++found;
                    QVERIFY2(known.contains(match.captured()) ||
                                 readNumber(match.captured().toStdString()) == target,
                             qPrintable(id + ": " + match.captured()));
                }
            }
        }
        QVERIFY(found > 30);
    }

    void theSlidersDoWhatIsSaidOfThem() {
        std::pair<Rational, std::pair<int, int>> best;
        for (int lean = 50; lean <= SceneSpec::mostLean; ++lean) {
            for (int early = 1; early <= SceneSpec::mostEarly; ++early) {
                const TwoSliders plan(fraction(lean, 100), fraction(early, 100));
                best = std::max(best, {plan.score(), {lean, early}});
                QCOMPARE(plan.earlyEnding().wins > Rational(1, 3), lean > 50);
            }
        }
        QVERIFY(std::abs(best.second.first - 76) <= 1 && std::abs(best.second.second - 20) <= 1);
        QCOMPARE(text(TwoSliders({3, 4}, {1, 5}).earlyEnding().wins), "3/7");
        QVERIFY(TwoSliders({3, 4}, {3, 5}).score() < Rational(1, 3));
        const TwoSliders atFirst({3, 4}, {1, 100'000});
        QVERIFY(
            std::abs(Rational(atFirst.lateEnding().gain() / atFirst.earlyEnding().gain()).get_d() +
                     0.75) < 1e-4);
        QVERIFY(solvedScore("lesson-12-dragging", 1) < Rational(1, 3));
    }

    void theLaddersAndCyclesDoWhatIsSaidOfThem() {
        QVERIFY(Ladder(5).estimate() < recordLandmark.value &&
                scoreOf("ladder-6") > recordLandmark.value);
        const double shortOfBest = scoreOf("best").get_d() - Ladder(20).estimate();
        QVERIFY(shortOfBest > 1e-5 && shortOfBest < 1e-4);
        const AnalysisPtr cyclic = libraryEntry("cyclic").load();
        QCOMPARE(cyclic->summary().splits, 14);
        const std::vector<double> laps =
            unrolledValues(*cyclic, cyclic->graph().find({7, 7, 6, 4}), 3);
        const NodeId head = cyclic->graph().find({7, 7, 6, 4});
        QCOMPARE(text(24 * cyclic->rate(head).value * (1 - cyclic->returning(head).exact.value())),
                 "25/4");
        QVERIFY(laps[2] < 1.0 / 3 && laps[3] > 1.0 / 3);
        const Analysis pinwheel(givenAt("lesson-6-cycle", 8));
        QCOMPARE(pinwheel.summary().splits, 5);
        QCOMPARE(listCycles(pinwheel).at(0).members.size(), 3U);
    }

    void theCeilingsAndCrowdsDoWhatIsSaidOfThem() {
        QCOMPARE(text(ceilingAtStart(lessons_.at("lesson-8-ceilings").steps[3].polynomial)), "3/8");
        QVERIFY(scoreOf("best-16") > manyPlayerLandmark.value &&
                scoreOf("best-16") < manyPlayerLandmark.value + 0.005);
        QCOMPARE(text(scoreOf("vote")), "39/80");
        QCOMPARE(text(stopRate(givenAt("lesson-13-more-players", 4).start)), "1/4");
    }

    void theSearchesFindWhatIsSaidOfThem() {
        const std::vector<LessonStep>& steps = lessons_.at("lesson-7-search").steps;
        QCOMPARE(text(searched(steps[3].search.value())), "1/3");
        const Rational scaled = searched(steps[4].search.value());
        QVERIFY(scaled > Rational(1, 3) && scaled < recordLandmark.value);
        if (isPlainBuild()) QVERIFY(searched(steps[5].search.value()) > recordLandmark.value);
    }
};

SPLITGAME_SUITE(CourseClaimsTest);

}  // namespace splitgame::test

#include "course_claims_test.moc"
