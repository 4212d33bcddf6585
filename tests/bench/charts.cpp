#include "bench/bench.h"
#include "ceiling/landmarks.h"
#include "support/files.h"
#include "widgets/plot_painter.h"
#include "widgets/theme.h"

namespace splitgame::bench {
namespace {

using app::Plot;

Plot plotAgainst(const QString& x, const QString& lattice, const QList<QPointF>& published) {
    Plot plot{
        .xTitle = x,
        .yTitle = "Success probability",
        .series = {{"rays", Plot::Good, Plot::LineAndDots}, {lattice, Plot::Plain, Plot::Dots}},
        .levels = {{"published record", recordLandmark.value}},
        .logarithmicX = true};
    if (!published.isEmpty())
        plot.series.push_back({"published", Plot::Gold, Plot::Dots, published});
    return plot;
}

enum Against : std::uint8_t { Rounds, Positions, Time };

std::array<Plot, 3>& plots() {
    // The cyclic protocol first beats 1/3 when unrolled three times, in 16 rounds.
    static std::array<Plot, 3> all{
        plotAgainst("rounds", "lattice, by mean length",
                    {{2, twoBitLandmark.value}, {16, (449.0 / 28 - 57.0 / 28 * 8 / 729) / 48}}),
        plotAgainst("positions", "lattice",
                    {{3, twoBitLandmark.value},
                     {18, cyclicLandmark.value},
                     {394, 0.3369432925},
                     {1326, 0.3376146092},
                     {4126, 0.3381527322},
                     {9396, 0.3383547901},
                     {18'248, recordLandmark.value}}),
        plotAgainst("seconds on two cores", "lattice", {})};
    return all;
}

}  // namespace

void chartRun(const SearchOptions& options, const TimedSearch& run) {
    const Summary& summary = run.analysis().summary();
    const bool isLattice = options.engine == EngineKind::Lattice;
    const auto add = [&](Against against, double x) {
        plots()[against].series[isLattice ? 1 : 0].points += QPointF(x, run.proved());
    };
    if (isLattice || options.rounds)
        add(Rounds, isLattice ? summary.expectedRounds : summary.rounds.value_or(0));
    if (isLattice || options.maxPositions) add(Positions, summary.positions);
    if (isLattice || options.seconds) add(Time, run.seconds);
}

void drawCharts(const std::string& folder) {
    app::Theme::instance();  // Chooses the font.
    for (const Against against : {Rounds, Positions, Time}) {
        const Plot& plot = plots()[against];
        QImage image = app::filledImage({720, 300}, Qt::white);
        QPainter painter(&image);
        app::paintPlot(painter, {plot, app::Axes::fitting(plot), image.size()},
                       app::Colors::light());
        painter.end();
        replaceFile(folder + std::array{"/rounds.png", "/positions.png", "/time.png"}[against],
                    app::pngOf(image));
    }
}

}  // namespace splitgame::bench
