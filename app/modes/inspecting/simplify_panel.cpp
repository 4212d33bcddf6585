#include "modes/inspecting/simplify_panel.h"

#include "ceiling/landmarks.h"
#include "protocol/account.h"
#include "protocol/linear_program.h"
#include "refine/simplifier.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

constexpr const char* solveLabel = "Solve the linear program";
constexpr const char* leftBehind = "Simplifying was stopped, since another protocol is shown now.";

}  // namespace

SimplifyPanel::SimplifyPanel(Workspace& workspace)
    : View(workspace, Change::Analysis | Change::Protocol),
      report_(makeParagraph("lpReport", {}, "small")),
      simplify_(makeButton("simplifyToSize", "Simplify",
                           "Shrink it to that size, and try a fresh search too", "primary")),
      wanted_(makeSpin("wantedPositions", "Wanted positions", 1, 1'000'000)),
      work_(new WorkBar("simplifyProgress")),
      offer_(makeParagraph("simplifyOffer", {}, "note")),
      swap_(makeButton("simplifyOther", "Use the other")),
      explore_(makeButton("exploreSizes", "All sizes", "Find a smaller version at every scale")),
      slider_(makeSlider("simplify", "Size", 0,
                         "Further left is smaller. Undo brings the original back.")),
      choice_(makeParagraph("simplifyChoice", {}, "small")),
      chart_(new Chart("simplifyChart", "Value against size")),
      solve_(makeButton(
          "solveLp", solveLabel,
          "Find the best choice at every position, and keep only the splits that it uses")),
      solvingBar_(new WorkBar("solveProgress")),
      solving_(workspace) {
    slider_->setInvertedAppearance(true);
    slider_->setInvertedControls(true);
    slider_->setPageStep(1);
    wanted_->setValue(20);
    setLayout(column({row({simplify_, makeLabel("to"), wanted_, makeLabel("positions"), {}}),
                      row({explore_, {slider_, 1}}, 10), work_, choice_, offer_, row({swap_, {}}),
                      chart_, row({solve_, {}}), solvingBar_, report_}));
    connect(simplify_, &QPushButton::clicked, this, &SimplifyPanel::simplifyToWanted);
    onClick(swap_, [this] {
        const bool showsFresh = result_.fresh->protocol() == *shown().protocol;
        choose(static_cast<int>(
            std::ranges::find(steps_, showsFresh ? result_.shrunk : result_.fresh) -
            steps_.begin()));
    });
    connect(solve_, &QPushButton::clicked, this, &SimplifyPanel::solve);
    connect(explore_, &QPushButton::clicked, this, &SimplifyPanel::explore);
    connect(chart_, &Chart::pointClicked, this, [this](int series, int point) {
        if (series == 0) slider_->setValue(sizeOf(steps_) - 1 - point);
    });
    connect(slider_, &QSlider::valueChanged, this, &SimplifyPanel::choose);
}

bool SimplifyPanel::holdsWhatIsShown(const std::vector<AnalysisPtr>& steps) const {
    return std::ranges::any_of(
        steps, [this](const AnalysisPtr& step) { return step->protocol() == *shown().protocol; });
}

void SimplifyPanel::refresh(Changes /*changes*/) {
    constexpr std::size_t mostKept = 3;
    if (!holdsWhatIsShown(steps_)) {
        // A finished series is kept for when the user comes back to its tab.
        if (!exploring_.isRunning() && steps_.size() > 1) earlier_.push_front(steps_);
        if (exploring_.isRunning() || simplifying_.isRunning()) notices().tell(leftBehind);
        exploring_.cancel();
        simplifying_.cancel();
        steps_.clear();
        result_ = {};
        if (const auto kept = std::ranges::find_if(
                earlier_, [this](const auto& steps) { return holdsWhatIsShown(steps); });
            kept != earlier_.end()) {
            steps_ = std::move(*kept);
            earlier_.erase(kept);
        }
        earlier_.resize(std::min(earlier_.size(), mostKept));
    }
    if (solved_ != shown().analysis)
        report_->setText(
            "Keeps only the splits that the best strategy uses. The value stays the same.");
    display();
}

