#include <QClipboard>
#include <QDirIterator>
#include <QListView>
#include <QScopedValueRollback>

#include "app/user.h"
#include "base/paths.h"
#include "formats/writer.h"
#include "support/files.h"
#include "support/size.h"
#include "widgets/chart.h"

namespace splitgame::test {

/// From a protocol to a theorem: curves and formulas, the limit on the rounds, and versions.
class TheoremTest : public QObject {
    Q_OBJECT

    static void drag(User& user, Spot from, Spot to) {
        user.drag(user.board(), user.placeOfSpot(from), user.placeOfSpot(to));
    }
    static QString score(User& user) { return user.read("score").section(' ', 0, 0); }
    /// It ends with 297/886.
    static void buildFourRounds(User& user) {
        user.click("viewBoard");
        drag(user, {}, {0.5F, 0.75F});
        drag(user, {0.5F, 0.75F}, {1, 0.75F});
        drag(user, {0, 0.75F}, {4.0F / 9, 0.75F});
        drag(user, {4.0F / 9, 0.75F}, {4.0F / 9, 1});
    }
    static void setCoordinate(User& user, const QString& value) {
        user.fill("coordinate", value);
        user.press("Return");
    }
    static QStringList versions(User& user) {
        const QAbstractItemModel& model = *user.see<QListView>("versions").model();
        QStringList rows;
        for (int row = 0; row < model.rowCount(); ++row)
            rows += model.index(row, 0).data().toString();
        return rows;
    }
    static void chooseVersion(User& user, const QString& words) {
        auto& list = user.see<QListView>("versions");
        const QModelIndex row = list.model()->index(
            static_cast<int>(versions(user).indexOf(versions(user).filter(words).value(0))), 0);
        QVERIFY2(row.isValid(), qPrintable(versions(user).join('\n')));
        list.scrollTo(row);
        user.clickAt(*list.viewport(), list.visualRect(row).center());
    }
    static int storedVersions() {
        int count = 0;
        const QString root = app::dataFolder();
        for (QDirIterator files(root + "/versions", {"*.split"}, QDir::Files,
                                QDirIterator::Subdirectories);
             files.hasNext(); files.next())
            ++count;
        return count;
    }
    static void setLimit(User& user, int rounds) {
        user.fill("roundLimit", QString::number(rounds));
        user.press("Return");
    }

private slots:
    void aDragShowsItsCurveAndItsFormula() {
        User user;
        buildFourRounds(user);
        user.clickAt(user.board(), user.placeOfSpot({4.0F / 9, 0.75F}));
        QCOMPARE(user.read("coordinate"), "4/9");
        QCOMPARE(user.read("formulaDomain"), "Exact for 0 < x < 1/2.");
        setCoordinate(user, "2/5");
        QCOMPARE(score(user), "105/314");
        setCoordinate(user, "0.6");
        QCOMPARE(user.read("curveWords"), "Here x must lie between 0 and 1/2.");
        QCOMPARE(score(user), "105/314");

        const app::PlotLayout layout = user.see<app::Chart>("curve").laidOut();
        const QRectF area = layout.area();
        user.clickAt(user.see("curve"),
                     QPointF(area.left() + area.width() * layout.axes().x.portionAt(1.0 / 3),
                             area.top() + 3) *
                         app::sizeFactor());
        QCOMPARE(score(user), "45/136");
        user.click("goToBest");
        QVERIFY(user.document().analysis()->successProbability().value > fraction(297, 886));
        QVERIFY(!user.see("goToBest").isEnabled());

        QTest::keyClick(&user.see("secondCoordinate"), Qt::Key_Down);
        user.settle();
        QCOMPARE(user.read("formulaDomain"), "Exact for 0 < x < 1/2 and 1/2 < y < 1.");
        user.click("copyFormulaLatex");
        QVERIFY(QApplication::clipboard()->text().startsWith("\\frac{"));
        user.answerFileDialog([&] { user.click("saveFormula"); }, scratchPath("formula"));
        VERIFY_CONTAINS(app::qs(readFile(scratchPath("formula.tex").toStdString())), "Let $y$ be");
        user.click("curveFigure");
        QCOMPARE(user.read("figureOther"), "Curve");
    }

