#include <QPaintEngine>
#include <set>

#include "app/student.h"
#include "learning/presenter.h"
#include "learning/slides.h"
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
            app::Easel easel(painter, app::colors(), app::Audience::Room);
            app::paintSlide(easel, {{}, app::slideSize}, lecture, last.first,
                            user.scene().exhibit());
            QCOMPARE(gauge.faults, QStringList());
            QVERIFY2(gauge.smallest >= 24 && gauge.smallest < 29, qPrintable(user.readScene()));
            QVERIFY(!user.readScene().contains("cannot be shown") &&
                    presenter(user).caption().size() > 10);
            user.press("PgDown");
        }
        QCOMPARE(presenter(user).step() + 1, sizeOf(lecture.steps));
        QCOMPARE(sizeOf(kinds), SceneSpec::Gap + 1);

        user.answerFileDialog([&] { user.press("Ctrl+S"); }, scratchPath("slides.pdf"));
        const QString pages = runProgram("pdftotext", {scratchPath("slides.pdf"), "-"}).output;
        QCOMPARE(pages.count('\f'), clicks);
        VERIFY_CONTAINS(pages, "The open gap");
    }

    void theClassVotesOnWhomToAccuse() {
        Student user;
        user.begin("lecture");
        repeatUntil([&] { return user.readScene().contains("Alice: 0 votes"); },
                    [&] { user.press("Right"); });
        user.press("1, 1");
        QVERIFY(user.pressInScene("Count again"));
        user.press("1, 2, 2");
        QVERIFY(user.pressInScene("Bob: 2 votes"));
        user.press("Right");
        VERIFY_CONTAINS(presenter(user).caption(), "You accused Bob, by 3 to 1. Well reasoned.");
        const int step = presenter(user).step();
        user.press("Esc");
        user.begin("lecture");
        QCOMPARE(presenter(user).step(), step);
    }

    void anyProtocolIsPresentedWithTheScoreSoFar() {
        Student user({samplePath("two-bit.split")});
        user.press("F11");
        QVERIFY(user.all("splitText").isEmpty() && user.all("toolNew").isEmpty());
        user.press("Right");
        VERIFY_CONTAINS(user.readScene(), "1/4 = 0.25");
        VERIFY_CONTAINS(presenter(user).caption(),
                        "Alice says “I may hold it” 2 times in 3 with either bit");
        user.press("Space");
        VERIFY_CONTAINS(user.readScene(), "1/3 ≈");
        // Keys of the window behind it do nothing.
        user.press("Del, F5, Left");
        VERIFY_CONTAINS(user.readScene(), "1/4 = 0.25");
        user.press("Esc");
        QVERIFY(!user.all("splitText").isEmpty() && user.document().history().count() == 0);
    }

    void captionsGoToTheSpeechProgram() {
        const QString heard = scratchPath("heard.txt");
        const QString program =
            writeScratch("espeak-ng", ("#!/bin/sh\ncat >> '" + heard + "'\n").toStdString());
        QFile::setPermissions(program, QFile::ReadOwner | QFile::ExeOwner);
        const QByteArray path = qgetenv("PATH");
        const auto restore = qScopeGuard([&] { qputenv("PATH", path); });
        qputenv("PATH", QFileInfo(program).path().toUtf8() + ":" + path);
        Student user({samplePath("two-bit.split")});
        user.press("F11, R");
        QTRY_COMPARE(runProgram("cat", {heard}).output.trimmed(), presenter(user).caption());
    }

    void aHandoutHasEachSlideOnce() {
        Student user;
        user.press("F4");
        const QString path = scratchPath("handout.pdf");
        user.answerFileDialog([&] { user.click("courseHandout"); }, path);
        const QString words = runProgram("pdftotext", {path, "-"}).output;
        QCOMPARE(words.count('\f'), 10);
        QCOMPARE(words.count(" / 30"), 30);
        VERIFY_CONTAINS(words, "Alice drops a hint");
        // The class votes on this slide, so its answer stays open.
        const QString vote = words.section("6 / 30", 1).section("8 / 30", 0, 0);
        VERIFY_CONTAINS(vote, "holds … ?");
        QVERIFY(!vote.contains("holds a "));
    }

    void theCommandLineMakesSlidesOnlyOfALecture() {
        const auto exported = [](const char* lesson, const char* name) {
            return runProgram("splitgame",
                              {app::qs(resourcePath(lesson)), "--export", scratchPath(name)});
        };
        QCOMPARE(exported("lessons/lecture.lesson", "talk.pdf").status, 0);
        VERIFY_CONTAINS(runProgram("pdftotext", {scratchPath("talk.pdf"), "-"}).output,
                        "How to leak a secret");
        VERIFY_CONTAINS(exported("lessons/lecture.lesson", "talk.png").errors, "must end in .pdf");
        VERIFY_CONTAINS(exported("lessons/puzzle-01-own-up.lesson", "no.pdf").errors,
                        "only a lecture");
    }
};

SPLITGAME_SUITE(LectureTest);

}  // namespace splitgame::test

#include "lecture_test.moc"
