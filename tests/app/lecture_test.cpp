#include <QPaintEngine>
#include <set>

#include "app/student.h"
#include "modes/learning/presenter.h"
#include "modes/learning/slides.h"
#include "support/files.h"
#include "support/resources.h"
#include "support/size.h"

namespace splitgame::test {
namespace {

/// A slide of 1280×720 that notes where text lands on it, and how large.
class TextGauge : public QPaintDevice, public QPaintEngine {
public:
    TextGauge() : QPaintEngine(AllFeatures) {}

    double smallest = 1000;
    QStringList faults;

    QPaintEngine* paintEngine() const override { return const_cast<TextGauge*>(this); }
    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*to*/, const QPixmap& /*pixmap*/,
                    const QRectF& /*from*/) override {}
    void drawPath(const QPainterPath& /*path*/) override {}
    void drawPolygon(const QPointF* /*points*/, int /*count*/, PolygonDrawMode /*mode*/) override {}
    using QPaintEngine::drawPolygon;
    void drawTextItem(const QPointF& at, const QTextItem& item) override {
        const QTransform place = painter()->combinedTransform();
        smallest = std::min(smallest, QFontInfo(item.font()).pixelSize() *
                                          std::sqrt(std::abs(place.determinant())));
        const QRectF box =
            place.mapRect(QRectF(at.x(), at.y() - item.ascent(), item.width(), item.ascent()));
        if (!QRectF({}, app::slideSize).contains(box) ||
            (item.text().contains("…") && !item.text().contains("?")))
            faults += item.text();
    }

protected:
    int metric(PaintDeviceMetric which) const override {
        if (which == PdmWidth || which == PdmHeight) return which == PdmWidth ? 1280 : 720;
        if (which == PdmDevicePixelRatioScaled) return static_cast<int>(devicePixelRatioFScale());
        return which == PdmDevicePixelRatio ? 1 : 96;
    }
};

}  // namespace

class LectureTest : public QObject {
    Q_OBJECT

    static app::Presenter& presenter(Student& user) {
        return user.see<app::Presenter>("presenter");
    }

private slots:
    void aClickerCarriesTheWholeLectureInLargeType() {
        Student user;
        const Lesson& lecture = user.begin("lecture").lesson;
        QVERIFY(user.all("toolMenu").isEmpty());
        std::set<SceneSpec::Kind> kinds;
        int clicks = 0;
        for (std::pair last(-1, -1);
             last != std::pair(presenter(user).step(), user.scene().exhibit()->beat()); ++clicks) {
            last = {presenter(user).step(), user.scene().exhibit()->beat()};
            kinds.insert(lecture.steps[last.first].scene.value().kind);
            TextGauge gauge;
            QPainter painter(&gauge);
            app::Canvas canvas(painter, app::colors(), app::Audience::Room);
            app::paintSlide(canvas, {{}, app::slideSize}, lecture, last.first,
                            user.scene().exhibit());
            QCOMPARE((gauge.faults + canvas.cut).join(" | "), "");
            QVERIFY2(gauge.smallest >= 24 && gauge.smallest < 29,
                     qPrintable(QString::number(gauge.smallest) + " in " + user.readScene()));
            QVERIFY(!user.readScene().contains("cannot be shown") &&
                    presenter(user).caption().size() > 10);
            user.press("PgDown");
        }
        QCOMPARE(presenter(user).step() + 1, sizeOf(lecture.steps));
        QCOMPARE(sizeOf(kinds), SceneSpec::Stances + 1);

        user.answerFileDialog([&] { user.press("Ctrl+S"); }, scratchPath("slides.pdf"));
        const QString pages = runProgram("pdftotext", {scratchPath("slides.pdf"), "-"}).output;
        QCOMPARE(pages.count('\f'), clicks);
        for (const char* words : {"Cryptogenography hides", "a game for the room", "ICALP 2016"})
            VERIFY_CONTAINS(pages, words);
    }

    void theClassVotesOnWhomToAccuse() {
        Student user;
        user.begin("lecture");
        repeatUntil([&] { return user.readScene().contains("Alice: 0 votes"); },
                    [&] { user.press("Right"); });
        user.press("1, 1");
        QVERIFY(user.pressInScene("Count again"));
        user.press("1, Return, 2");
        QVERIFY(user.pressInScene("Bob: 2 votes"));
        user.press("Right");
        VERIFY_CONTAINS(presenter(user).caption(),
                        "You accused Bob, with 3 of 4 votes. Well reasoned.");
        const int step = presenter(user).step();
        user.press("Esc");
        user.begin("lecture");
        QCOMPARE(presenter(user).step(), step);
    }

