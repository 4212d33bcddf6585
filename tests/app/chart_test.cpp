#include <QSignalSpy>
#include <random>

#include "support/suite.h"
#include "ui/chart.h"
#include "ui/theme.h"

namespace splitgame::test {

class ChartTest : public QObject {
    Q_OBJECT

    static QString labelsOf(const app::Axis& axis, double most, bool countsThings = false) {
        QStringList labels;
        for (const app::Axis::Tick& tick : axis.ticks(most, countsThings)) labels += tick.label;
        labels.removeAll("");
        return labels.join(' ');
    }

private slots:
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
            for (const app::PlotPainter::Label& label : chart.laidOut().levelLabels()) {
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
