#include "modes/inspecting/cycles_panel.h"

#include <QHeaderView>

#include "base/text.h"
#include "board/board.h"
#include "modes/inspecting/figure_row.h"
#include "notation/card_text.h"
#include "notation/rule_words.h"
#include "study/workload.h"

namespace splitgame::app {
namespace {

constexpr int mostLaps = 30;

QString massText(const Rational& part) {
    if (part.get_den() < 100) return qs(part.get_str());
    return part < 1e-4 ? "<0.01%" : "≈ " + qs(percentText(part.get_d()));
}

}  // namespace

CyclesPanel::CyclesPanel(Workspace& workspace)
    : Question(workspace, Change::Analysis | Change::Unit | Change::Outline),
      purpose_(makeParagraph("cyclePurpose", qs(cyclePurpose()), "note")),
      tree_(named(new QTreeWidget, "cycles", "Cycles and their shortest loops")),
      laps_(makeSpin("laps", "Times to unroll", 0, mostLaps,
                     "Draw the loop this many times over, and then stop")),
      status_(makeParagraph("cycleStatus", {}, "small")),
      facts_(column({}, 5)),
      chart_(new Chart("unrollChart", "Value by the number of laps")) {
    tree_->setHeaderLabels({"Cycle", "Returns", "Saves"});
    tree_->headerItem()->setToolTip(2,
                                    plainTip("How many more splits it would need, written out lap "
                                             "by lap, to come within 10⁻⁹ of the same score"));

    tree_->headerItem()->setToolTip(
        1, plainTip("The part of the mass at its first position that comes back there: by any way "
                    "for a cycle, and along just those splits for a loop"));
    tree_->header()->setStretchLastSection(false);
    tree_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    sized(tree_, [this] {
        tree_->setColumnWidth(1, px(84));
        tree_->setColumnWidth(2, px(66));
        tree_->setIndentation(px(12));
        fitRows();
    });
    tree_->setUniformRowHeights(true);
    laps_->setSpecialValueText("no");
    laps_->setSuffix(" ×");
    unroll_ = holding(row({makeLabel("Unroll in the graph", "muted"), laps_, {}}));
    setLayout(column({purpose_, {tree_, 1000}, facts_, unroll_, status_, chart_, {}}));
    connect(tree_, &QTreeWidget::itemSelectionChanged, this, &CyclesPanel::choose);
    for (const auto signal : {&QTreeWidget::itemExpanded, &QTreeWidget::itemCollapsed})
        connect(tree_, signal, this, &CyclesPanel::fitRows);
    connect(laps_, &QSpinBox::valueChanged, this, [this](int laps) {
        // On the board all laps lie on top of each other.
        if (laps > 0) this->workspace().navigation().go(Destination::Graph);
        choose();
    });
}

void CyclesPanel::refresh(Changes changes) {
    if (!(changes & (Change::Analysis | Change::Unit))) {
        if (shown().outline->only.empty()) tree_->clearSelection();
        return;
    }
    list({});
    if (analysis().summary().cycles == 0) return;
    status_->setText("Finding the cycles…");
    job().start([of = shown().analysis](
                    const Job::Context& context) { return listCycles(*of, context.stop); },
                [this](std::vector<Cycle> cycles) { list(std::move(cycles)); });
}

void CyclesPanel::list(std::vector<Cycle> cycles) {
    const QSignalBlocker blocker(tree_);
    tree_->clear();
    cycles_ = std::move(cycles);
    const Graph& graph = analysis().graph();
    const auto nameOf = [this](NodeId node) {
        const Position& position = shown().lines().positionOf(node);
        if (position.players() > 2)
            return "round " + std::to_string(shown().lines().to(node).depth() + 1);
        const Spot spot = PairEntries(position).spot();
        // Four percentages would not fit; the point on the board does.
        return shown().unit == Unit::WholeNumbers
                   ? positionText(position, Unit::WholeNumbers)
                   : QString::asprintf("%.2f, %.2f", spot.p, spot.q).toStdString();
    };
    for (const Cycle& cycle : cycles_) {
        auto* item = new QTreeWidgetItem(
            tree_, {qs(countText(sizeOf(cycle.members), "split") + " at " + nameOf(cycle.head)),
                    massText(cycle.returning.exact.value_or(cycle.returning.approximate)),
                    qs(savingText(cycle))});
        for (const Loop& loop : cycle.loops) {
            item->addChild(
                new QTreeWidgetItem({qs(countText(sizeOf(loop.steps), "split") + " from " +
                                        nameOf(graph.move(loop.steps[0].split).from)),
                                     massText(loop.returning)}));
        }
        item->setToolTip(0, plainTip(item->text(0)));
        item->setExpanded(cycles_.size() <= 2);
    }

    tree_->setHidden(cycles_.empty());
    fitRows();
    lightAll();
}

/// Between a few rows and all of them, it takes the room that the panel has.
void CyclesPanel::fitRows() {
    constexpr int leastRows = 5;
    int rows = 0;
    for (int index = 0; index < tree_->topLevelItemCount(); ++index) {
        const QTreeWidgetItem& item = *tree_->topLevelItem(index);
        rows += 1 + (item.isExpanded() ? item.childCount() : 0);
    }
    const auto heightOf = [this](int count) {
        return tree_->header()->sizeHint().height() + 2 * tree_->frameWidth() +
               count * std::max(1, tree_->sizeHintForRow(0));
    };
    tree_->setMinimumHeight(heightOf(std::min(rows, leastRows)));
    tree_->setMaximumHeight(std::min(heightOf(rows), QWIDGETSIZE_MAX));
}

void CyclesPanel::lightAll() {
    status_->setText(
        qs(cyclesSentence(cycles_)) +
        (cycles_.empty() ? "" : " Select one for its equation, and to follow it round."));
    clearLayout(facts_);
    unroll_->hide();
    chart_->hide();
    std::vector<double> amounts(cycles_.empty() ? 0 : analysis().graph().size());
    for (const Cycle& cycle : cycles_) {
        for (const NodeId member : cycle.members)
            amounts[member] = sizeOf(cycle.members) + cycle.savedSplits;
    }
    light(
        {.caption = "On a cycle, by the splits that it stands for", .amounts = std::move(amounts)});
}

/// In a field, a loop is a few dots side by side.
void CyclesPanel::closeInOn(const LineOfPlay& lap) {
    if (isSeenWhole(analysis().protocol()) || lap.root().players() > 2) return;
    QPolygonF points;
    for (const Spot spot : spotsAlong(lap)) points += QPointF(spot.p, spot.q);
    const QRectF box = points.boundingRect();
    const double reach = std::clamp(1.6 * std::max(box.width(), box.height()), 0.004, 0.5);
    viewpoint().board.window = {std::clamp(box.center().x() - reach, 0.0, 1 - 2 * reach),
                                std::clamp(box.center().y() - reach, 0.0, 1 - 2 * reach), 2 * reach,
                                2 * reach};
}

void CyclesPanel::choose() {
    constexpr int mostShown = 60, mostUnrolled = 600;
    if (tree_->selectedItems().isEmpty()) {
        job().cancel();
        lightAll();
        return;
    }
    unroll_->show();
    QTreeWidgetItem* item = tree_->selectedItems().front();
    QTreeWidgetItem* top = item->parent() != nullptr ? item->parent() : item;
    const Cycle& cycle = cycles_[tree_->indexOfTopLevelItem(top)];

    const Loop& loop = cycle.loops[std::max(0, top->indexOfChild(item))];
    showSentences(facts_, "cycleFacts", cycleSentences(analysis(), cycle, loop));
    const Graph& graph = analysis().graph();
    const NodeId head = graph.move(loop.steps[0].split).from;

    const LineOfPlay line = shown().lines().to(head);
    select(line);
    DiagramSpec view{
        .detail = std::max(shown().outline->detail, std::min(mostShown, sizeOf(loop.steps))),
        .centre = line.depth()};
    std::vector<NodeId> members = item == top ? cycle.members : std::vector<NodeId>();
    for (const Step& step : item == top ? std::span<const Step>() : loop.steps)
        members.push_back(graph.move(step.split).from);
    std::vector<double> amounts(graph.size());
    for (const NodeId member : members) {
        view.only.emplace(graph.position(member));
        amounts[member] = 1;
    }
    LineOfPlay lap(line.position());
    for (const Step& step : loop.steps) lap.advance(graph, step);
    closeInOn(lap);
    light({.caption = "On the chosen cycle",
           .amounts = std::move(amounts),
           .lap = lap,
           .lapCaption = "one lap: " + massText(loop.returning) + " comes back"});
    view.laps = std::min(laps_->value(), mostUnrolled / sizeOf(loop.steps));
    if (view.laps > 0) view.loop = loop.steps;
    viewpoint().refit();
    study().setOutline(std::move(view));

    const int laps = laps_->value();
    // The graph's arrow counts every way back that is drawn, which may be more than this loop.
    const QString ways = massText(loop.returning) == top->text(1)
                             ? ""
                             : QString(
                                   "Along this one loop, %1 comes back. By all ways together, %2 "
                                   "comes back to the cycle's first position.")
                                   .arg(massText(loop.returning), top->text(1));
    job().start(
        [of = shown().analysis, head, laps](const Job::Context& /*job*/) {
            return unrolledValues(*of, head, std::max(8, laps + 2));
        },
        [this, laps, ways](const std::vector<double>& values) {
            Plot plot{.xTitle = "laps before stopping",
                      .yTitle = "Success probability",
                      .series = {{"success", Plot::Good, Plot::LineAndDots}},
                      .levels = {{"the limit", analysis().approximateRate(Graph::start)}}};
            for (int count = 0; count < sizeOf(values); ++count)
                plot.series[0].points += QPointF(count, values[count]);
            status_->setText(laps == 0 ? ways
                                       : QString("Stopping after %1 gives ≈ %2")
                                             .arg(qs(countText(laps, "lap")))
                                             .arg(qs(fixedText(values[laps], 8))));
            chart_->show();
            chart_->setPlot(std::move(plot));
        });
}

}  // namespace splitgame::app