    void anyProtocolIsPresentedWithTheScoreSoFar() {
        Student user({samplePath("two-bit.split")});
        user.press("F11");
        QVERIFY(user.all("splitText").isEmpty() && user.all("toolMenu").isEmpty());
        user.press("Right");
        VERIFY_CONTAINS(user.readScene(), "stop after split 1\n1/6");
        VERIFY_CONTAINS(presenter(user).caption(),
                        "Alice says “I may hold it” 2 times in 3 with either bit");
        user.press("Space");
        VERIFY_CONTAINS(user.readScene(), "1/3 ≈");
        // Keys of the window behind it do nothing.
        user.press("Del, F5, Left");
        VERIFY_CONTAINS(user.readScene(), "1/6");
        user.press("Esc");
        QVERIFY(!user.all("splitText").isEmpty() && user.document().history().count() == 0);
    }

    void aSplitThatLeavesTheScoreSaysSo() {
        Student user({libraryPath("cyclic")});
        user.press("F11");
        const auto score = [&] {
            return user.readScene().section("stop after split", 1).section('\n', 1, 1);
        };
        QString before;
        repeatUntil([&] { return presenter(user).caption().contains("closes the cycle"); },
                    [&] {
                        before = score();
                        user.press("Right");
                    });
        QVERIFY(!before.isEmpty() && score() == before);
        VERIFY_CONTAINS(presenter(user).caption(), "The score stays for now");
        repeatUntil([&] { return score() != before; }, [&] { user.press("Right"); });
        QVERIFY(!presenter(user).caption().contains("stays"));
    }

    void aClickersOtherButtonsBlankAndResume() {
        Student user({samplePath("two-bit.split")});
        user.press("F11, Right");
        const QString caption = presenter(user).caption();
        const auto isBlank = [&] {
            const QImage image = presenter(user).grab().toImage();
            return user.readScene().isEmpty() &&
                   image.pixelColor(image.rect().center()) == Qt::black;
        };
        for (const char* key : {"B", "."}) {
            user.press(key);
            QVERIFY(isBlank());
            user.press("PgDown");
            QVERIFY(!isBlank() && presenter(user).caption() == caption);
        }
        for (const char* keys : {"Esc, F5", "Esc, Shift+F5"}) {
            user.press(keys);
            QVERIFY(!user.all("presenter").isEmpty() && presenter(user).caption() == caption);
            QVERIFY(!presenter(user).isBlank());
        }
        user.press("W");
        QCOMPARE(presenter(user).grab().toImage().pixelColor(60, 40), Qt::white);
        user.press("Shift, N");
        QCOMPARE(presenter(user).caption(), caption);
        QTest::mouseClick(&presenter(user), Qt::RightButton);
        QVERIFY(presenter(user).caption() != caption);
        user.press("Esc, F4, Shift+F5");
        QVERIFY(user.all("presenter").isEmpty());
    }

    void aSlideIsReachedByItsNumber() {
        Student user;
        user.press("F4, F5, 1, 9, Backspace, 2");
        VERIFY_CONTAINS(user.readScene(), "Go to slide 12_");
        user.press("Return");
        QCOMPARE(presenter(user).step(), 11);
        user.press("3, Esc, 6, Return");
        QCOMPARE(presenter(user).step(), 5);
        // Here a digit would choose Alice's answer.
        user.press("G, 1, Return");
        QCOMPARE(presenter(user).step(), 0);
    }

    void theSpeakerSeesTheNotesAndTheNextClick() {
        Student user;
        const Lesson& lecture = user.begin("lecture").lesson;
        user.press("S");
        QWidget& view = user.see("speakerView");
        const auto seen = [&](const char* id) {
            user.see(id).repaint();
            return user.see(id).accessibleDescription();
        };
        QVERIFY(view.isWindow() && user.read("speakerTime").contains("taken"));
        QCOMPARE(user.read("speakerNotes"), app::qs(lecture.steps[0].notes));
        for (int click = 0; click < 8; ++click) {
            const QString next = seen("speakerNext");
            QTest::keyClick(&view, Qt::Key_PageDown);
            QCOMPARE(seen("speakerNow"), next);
        }
        QTest::keyClick(&view, Qt::Key_B);
        QVERIFY(user.readScene().isEmpty() && !seen("speakerNow").isEmpty());
        VERIFY_CONTAINS(user.read("speakerPlace"), "blank");
        QTest::keyClick(&view, Qt::Key_Escape);
        QVERIFY(user.all("speakerView").isEmpty() && user.all("presenter").isEmpty());
    }

