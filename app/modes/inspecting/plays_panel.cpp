#include "modes/inspecting/plays_panel.h"

#include "base/text.h"
#include "notation/rule_words.h"
#include "support/size.h"

namespace splitgame::app {

PlaysPanel::PlaysPanel(Workspace& workspace)
    : View(workspace),
      length_(makeParagraph("playLength", {}, "note")),
      payoff_(new Chart("payoffChart", "Payoff collected by round")),
      lengths_(new Chart("lengthChart", "Length of conversations")) {
    setLayout(column({length_, lengths_, payoff_}, 8));
}

void PlaysPanel::refresh(Changes /*changes*/) {
    for (Chart* chart : {payoff_, lengths_}) chart->setPlot({.placeholder = "Counting…"});
    length_->setText(qs(lengthText(analysis(), *shown().stances)));
    job().start([of = shown().analysis](
                    const Job::Context& context) { return roundStatistics(*of, context.stop); },
                [this](const RoundStatistics& statistics) {
                    Plot payoff{.xTitle = "round",
                                .yTitle = "Payoff collected so far",
                                .series = {{"payoff", Plot::Good}}};
                    Plot lengths{.xTitle = "rounds",
                                 .yTitle = "Length of conversations",
                                 .series = {{"probability", Plot::Plain, Plot::Bars}}};
                    double collected = 0;
                    for (int round = 0; round < sizeOf(statistics.payoff); ++round) {
                        payoff.series[0].points +=
                            QPointF(round, collected += statistics.payoff[round]);
                        lengths.series[0].points += QPointF(round, statistics.ending[round]);
                    }
                    payoff_->setPlot(std::move(payoff));
                    lengths_->setPlot(std::move(lengths));
                });
}

}  // namespace splitgame::app
