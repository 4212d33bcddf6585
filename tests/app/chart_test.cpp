#include <QMenu>
#include <QSignalSpy>
#include <random>

#include "app/user.h"
#include "support/files.h"
#include "widgets/chart.h"
#include "widgets/sheet.h"
#include "widgets/theme.h"

#ifndef SPLITGAME_WITHOUT_CHARTS
#include <QCategoryAxis>
#include <QChartView>
#include <QXYSeries>
#endif

namespace splitgame::test {

class ChartTest : public QObject {
    Q_OBJECT

    static QString labelsOf(const app::Axis& axis, double most, bool countsThings = false) {
        QStringList labels;
        for (const app::Axis::Tick& tick : axis.ticks(most, countsThings)) labels += tick.label;
        labels.removeAll("");
        return labels.join(' ');
    }

#ifndef SPLITGAME_WITHOUT_CHARTS
    static QChart& qtChartOf(const app::Chart& chart) {
        return *chart.findChild<QChartView*>()->chart();
    }
#endif

    static bool hasColourNear(const QImage& image, QPointF place, const QColor& colour) {
        for (int pixel = 0; pixel < 9; ++pixel) {
            const QPoint at = place.toPoint() + QPoint(pixel % 3 - 1, pixel / 3 - 1);
            if (image.pixelColor(at) == colour) return true;
        }
        return false;
    }

    static void saveBy(User& user, const QString& choice, const QString& name) {
        user.click("chartMenu");
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        for (QAction* action : menu->actions()) {
            if (!action->text().contains(choice)) continue;
            const QPoint at = menu->actionGeometry(action).center();
            user.answerFileDialog([&] { QTest::mouseClick(menu, Qt::LeftButton, {}, at); },
                                  scratchPath(name));
            return;
        }
    }

private slots:
#ifndef SPLITGAME_WITHOUT_CHARTS
    void qtChartsDrawsTheSeriesAndTheAxes() {
        app::Chart chart("chart", "Chart");
        chart.resize(400, 300);
        chart.show();
        chart.setPlot(
            {.series =
                 {{"curve", app::Plot::Good, app::Plot::Line, {{0, 1e-3}, {5, 0.1}, {10, 10}}}},
             .logarithmicY = true});
        QChart& drawn = qtChartOf(chart);
        QCOMPARE(drawn.plotArea(), chart.laidOut().area());
        QCOMPARE(
            qobject_cast<QCategoryAxis*>(drawn.axes(Qt::Vertical)[0])->categoriesLabels().join(' '),
            "0.001 0.01 0.1 1 10");
        QList<QAbstractSeries*> filled = drawn.series();
        filled.removeIf([](QAbstractSeries* series) {
            const auto* points = qobject_cast<QXYSeries*>(series);
            return points == nullptr || points->count() == 0;
        });
        QCOMPARE(filled.size(), 1);
        const QPointF middle = drawn.mapToPosition({5, -1}, filled[0]);
        QCOMPARE(chart.laidOut().describe(middle), " 5\ncurve 0.1");
        QVERIFY(hasColourNear(chart.grab().toImage(), middle, app::colors().good));
        filled[0]->hide();
        QVERIFY(!hasColourNear(chart.grab().toImage(), middle, app::colors().good));
    }

    void theAxesFollowAChangeOfSize() {
        app::Chart chart("chart", "Chart");
        chart.setPlot(
            {.series = {{"curve", app::Plot::Good, app::Plot::Line, {{0, 0}, {10, 10}}}}});
        chart.show();
        for (const int width : {400, 390, 300, 500}) {
            chart.resize(width, 300);
            const QImage image = chart.grab().toImage();
            const QPoint corner = chart.laidOut().area().bottomRight().toPoint();
            QVERIFY(image.pixelColor(corner - QPoint(3, 0)) != app::colors().panel);
            QCOMPARE(image.pixelColor(corner + QPoint(3, 0)), app::colors().panel);
        }
    }