    void aCycleIsPresentedWithItsLapsAndItsEquation() {
        Student user(
            {writeScratch("cycle.split", "start (6,6,4,2)\n(6,6,4,2) >= (3,3,3,0) + (3,3,1,2)\n")});
        user.press("F11, 2, Return");
        for (int lap = 0; lap < 5; ++lap) user.press("Right");
        VERIFY_CONTAINS(user.readScene(), "v = 3 + 1/2 · v, so v = 6");
        VERIFY_CONTAINS(user.readScene(), "4 laps");
        user.press("4, Return");
        VERIFY_CONTAINS(user.readScene(), "You are Eve");
    }

    void aTeacherIsToldOfTextThatIsCut() {
        const QString sample = samplePath("faults/cut-text.lesson");
        QCOMPARE(runProgram("splitgame", {sample, "--export", "whole.pdf"}).errors, "");
        const QString words = runProgram("pdftotext", {"whole.pdf", "-"}).output.simplified();
        VERIFY_CONTAINS(words, "who holds nothing.");
        QVERIFY(words.contains("at all") && !words.contains("…"));

        QString lesson = app::qs(readFile(sample.toStdString()));
        const QString path = writeScratch(
            "long.lesson",
            lesson.replace("Eve hears", QString("On and on. ").repeated(40)).toStdString());
        const Outcome outcome = runProgram("splitgame", {path, "--export", "cut.pdf"});
        QCOMPARE(outcome.status, 0);
        VERIFY_CONTAINS(outcome.errors, "slide 1: the text that begins “On and on.");
        Student user({path});
        VERIFY_CONTAINS(user.readScene(), "too long, and was cut");
        user.press("Right");
        QVERIFY(!user.readScene().contains("was cut"));
    }

    void captionsGoToTheSpeechProgram() {
        if (!isLinux) QSKIP("Its stand-in for the speech program is a shell script.");
        const QString heard = scratchPath("heard.txt");
        const QString program =
            writeScratch("espeak-ng", ("#!/bin/sh\ncat >> '" + heard + "'\n").toStdString());
        QFile::setPermissions(program, QFile::ReadOwner | QFile::ExeOwner);
        const QByteArray path = qgetenv("PATH");
        const auto restore = qScopeGuard([&] { qputenv("PATH", path); });
        qputenv("PATH", QFileInfo(program).path().toUtf8() + ":" + path);
        Student user({samplePath("two-bit.split")});
        user.press("F11, R");
        COMPARE_SOON(runProgram("cat", {heard}).output.trimmed(), presenter(user).caption());
    }

    void aHandoutHasEachSlideOnce() {
        Student user;
        user.press("F4");
        const QString path = scratchPath("handout.pdf");
        user.answerFileDialog([&] { user.click("courseHandout"); }, path);
        const QString words = runProgram("pdftotext", {path, "-"}).output;
        QCOMPARE(words.count('\f'), 13);
        QCOMPARE(words.count(" / 39"), 39);
        VERIFY_CONTAINS(words.simplified(), "Alice drops a hint");
        // Its picture is that of the last beat, and so is its caption.
        VERIFY_CONTAINS(words.simplified(), "Who thinks that talking can help?");
        // The class votes on this slide, so its answer stays open.
        const QString vote = words.section("7 / 39", 1).section("9 / 39", 0, 0);
        VERIFY_CONTAINS(vote, "holds … ?");
        QVERIFY(!vote.contains("holds a "));
    }

    void theCommandLineMakesSlidesOfALectureAndASheetOfAPuzzle() {
        const auto exported = [](const char* lesson, const char* name) {
            return runProgram("splitgame",
                              {app::qs(resourcePath(lesson)), "--export", scratchPath(name)});
        };
        QCOMPARE(exported("lessons/lecture.lesson", "talk.pdf").status, 0);
        VERIFY_CONTAINS(runProgram("pdftotext", {scratchPath("talk.pdf"), "-"}).output,
                        "How to leak a secret");
        VERIFY_CONTAINS(exported("lessons/lecture.lesson", "talk.png").errors, "must end in .pdf");
        QCOMPARE(exported("lessons/puzzle-01-own-up.lesson", "sheet.pdf").status, 0);
        VERIFY_CONTAINS(runProgram("pdftotext", {scratchPath("sheet.pdf"), "-"}).output, "Name:");
    }
};

SPLITGAME_SUITE(LectureTest);

}  // namespace splitgame::test

#include "lecture_test.moc"