    void aFormulaWithLongNumbersIsCopiedAndNotCutOff() {
        User user({libraryPath("small-record")});
        user.press("Ctrl+1, Down, Down, Alt+X");
        VERIFY_CONTAINS(user.read("formula"), "too long to show");
        user.click("copyFormula");
        QVERIFY(QApplication::clipboard()->text().size() > 200);
    }

    void theStartMovesUnderItsCurve() {
        User user({libraryPath("rounds-5")});
        user.press("Alt+X");
        QCOMPARE(user.see<app::Chart>("curve").plot().series.size(), 4);
        user.click("curveHolder");
        setCoordinate(user, "2/5");
        QCOMPARE(user.document().protocol().start, (Position{2, 2, 3, 3}));
        QCOMPARE(score(user), "36/107");
        user.press("Ctrl+Z");
        QCOMPARE(user.read("coordinate"), "1/2");
        user.click("curveBias");
        QCOMPARE(user.read("coordinate"), "1/2");
        setCoordinate(user, "1");
        VERIFY_CONTAINS(user.read("curveWords"), "between 0 and 1");
    }

    void hintsObeyTheLimitOnTheRounds() {
        User user;
        QCOMPARE(user.read("workSize"), "0 splits, 0 rounds");
        setLimit(user, 3);
        user.click("finish");
        QCOMPARE(score(user), "1/3");
        user.press("Ctrl+Z");
        QCOMPARE(score(user), "1/4");
        setLimit(user, 5);
        QCOMPARE(user.read("bestKnown"), "≥ 16.15023");
        user.click("suggest");
        user.click("suggestion", static_cast<int>(user.all("suggestion").size()) - 1);
        VERIFY_CONTAINS(user.read("lineReach"), "could reach ≈ 0.336");
        user.click("finishAll");
        VERIFY_CONTAINS(user.read("score"), "0.3364");
        VERIFY_CONTAINS(user.read("workSize"), "5 rounds");
        setLimit(user, 4);
        VERIFY_CONTAINS(user.read("workSize"), "too long");

        user.click("workSize");
        VERIFY_CONTAINS(user.read("sizesWords"), "The best known with up to");
        user.click("byRounds");
        VERIFY_CONTAINS(user.read("sizesWords"), "up to 5 proves 0.3364631.");
    }

    void aFinishWithinTheLimitGoesBesideLongerPlay() {
        User user({libraryPath("rounds-6")});
        setLimit(user, 4);
        user.press("Ctrl+E");
        QCOMPARE(user.document().name(), "Six rounds, edited");
        QCOMPARE(user.read("workSize"), "Line: 4 splits, 4 rounds");
        QVERIFY(!user.read("positionStatus").contains("beats"));
        VERIFY_CONTAINS(user.read("lineEarns"), "0.3352");
    }

    void anOpeningThatPassesTheLimitIsAnnounced() {
        User user({writeScratch("biased.split", "start (2,3,2,3)")});
        setLimit(user, 3);
        user.click("finish");
        VERIFY_CONTAINS(user.read("notice"), "34.79");
        user.workspace().moves().tidy(200, false);
        user.settle();
        VERIFY_CONTAINS(user.read("notice"), "passes the limit");
    }

    void aVersionCanBeNamedComparedRestoredAndOpened() {
        User user;
        buildFourRounds(user);
        drag(user, {4.0F / 9, 0.75F}, {0.4F, 0.75F});
        user.press("Ctrl+T, Alt+V");
        QVERIFY(versions(user)[0].startsWith("Now") && versions(user)[0].endsWith("· best"));
        VERIFY_CONTAINS(versions(user)[1], "before Tune. 105/314");
        // Each drag but the first has replaced something, and so has Tune.
        QCOMPARE(versions(user).size(), 6);
        chooseVersion(user, "297/886");
        user.click("nameVersion");
        user.type("<b>mine");
        user.press("Return");
        chooseVersion(user, "<b>mine. 297/886");
        user.click("compareVersion");
        QCOMPARE(user.see<QComboBox>("compareWith").currentText(), "Version: <b>mine");
        QCOMPARE(user.see<QLabel>("compareOther", 1).text(), "≥ 0.3352144");
        user.press("Alt+V");
        chooseVersion(user, "105/314");
        user.click("restoreVersion");
        QCOMPARE(score(user), "105/314");
        VERIFY_CONTAINS(versions(user)[1], "before Restore");
        const qsizetype before = versions(user).size();
        chooseVersion(user, "<b>mine");
        user.click("deleteVersion");
        QCOMPARE(versions(user).size(), before - 1);
        user.click("noticeAction");
        chooseVersion(user, "<b>mine");
        user.click("openVersion");
        QCOMPARE(user.document().name() + score(user), "<b>mine297/886");
        user.press("Ctrl+D");
        QCOMPARE(user.workspace().snapshot()->label().name, "<b>mine (2)");
        QVERIFY(user.document().isModified() && score(user) == "297/886");
    }

