#include "inspecting/simplify_panel.h"

#include "ceiling/landmarks.h"
#include "notation/card_text.h"
#include "protocol/account.h"
#include "protocol/linear_program.h"
#include "sketch/simplifier.h"
#include "support/size.h"

namespace splitgame::app {

SimplifyPanel::SimplifyPanel(Workspace& workspace)
    : Panel(workspace),
      report_(makeParagraph("lpReport", {}, "small")),
      explore_(makeButton("exploreSizes", "Simplify", {}, "primary")),
      slider_(makeSlider("simplify", "Simplify", 0,
                         "Further left is smaller. Undo brings the original back.")),
      choice_(makeParagraph("simplifyChoice", {}, "small")),
      chart_(new Chart("simplifyChart", "Value against size")) {
    QPushButton* solve =
        makeButton("solveLp", "Solve the linear program",
                   "Find the best choice at every position, and keep only the splits that it uses");
    slider_->setInvertedAppearance(true);
    slider_->setInvertedControls(true);
    slider_->setPageStep(1);
    setLayout(
        column({row({explore_, {slider_, 1}}, 10), choice_, chart_, row({solve, {}}), report_}));
    connect(solve, &QPushButton::clicked, this, &SimplifyPanel::solve);
    connect(explore_, &QPushButton::clicked, this, &SimplifyPanel::explore);
    connect(chart_, &Chart::pointClicked, this, [this](int series, int point) {
        if (series == 0) slider_->setValue(sizeOf(steps_) - 1 - point);
    });
    connect(slider_, &QSlider::valueChanged, this, &SimplifyPanel::choose);
    connect(&workspace, &Workspace::analysisChanged, this, [this] { solving_.cancel(); });
}

void SimplifyPanel::refresh() {
    constexpr std::size_t mostKept = 3;
    const auto holdsWhatIsShown = [this](const std::vector<AnalysisPtr>& steps) {
        return std::ranges::any_of(steps, [this](const AnalysisPtr& step) {
            return step->protocol() == document().protocol();
        });
    };
    if (!holdsWhatIsShown(steps_)) {
        // A finished series is kept for when the user comes back to its tab.
        if (!exploring_.isRunning() && steps_.size() > 1) earlier_.push_front(steps_);
        exploring_.cancel();
        steps_.clear();
        if (const auto kept = std::ranges::find_if(earlier_, holdsWhatIsShown);
            kept != earlier_.end()) {
            steps_ = std::move(*kept);
            earlier_.erase(kept);
        }
        earlier_.resize(std::min(earlier_.size(), mostKept));
    }
    if (solved_ != document().analysis())
        report_->setText(
            "Keeps only the splits that the best strategy uses. The value stays the same.");
    display();
}

void SimplifyPanel::solve() {
    if (document().isStale()) return;
    const AnalysisPtr before = document().analysis();
    report_->setText("Solving…");
    solving_.start([before](const Job::Context& job) { return optimize(before, job.stop); },
                   [this, before](const Optimized& optimized) {
                       const Analysis& after = *optimized.analysis;
                       document().edit("Linear Program", after.protocol(),
                                       {.analysis = optimized.analysis});
                       solved_ = document().analysis();
                       const auto value = [](const Analysis& of) {
                           return qs(decimal(of.successProbability().value, 9, Rounding::Down));
                       };
                       report_->setText(QString("Value %1 → %2\nConstraints %3 → %4, %5 closed")
                                            .arg(value(*before), value(after))
                                            .arg(optimized.constraintsBefore)
                                            .arg(optimized.constraintsAfter())
                                            .arg(qs(countText(after.summary().cycles, "cycle"))));
                   },
                   [this](const QString& reason) {
                       workspace().complain("solve the linear program", reason);
                   });
}

void SimplifyPanel::explore() {
    if (exploring_.isRunning() || document().isStale()) {
        exploring_.cancel();
        display();
        return;
    }
    steps_ = {document().analysis()};
    exploring_.start(
        [this, original = steps_[0]](const Job::Context& job) {
            Simplifier simplifier(original, job.stop);
            for (int size = original->summary().positions; size > 1;) {
                const AnalysisPtr smaller =
                    simplifier.shrinkTo(std::min(size - 1, size > 2000 ? size / 2 : size * 3 / 4));
                size = smaller->summary().positions;
                job.post([this, smaller] {
                    steps_.push_back(smaller);
                    display();
                });
            }
            return true;
        },
        [this](bool /*done*/) { display(); },
        [this](const QString& reason) {
            workspace().complain("simplify", reason);
            display();
        });
    display();
}

void SimplifyPanel::choose(int step) {
    const AnalysisPtr chosen = steps_.at(step);
    document().edit("Simplify", chosen->protocol(), {.analysis = chosen, .mergeKey = mergeKey_});
}

void SimplifyPanel::display() {
    Plot plot{.xTitle = "positions",
              .yTitle = "Success probability",
              .placeholder = "Press Simplify to see what each size can keep.",
              .logarithmicX = true};
    const QSignalBlocker blocker(slider_);
    slider_->setMaximum(std::max(0, sizeOf(steps_) - 1));
    slider_->setEnabled(steps_.size() > 1);
    explore_->setText(exploring_.isRunning() ? "Cancel" : "Simplify");
    explore_->setEnabled(exploring_.isRunning() || analysis().summary().positions > 1);
    const auto pointOf = [](const Analysis& step) {
        return QPointF(step.summary().positions, step.approximateRate(Graph::start));
    };
    if (!steps_.empty())
        plot.series = {{"smaller protocols", Plot::Plain, Plot::LineAndDots},
                       {"shown", Plot::Gold, Plot::Dots, {pointOf(analysis())}}};
    double top = 0;
    for (int step = 0; step < sizeOf(steps_); ++step) {
        plot.series[0].points.prepend(pointOf(*steps_[step]));
        top = std::max(top, pointOf(*steps_[step]).y());
        if (steps_[step]->protocol() == document().protocol()) slider_->setValue(step);
    }
    if (top > twoBitLandmark.value + 1e-6 && Baseline(analysis().protocol().start).isTwoBit()) {
        plot.levels = {{recordLandmark.label, recordLandmark.value}};
        plot.yRange = {twoBitLandmark.value - 3e-4, std::max(top, recordLandmark.value) + 8e-4};
    }
    choice_->setText(
        steps_.empty()
            ? "Finds smaller versions of this protocol that lose as little as possible."
            : qs(countText(analysis().summary().positions, "position")) + ", success " +
                  qs(scoreText(analysis().successProbability())) +
                  (exploring_.isRunning() ? "\nFinding smaller ones…"
                                          : "\nDrag the slider or click a point. A search with a "
                                            "limit on its positions may do better still."));
    chart_->setPlot(std::move(plot));
}

}  // namespace splitgame::app