void SimplifyPanel::solve() {
    if (solving_.isRunning() || study().isStale()) {
        solving_.job().cancel();
        display();
        return;
    }
    const AnalysisPtr before = shown().analysis;
    solving_.start([before](const Job::Context& job) { return optimize(before, job.stop); },
                   [this, before](const Optimized& optimized) {
                       const Analysis& after = *optimized.analysis;
                       study().edit("Linear Program", after.protocol(),
                                    {.analysis = optimized.analysis, .keepsTitle = true});
                       solved_ = study().analysis();
                       const auto value = [](const Analysis& of) {
                           return qs(decimal(of.successProbability().value, 9, Rounding::Down));
                       };
                       report_->setText(QString("Value %1 → %2\nConstraints %3 → %4, %5 closed")
                                            .arg(value(*before), value(after))
                                            .arg(optimized.constraintsBefore)
                                            .arg(optimized.constraintsAfter())
                                            .arg(qs(countText(after.summary().cycles, "cycle"))));
                       display();
                   },
                   [this](const QString& reason) {
                       notices().complain("solve the linear program", reason);
                       display();
                   });
    solvingBar_->follow([this] { return solving_.job().done(); });
    display();
}

bool SimplifyPanel::mayBegin() {
    const bool wasBusy = exploring_.isRunning() || simplifying_.isRunning();
    exploring_.cancel();
    simplifying_.finishEarly();
    if (wasBusy || study().isStale()) {
        display();
        return false;
    }
    if (steps_.empty()) steps_ = {shown().analysis};
    return true;
}

void SimplifyPanel::addStep(const AnalysisPtr& step) {
    const auto order = [](const AnalysisPtr& of) {
        return std::pair(of->summary().positions, of->successProbability().value);
    };
    // The original stays first.
    steps_.insert(std::ranges::upper_bound(steps_.begin() + 1, steps_.end(), order(step),
                                           std::greater(), order),
                  step);
}

void SimplifyPanel::simplifyToWanted() {
    // In the field, Ctrl+Z would undo the typing and not the result.
    simplify_->setFocus();
    if (!mayBegin()) return;
    simplifying_.start(
        [original = steps_[0], positions = wanted_->value()](const Job::Context& job) {
            return splitgame::simplify(original, positions, job.progress);
        },
        [this](const Simplified& result) { take(result); },
        [this](const QString& reason) {
            notices().complain("simplify", reason);
            display();
        });
    work_->follow([this] { return simplifying_.done(); });
    display();
}

void SimplifyPanel::take(const Simplified& result) {
    // While the panel was hidden, the user may have turned to other work.
    catchUp();
    if (!holdsWhatIsShown(steps_)) {
        notices().tell(leftBehind);
        return;
    }
    if (result.shrunk->protocol() == steps_[0]->protocol()) {
        notices().tell(QString("It has only %1 already.")
                           .arg(qs(countText(steps_[0]->summary().positions, "position"))));
        display();
        return;
    }
    if (simplifying_.isFinishingEarly())
        notices().tell("Stopped early. With more time, this size may keep more of the value.");
    result_ = result;
    addStep(result.shrunk);
    if (result.fresh) addStep(result.fresh);
    choose(static_cast<int>(std::ranges::find(steps_, result.chosen()) - steps_.begin()));
    display();
}

