#include "modes/inspecting/players_view.h"

#include "base/text.h"
#include "ceiling/landmarks.h"
#include "game/number.h"
#include "shipped/bounds_by_players.h"

namespace splitgame::app {
namespace {

Plot plotByPlayers(const std::vector<BoundsForPlayers>& rows) {
    Plot plot{.xTitle = "Players",
              .yTitle = "Success probability",
              .series = {{"Our ceiling", Plot::Gold},
                         {"Our best", Plot::Good, Plot::Dots},
                         {"Dropping out", Plot::Violet},
                         {"The vote", Plot::Faint}},
              .yRange = std::pair(0.2, 0.8)};
    for (const BoundsForPlayers& row : rows) {
        plot.series[0].points += QPointF(row.players, row.ceiling);
        if (row.best) plot.series[1].points += QPointF(row.players, *row.best);
        plot.series[2].points += QPointF(row.players, row.droppingOut);
        plot.series[3].points += QPointF(row.players, row.vote);
    }
    for (const Landmark& mark : {manyPlayerLandmark, manyPlayerCeilingLandmark})
        plot.levels += {mark.text, mark.value};
    return plot;
}

}  // namespace

PlayersView::PlayersView()
    : chart_(new Chart("playersChart", "The bounds by the number of players")),
      figures_(makeParagraph("playersFigures")),
      words_(makeParagraph(
          "playersWords",
          QString("The true value lies between the dots and the ceiling. The "
                  "dashed lines are published, by %1: "
                  "very many players reach %2, and no number of them passes %3.")
              .arg(brodySource, manyPlayerLandmark.text, manyPlayerCeilingLandmark.text),
          "small")) {
    chart_->setPlot({.placeholder = "Proving…"});
    setLayout(column({withLeastSize(chart_, 0, 260), figures_, words_}, 8));
}

void PlayersView::showEvent(QShowEvent* /*event*/) {
    if (!chart_->plot().series.isEmpty()) return;
    proving_.start([](const Job::Context& job) { return boundsByPlayers(job.stop); },
                   [this](const std::vector<BoundsForPlayers>& rows) {
                       chart_->setPlot(plotByPlayers(rows));
                       QStringList lines;
                       for (const BoundsForPlayers& row : rows) {
                           if (row.best)
                               lines += QString("%1 players: %2 to %3")
                                            .arg(row.players)
                                            .arg(qs(decimal(*row.best, 5, Rounding::Down)),
                                                 qs(decimal(row.ceiling - 1e-15, 5, Rounding::Up)));
                       }
                       figures_->setText(lines.join('\n'));
                   },
                   [this](const QString& reason) { words_->setText(sentence(reason)); });
}

}  // namespace splitgame::app
