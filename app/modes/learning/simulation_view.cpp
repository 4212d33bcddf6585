#include "modes/learning/simulation_view.h"

#include "base/text.h"
#include "lessons/lesson.h"

namespace splitgame::app {

SimulationView::SimulationView(Workspace& workspace)
    : workspace_(workspace),
      run_(makeButton(
          "simulate", {},
          "Draw a million secrets, and let the best Eve reason about each conversation")),
      rate_(makeLabel({}, "strong", "The simulated success rate, and two standard errors")),
      chart_(new Chart("simulationChart", "Simulated success rate")) {
    rate_->setObjectName("simulatedRate");
    setLayout(column({row({run_, {rate_, 1}}, 8), {chart_, 1}}, 2));
    connect(run_, &QPushButton::clicked, this, &SimulationView::toggle);
    display();
}

void SimulationView::setScript(std::shared_ptr<const Script> script) {
    running_.cancel();
    script_ = std::move(script);
    reports_.clear();
    display();
}

void SimulationView::toggle() {
    constexpr std::int64_t runs = 1'000'000, firstShown = 100;
    if (running_.isRunning()) {
        running_.cancel();
        display();
        return;
    }
    reports_.clear();
    running_.start(
        [this, script = script_](const Job::Context& job) {
            const auto report = [&](const Simulation& sofar) {
                if (sofar.runs < firstShown) return;
                job.post([this, sofar] {
                    reports_ += sofar;
                    display();
                });
            };
            return simulate(*script, runs, std::random_device()(), report, job.stop);
        },
        [this](const Simulation& /*all*/) {
            display();
            workspace_.lesson().report(events::simulationEnded);
        },
        [this](const QString& reason) {
            workspace_.notices().complain("simulate", reason);
            display();
        });
    display();
}

void SimulationView::display() {
    run_->setText(running_.isRunning() ? "Stop" : "Run a million");
    run_->setEnabled(script_ != nullptr);
    Plot plot{.xTitle = "conversations",
              .placeholder = "Does the proof hold in practice?",
              .logarithmicX = true};
    rate_->clear();
    if (!reports_.isEmpty()) {
        plot.series = {{"success rate", Plot::Plain, Plot::Line},
                       {"95% band", Plot::Plain, Plot::Band}};
        plot.levels = {{"proved", script_->analysis().approximateRate(Graph::start)}};
        for (const Simulation& report : reports_) {
            const auto x = static_cast<double>(report.runs);
            plot.series[0].points += QPointF(x, report.successRate());
            plot.series[1].points += QPointF(x, report.successRate() + 2 * report.standardError());
            plot.series[1].lower += QPointF(x, report.successRate() - 2 * report.standardError());
        }
        rate_->setText(QString("%1 ± %2")
                           .arg(qs(fixedText(reports_.back().successRate(), 4)))
                           .arg(qs(fixedText(2 * reports_.back().standardError(), 4))));
    }
    chart_->setPlot(std::move(plot));
}

}  // namespace splitgame::app
