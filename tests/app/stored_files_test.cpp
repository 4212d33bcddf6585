#include <QDirIterator>
#include <QJsonDocument>
#include <QJsonObject>
#include <QPlainTextEdit>
#include <QSettings>

#include "app/student.h"
#include "base/paths.h"
#include "modes/learning/lesson_panel.h"
#include "shell/figure_dialog.h"
#include "study/course.h"
#include "support/files.h"
#include "widgets/sheet.h"
#include "widgets/theme.h"

namespace splitgame::test {

/// What people stored with an earlier release opens whole. That release made the samples, and
/// they are never rewritten.
class StoredFilesTest : public QObject {
    Q_OBJECT

    static void putBack(const QString& path, const QString& place) {
        if (QFileInfo(path).isDir()) {
            for (const QString& name :
                 QDir(path).entryList(QDir::AllEntries | QDir::NoDotAndDotDot))
                putBack(path + "/" + name, place + "/" + name);
            return;
        }
        QDir().mkpath(QFileInfo(place).path());
        replaceFile(place.toStdString(), readFile(path.toStdString()));
    }

    static void forgetEverything() {
        {
            const User clearing;
        }
        QSettings settings;
        settings.clear();
        settings.sync();
    }

private slots:
    void aProtocolKeepsItsValueAndItsNotes() {
        User user({versionOnePath("cyclic.split")});
        VERIFY_CONTAINS(user.read("score"), "449/1344");
        QCOMPARE(user.document().name(), "The cyclic protocol");
        QVERIFY(!user.document().protocol().note.empty());
    }

    void aCeilingIsStillProved() {
        const Outcome checked = runProgram(
            "splitgame-cli", {"ceiling", "check", versionOnePath("ceiling.json"), "--json"});
        QCOMPARE(checked.status, 0);
        QCOMPARE(QJsonDocument::fromJson(checked.output.toUtf8())["upper_bound"].toString(),
                 "0.352307045833");
    }

    void theWindowsFlagsStillDrawTheGraph() {
        for (const QString name : {"old.svg", "old.pdf", "old.png"}) {
            if (name == "old.svg" && !app::writesSvg) continue;
            QCOMPARE(runProgram("splitgame",
                                {versionOnePath("cyclic.split"), "--export", name, "--colour"})
                         .status,
                     0);
            QVERIFY(QFileInfo(scratchPath(name)).size() > 5000);
        }
        for (const char* flag : {"-h", "--help", "--version"})
            VERIFY_CONTAINS(runProgram("splitgame", {flag}).output, "splitgame");
    }

    void aLessonCanBeTakenToItsEnd() {
        User user({versionOnePath("cycle.lesson")});
        const app::CourseItem item = app::CourseItem::load(versionOnePath("cycle.lesson"));
        for (const LessonStep& step : item.lesson.steps) {
            QCOMPARE(user.read("lessonText"), app::qs(step.text));
            QCOMPARE(user.all("cycles").size(), step.panel == "cycles" ? 1 : 0);
            user.click("lessonSkip");
            user.click("lessonNext");
        }
        VERIFY_CONTAINS(user.read("score"), "449/1344");
    }

    void aLessonShowsThePanelThatItNames_data() {
        QTest::addColumn<QString>("control");
        QTest::newRow("search") << "searchStartButton";
        QTest::newRow("conversation") << "talkPlay";
        QTest::newRow("bounds") << "boundsGap";
        QTest::newRow("cycles") << "cycleStatus";
    }