void SimplifyPanel::explore() {
    if (!mayBegin()) return;
    steps_.resize(1);
    result_ = {};
    exploring_.start(
        [this, original = steps_[0]](const Job::Context& job) {
            Simplifier simplifier(original);
            simplifier.retitle();
            const int atFirst = original->summary().positions;
            for (int size = atFirst; size > 1;) {
                const int wanted = std::min(size - 1, size > 2000 ? size / 2 : size * 3 / 4);
                const AnalysisPtr smaller = simplifier.shrinkTo(
                    wanted,
                    job.progress.part(1 - 1.0 * size / atFirst, 1 - 1.0 * wanted / atFirst));
                size = smaller->summary().positions;
                job.post([this, smaller] {
                    addStep(smaller);
                    display();
                });
            }
            return true;
        },
        [this](bool /*done*/) { display(); },
        [this](const QString& reason) {
            notices().complain("simplify", reason);
            display();
        });
    work_->follow([this] { return exploring_.done(); });
    display();
}

void SimplifyPanel::choose(int step) {
    const AnalysisPtr chosen = steps_.at(step);
    // A zoom into a field of points would show none of the few that are left.
    if (2 * chosen->summary().positions < analysis().summary().positions)
        viewpoint().board.window = BoardSettings().window;
    study().edit("Simplify", chosen->protocol(),
                 {.analysis = chosen, .mergeKey = mergeKey_, .keepsTitle = true});
}

void SimplifyPanel::showOffer() {
    const auto isShown = [this](const AnalysisPtr& version) {
        return version->protocol() == *shown().protocol;
    };
    const bool hasOffer = result_.fresh && (isShown(result_.fresh) || isShown(result_.shrunk));
    offer_->setVisible(hasOffer);
    swap_->setVisible(hasOffer);
    if (!hasOffer) return;
    const auto figure = [](const AnalysisPtr& version) {
        return qs(decimal(version->successProbability().value, 6, Rounding::Down));
    };
    offer_->setText(
        QString("A fresh search does better than %1: it proves %2 against %3. %4 is shown.")
            .arg(result_.wasRough ? "a rough shrinking" : "shrinking", figure(result_.fresh),
                 figure(result_.shrunk),
                 isShown(result_.fresh) ? "Its protocol" : "The shrunk protocol"));
    swap_->setText(isShown(result_.fresh) ? "Use the shrunk one" : "Use the search's");
}

void SimplifyPanel::display() {
    Plot plot{.xTitle = "positions",
              .yTitle = "Success probability",
              .placeholder = "Press All sizes to see what each size can keep.",
              .logarithmicX = true};
    const QSignalBlocker blocker(slider_);
    slider_->setMaximum(std::max(0, sizeOf(steps_) - 1));
    slider_->setEnabled(steps_.size() > 1);
    const bool canShrink = (steps_.empty() ? analysis() : *steps_[0]).summary().positions > 1;
    simplify_->setText(simplifying_.isRunning() ? "Cancel" : "Simplify");
    simplify_->setEnabled(canShrink && !exploring_.isRunning());
    explore_->setText(exploring_.isRunning() ? "Cancel" : "All sizes");
    explore_->setEnabled(canShrink && !simplifying_.isRunning());
    if (!exploring_.isRunning() && !simplifying_.isRunning()) work_->follow({});
    solve_->setText(solving_.isRunning() ? "Cancel" : solveLabel);
    if (!solving_.isRunning()) solvingBar_->follow({});
    showOffer();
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
        if (steps_[step]->protocol() == *shown().protocol) slider_->setValue(step);
    }
    if (top > twoBitLandmark.value + 1e-6 && Baseline(analysis().protocol().start).isTwoBit()) {
        plot.levels = {{recordLandmark.label, recordLandmark.value}};
        plot.yRange = {twoBitLandmark.value - 3e-4, std::max(top, recordLandmark.value) + 8e-4};
    }
    choice_->setText(
        isIdle() ? "Finds smaller versions of this protocol that lose as little as possible."
                 : qs(countText(analysis().summary().positions, "position")) + ", success " +
                       qs(scoreText(analysis().successProbability())) +
                       (exploring_.isRunning() || simplifying_.isRunning()
                            ? "\nFinding smaller ones…"
                            : "\nDrag the slider or click a point."));
    chart_->setPlot(std::move(plot));
}

}  // namespace splitgame::app