    void aGrowingCurveKeepsItsSeriesAndFewPoints() {
        app::Chart chart("chart", "Chart");
        chart.resize(400, 300);
        chart.show();
        app::Plot plot{.series = {{"curve", app::Plot::Good, app::Plot::Line, {{0, 0}}}}};
        chart.setPlot(plot);
        const QList<QAbstractSeries*> before = qtChartOf(chart).series();
        for (int x = 1; x < 100'000; ++x) plot.series[0].points += QPointF(x, std::log(x));
        chart.setPlot(plot);
        QCOMPARE(qtChartOf(chart).series(), before);
        qsizetype points = 0;
        for (QAbstractSeries* series : before) {
            if (const auto* own = qobject_cast<QXYSeries*>(series)) points += own->count();
        }
        QVERIFY(points > 100 && points < 3000);
    }

    void everyChartOfTheWindowIsAViewOfQtCharts() {
        User user({samplePath("cyclic.split")});
        const QList<app::Chart*> charts = user.window().findChildren<app::Chart*>();
        QVERIFY(charts.size() > 3);
        for (const app::Chart* chart : charts) QVERIFY(chart->findChild<QChartView*>() != nullptr);
    }
#endif

    void theDeepestZoomStillShowsTheCurve() {
        app::Chart chart("chart", "Chart");
        chart.resize(400, 300);
        chart.show();
        chart.setPlot({.series = {{"curve", app::Plot::Good, app::Plot::Line, {{0, 0}, {1, 1}}}},
                       .yRange = {{-0.02, 1.02}}});
        for (int turn = 0; turn < 30; ++turn) {
            const QPointF at = chart.laidOut().area().center();
            QWheelEvent wheel(at, at, {}, {0, 480}, {}, Qt::ControlModifier, Qt::NoScrollPhase,
                              false);
            QApplication::sendEvent(&chart, &wheel);
            const auto [x, y] = chart.axes();
            const QRectF area = chart.laidOut().area();
            const double value = std::lerp(x.low, x.high, 0.75);
            const QPointF place(area.left() + 0.75 * area.width(),
                                area.bottom() - y.portionAt(value) * area.height());
            if (area.contains(place))
                QVERIFY2(hasColourNear(chart.grab().toImage(), place, app::colors().good),
                         qPrintable(QString::number(turn)));
        }
        QVERIFY(chart.axes().x.high - chart.axes().x.low < 1e-9);
    }

    void aChartIsSavedLightAndInOneShape() {
        User user({samplePath("cyclic.split")});
        app::Theme::instance().setMode(app::Theme::Dark);
        const auto restore = qScopeGuard([] { app::Theme::instance().setMode(app::Theme::Light); });
        user.press("Alt+L");
        saveBy(user, "PNG", "chart");
        const QImage image(scratchPath("chart.png"));
        QCOMPARE(image.size(), QSize(1500, 938));
        QCOMPARE(image.pixelColor(2, 2), QColor(Qt::white));
        // The name's ending counts for more than the menu's entry.
        saveBy(user, "PNG", "chart.pdf");
        QVERIFY(!QFileInfo::exists(scratchPath("chart.pdf.png")));
        VERIFY_CONTAINS(runProgram("pdftotext", {"chart.pdf", "-"}).output, "round");
        saveBy(user, "CSV", "chart");
        QVERIFY(readFile(scratchPath("chart.csv").toStdString()).starts_with("series,x,y\n\""));
        if (!app::writesSvg) return;
        saveBy(user, "SVG", "chart");
        const QString svg = app::qs(readFile(scratchPath("chart.svg").toStdString()));
        VERIFY_CONTAINS(svg, app::Colors::light().muted.name());
        QVERIFY(!svg.contains(app::Colors::dark().muted.name()));
    }

    void ticksAreRoundNumbers() {
        QCOMPARE(labelsOf({false, 0.3331, 0.3392}, 4), "0.334 0.336 0.338");
        QCOMPARE(labelsOf({false, -0.1, 2.1}, 10, true), "0 1 2");
        QCOMPARE(labelsOf({true, 0.4, 4.3}, 5), "10 100 1,000 10,000");
        QCOMPARE(labelsOf({true, -0.8, 1.1}, 9), "0.2 0.5 1 2 5 10");
        QCOMPARE(labelsOf({true, -8.2, -1.9}, 4), "10⁻⁸ 10⁻⁶ 0.0001 0.01");
    }

    void anyRangeHasAFewDistinctLabels() {
        std::mt19937 random(21);
        std::uniform_real_distribution<double> between(-5, 1);
        for (int trial = 0; trial < 500; ++trial) {
            const double low = between(random);
            const app::Axis axis{trial % 2 == 0, low, low + std::pow(10, between(random))};
            QStringList labels = labelsOf(axis, 8).split(' ');
            QVERIFY2(labels.removeDuplicates() == 0 && labels.size() <= 11 && !labels[0].isEmpty(),
                     qPrintable(labelsOf(axis, 8)));
        }
    }

    void aDragZoomsInAndADoubleClickOut() {
        app::Chart chart("chart", "Chart");
        chart.resize(400, 300);
        chart.show();
        chart.setPlot(
            {.xTitle = "x",
             .series = {
                 {"curve", app::Plot::Good, app::Plot::Line, {{0, 0}, {50, 7}, {100, 10}}}}});
        const QRectF area = chart.laidOut().area();
        QTest::mousePress(&chart, Qt::LeftButton, {}, area.center().toPoint());
        QTest::mouseMove(&chart, area.topRight().toPoint());
        QTest::mouseRelease(&chart, Qt::LeftButton, {}, area.topRight().toPoint());
        QVERIFY(std::abs(chart.axes().x.low - 50) < 1 && std::abs(chart.axes().y.low - 5.3) < 0.1);
        QTest::mouseDClick(&chart, Qt::LeftButton);
        QCOMPARE(chart.axes().x.low, -2.0);
        QCOMPARE(chart.laidOut().describe({area.center().x(), area.top() + 0.35 * area.height()}),
                 "x 50\ncurve 7");
    }

    void aClickNamesTheBarUnderIt() {
        app::Chart chart("chart", "Chart");
        chart.resize(400, 300);
        chart.show();
        chart.setPlot(
            {.series = {{"bars", app::Plot::Good, app::Plot::Bars, {{0, 0.1}, {1, 9}, {2, 0.1}}}}});
        const QSignalSpy clicks(&chart, &app::Chart::pointClicked);
        const QRectF area = chart.laidOut().area();
        QTest::mouseClick(&chart, Qt::LeftButton, {},
                          QPointF(area.center().x(), area.bottom() - 15).toPoint());
        QCOMPARE(clicks.value(0), (QVariantList{0, 1}));
    }

    void aLandmarksLabelNeverCoversTheCurve() {
        app::Chart chart("chart", "Chart");
        chart.resize(310, 220);
        chart.show();
        std::mt19937 random(16);
        int labels = 0;
        for (int trial = 0; trial < 40; ++trial) {
            app::Plot wiggle{.series = {{"curve", app::Plot::Good}},
                             .levels = {{"low, 3", 3}, {"a higher one, 6", 6}},
                             .logarithmicY = trial % 2 == 1};
            for (int x = 0; x < 2 + trial / 3; ++x)
                wiggle.series[0].points +=
                    QPointF(x, std::uniform_real_distribution(1.0, 9.0)(random));
            chart.setPlot(wiggle);
            const QImage image = chart.grab().toImage();
            for (const app::PlotLayout::Label& label : chart.laidOut().levelLabels()) {
                const QRectF& box = label.box;
                if (box.isEmpty()) continue;
                ++labels;
                const QImage under = image.copy(box.toRect());
                for (int pixel = 0; pixel < under.width() * under.height(); ++pixel) {
                    const QColor colour =
                        under.pixelColor(pixel % under.width(), pixel / under.width());
                    QVERIFY(colour != app::colors().good);
                }
            }
        }
        QVERIFY(labels > 20 && labels < 80);
    }
};

SPLITGAME_SUITE(ChartTest);

}  // namespace splitgame::test

#include "chart_test.moc"