    void whatAnUndoLeavesBehindIsKept() {
        User user;
        buildFourRounds(user);
        user.press("Ctrl+Z, Ctrl+Z, Ctrl+Z, Ctrl+Z, Ctrl+W");
        user.click("noticeAction");
        user.press("Alt+V");
        VERIFY_CONTAINS(versions(user).join('\n'), "before Undo. 297/886");
    }

    void versionsFollowAFileAndLeaveItAlone() {
        const QString path = scratchPath("kept.split");
        {
            User user;
            buildFourRounds(user);
            drag(user, {4.0F / 9, 0.75F}, {0.4F, 0.75F});
            user.answerFileDialog([&] { user.press("Ctrl+S"); }, path);
            QCOMPARE(readFile(path.toStdString()), writeProtocol(user.document().protocol()));
            user.press("Ctrl+W");
        }
        User user({path}, false);
        user.press("Alt+V");
        chooseVersion(user, "297/886");
        user.click("restoreVersion");
        QCOMPARE(score(user), "297/886");
    }

    void versionsAndTheLimitSurviveAKill() {
        if (isVictim()) {
            User victim;
            setLimit(victim, 5);
            buildFourRounds(victim);
            drag(victim, {4.0F / 9, 0.75F}, {0.4F, 0.75F});
            QTest::qWait(600'000);
        }
        QProcess victim;
        startVictim(victim, "TheoremTest");
        const auto isKept = [] {
            const QString copy = recoveryFile();
            return !copy.isEmpty() && Analysis(readProtocol(readFile(copy.toStdString())))
                                              .successProbability()
                                              .value == fraction(105, 314);
        };
        QTRY_VERIFY_WITH_TIMEOUT(isKept(), 300'000);
        victim.kill();
        QVERIFY(victim.waitForFinished());
        User user({}, false);
        user.press("Alt+V");
        chooseVersion(user, "297/886");
        QCOMPARE(user.see<QSpinBox>("roundLimit").value(), 5);
    }

    void theOldestGoFirstButNotTheBestOrTheNamed() {
        app::Versions kept;
        const auto add = [&kept](int time, double rate, const QString& name, qint64 bytes) {
            kept.add({.id = QString::number(time),
                      .name = name,
                      .time = time,
                      .rate = rate,
                      .splits = 4,
                      .bytes = bytes});
        };
        add(0, 0.1, "named", 0);
        add(1, 0.3, {}, 0);
        for (int time = 2; time < 300; ++time) add(time, 0.2, {}, 1000);
        QCOMPARE(sizeOf(kept.all()), app::Versions::mostUnnamed + 1);
        QVERIFY(kept.find("0") && kept.find("1") && kept.find("299") && !kept.find("200"));
        add(300, 0.2, {}, app::Versions::mostUnnamedBytes);
        QCOMPARE(sizeOf(kept.all()), 3);
    }

    void closedTabsKeepToTheirBudget() {
        const QScopedValueRollback nothing(app::VersionStore::mostBytesOfClosed, qint64{0});
        {
            User user;
            buildFourRounds(user);
            user.press("Alt+V");
            user.click("nameVersion");
            user.type("mine");
            user.press("Return");
            VERIFY_SOON(storedVersions() > 1);
            user.press("Ctrl+W");
        }
        QCOMPARE(storedVersions(), 1);
    }
};
SPLITGAME_SUITE(TheoremTest);

}  // namespace splitgame::test

#include "theorem_test.moc"