    void aLessonShowsThePanelThatItNames() {
        QFETCH(QString, control);
        const QString lesson =
            R"json({"format": "splitgame-lesson", "version": 1, "kind": "lesson", "title": "A panel",
                "steps": [{"text": "Look.", "hint": "There.", "explain": "So.", "goal": {"answer": "1"},
                           "protocol": ["start (1,1,1,1)"], "panel": "%1"}]})json";
        User user;
        QVERIFY(user.all(control).isEmpty());
        user.window().open(
            writeScratch("panel.lesson", lesson.arg(QTest::currentDataTag()).toStdString()));
        user.settle();
        QVERIFY(!user.see(control).visibleRegion().isEmpty());
    }

    void aLessonOfVersionOneCanStillWaitForAnAccusation() {
        Student user(
            {writeScratch("eve.lesson",
                          "{\"format\":\"splitgame-lesson\",\"version\":1,\"kind\":\"lesson\","
                          "\"title\":\"Eve\",\"steps\":[{\"text\":"
                          "\"No padlock "
                          "helps.\",\"hint\":\"\",\"explain\":\"\",\"protocol\":\"two-bit\","
                          "\"panel\":\"conversation\",\"goal\":{\"event\":\"accused\"}}]}")});
        QVERIFY(user.all("slice").isEmpty());
        user.click("learnPlay");
        user.press("Space, Space, Space");
        QVERIFY(user.pressInScene("Bob") && !user.isStepDone());
        user.press("Space");
        QVERIFY(user.isStepDone());
    }

    void settingsAndProgressAreKept() {
        forgetEverything();
        putBack(versionOnePath("splitgame.conf"), QSettings().fileName());
        QSettings().sync();
        User user({}, false);
        QVERIFY(app::colors().isDark && !user.workspace().hintsOn());
        QVERIFY(user.all("welcome").isEmpty() && !user.all("cycleStatus").isEmpty());
        user.click("modeLearn");
        VERIFY_CONTAINS(user.see<QAbstractButton>("courseItem", 0).text(), "step 2");
        VERIFY_CONTAINS(user.see<QAbstractButton>("courseItem", 10).text(), "✓");
    }

    void unsavedWorkComesBack() {
        forgetEverything();
        putBack(versionOnePath("recovery"), app::dataFolder() + "/recovery");
        User user({}, false);
        QVERIFY(user.document().isModified());
        QCOMPARE(user.document().protocol().splits.size(), 1U);
        QCOMPARE(app::qs(user.document().protocol().splits[0].text()),
                 "(12,12,12,12) >= (8,8,4,4) + (4,4,8,8)");
    }

    void lessonsOfVersionTwoCanBeSolved() {
        for (const QString name : {"secret.lesson", "four-rounds.lesson"}) {
            const QString path = samplePath("release-1.1/" + name);
            Student user({path});
            const app::CourseItem item = app::CourseItem::load(path);
            for (const LessonStep& step : item.lesson.steps) {
                QCOMPARE(user.read("lessonText"), app::qs(step.text));
                if (step.goal.kinds() > 0) user.solve(step);
                user.click("lessonNext");
            }
            QCOMPARE(item.mark(), app::CourseItem::Solved);
        }
    }

    void theSettingsAndProgressOfReleaseOneOneAreKept() {
        forgetEverything();
        putBack(samplePath("release-1.1/splitgame.conf"), QSettings().fileName());
        QSettings().sync();
        User user({}, false);
        QVERIFY(app::colors().isDark && app::FigureDialog::lastOptions().isColoured);
        QCOMPARE(app::Theme::instance().size(), 110);
        QVERIFY(user.see<QAbstractButton>("modeInspect").isChecked());
        QVERIFY(user.all("graph").isEmpty() && !user.all("positions").isEmpty());
        user.click("modeLearn");
        VERIFY_CONTAINS(user.see<QAbstractButton>("courseItem", 2).text(), "step 2");
    }

    void unsavedWorkOfReleaseOneOneComesBackWithItsText() {
        forgetEverything();
        putBack(samplePath("release-1.1/recovery"), app::dataFolder() + "/recovery");
        User user({}, false);
        QCOMPARE(user.document().protocol().splits.at(0).partsText(), "(8,8,4,4) + (4,4,8,8)");
        VERIFY_CONTAINS(user.see<QPlainTextEdit>("protocolText").toPlainText(),
                        "(4,4,8,8) >= (4,0,4");
    }

    void theVersionsOfReleaseOneFourComeBackEvenIfAnEntryIsDamaged() {
        const QString data = app::dataFolder();
        for (const bool isDamaged : {false, true}) {
            forgetEverything();
            putBack(samplePath("release-1.4"), data);
            for (QDirIterator entries(data, {"*.json"}, QDir::Files, QDirIterator::Subdirectories);
                 isDamaged && entries.hasNext();)
                QVERIFY(QFile::resize(entries.next(), 20));
            User user({}, false);
            user.press("Alt+V");
            QCOMPARE(user.document().state().roundLimit, 5);
            QStringList found;
            for (const app::Version& version : user.document().versions().all())
                found += version.name + text(version.load()->successProbability().value);
            QVERIFY2(found.contains(isDamaged ? "297/886" : "Four rounds297/886"),
                     qPrintable(found.join(' ')));
        }
    }
};

SPLITGAME_SUITE(StoredFilesTest);

}  // namespace splitgame::test

#include "stored_files_test.moc"
