#include "panels/charts_panel.h"

#include <cmath>

#include "layout/card_text.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

constexpr int mapSide = 41;

}  // namespace

ChartsPanel::ChartsPanel(Workspace& workspace)
    : Panel(workspace),
      payoff_(new Chart("payoffChart", "Payoff collected by round")),
      lengths_(new Chart("lengthChart", "Length of conversations")),
      map_(new HeatMap("positionMap", "Where the positions lie")) {
    QLabel* caption = makeLabel("Where positions lie", "strong",
                                "Each player's odds of a 0, if they hold the secret. Stronger "
                                "green is more mass, in powers of ten. Click to select.");
    caption->setStyleSheet("font-size: 11px");
    setLayout(
        padded(row({{payoff_, 4}, {lengths_, 4}, {column({caption, map_}, 4), 3}}, 12), 14, 8));
    connect(map_, &HeatMap::chosen, this, [this](int x, int y) {
        const NodeId node = heaviest_[y * mapSide + x];
        if (node != none) document().select(analysis().graph().position(node));
    });
}

void ChartsPanel::refresh() {
    for (Chart* chart : {payoff_, lengths_}) chart->setPlot({.placeholder = "Counting…"});
    job().start([of = document().analysis()](
                    const Job::Context& context) { return roundStatistics(*of, context.stop); },
                [this](const RoundStatistics& statistics) {
                    Plot payoff{.xTitle = "round",
                                .yTitle = "Payoff collected by round",
                                .series = {{"payoff", Plot::Good, Plot::Bars}}};
                    Plot lengths{.xTitle = "rounds",
                                 .yTitle = "Length of conversations",
                                 .series = {{"probability", Plot::Blue, Plot::Bars}}};
                    for (int round = 0; round < sizeOf(statistics.payoff); ++round) {
                        payoff.series[0].points += QPointF(round, statistics.payoff[round]);
                        lengths.series[0].points += QPointF(round, statistics.ending[round]);
                    }
                    payoff_->setPlot(std::move(payoff));
                    lengths_->setPlot(std::move(lengths));
                });
    showMap();
}

void ChartsPanel::showMap() {
    std::vector<double> masses(std::size_t{mapSide} * mapSide);
    std::vector<int> counts(masses.size());
    heaviest_.assign(masses.size(), none);
    for (const NodeId node : analysis().components().nodes()) {
        const std::vector<double> x = analysis().graph().position(node).portions();
        const auto along = [](double zero, double one) {
            return qRound((mapSide - 1) * (zero + one > 0 ? zero / (zero + one) : 0.5));
        };
        const int cell = along(x[2], x[3]) * mapSide + along(x[0], x[1]);
        masses[cell] += analysis().flow(node);
        ++counts[cell];
        if (heaviest_[cell] == none || analysis().flow(node) > analysis().flow(heaviest_[cell]))
            heaviest_[cell] = node;
    }
    HeatMap::Grid grid{.side = mapSide,
                       .xTitle = "Alice's odds of a 0",
                       .yTitle = "Bob's odds of a 0",
                       .lowText = "no mass",
                       .highText = "most"};
    for (const double mass : masses)
        grid.cells.push_back({mass > 0 ? std::max(-3.0, std::log10(mass)) : -4});
    grid.describe = [masses, counts](int x, int y) {
        return qs(countText(counts[y * mapSide + x], "position")) + ", with " +
               percentText(masses[y * mapSide + x]) + " of the mass arriving";
    };
    map_->setGrid(std::move(grid));
}

}  // namespace splitgame::app
