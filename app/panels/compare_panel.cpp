#include "panels/compare_panel.h"

#include <QHeaderView>

#include "formats/exports.h"
#include "layout/card_text.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

constexpr int mostListed = 500;

QString choiceText(const Analysis& analysis, const Position& position) {
    const SplitId id = analysis.strategy()[analysis.graph().find(position)];
    if (id == none) return "stops";
    QStringList parts;
    const Split split = analysis.graph().split(id).at(position);
    for (const Position& part : split.parts()) parts += qs(shortText(part));
    return parts.join(" + ");
}

}  // namespace

ComparePanel::ComparePanel(Workspace& workspace)
    : Panel(workspace),
      other_(makeCombo("compareWith", "Compare with", {})),
      summary_(makeParagraph("compareSummary", {}, "muted")),
      differences_(named(new QTreeWidget, "differences", "Where they first differ")),
      shared_(named(new QTreeWidget, "sharedPositions", "Shared positions")) {
    other_->setFixedWidth(220);
    differences_->setHeaderLabels({"First differences", "This protocol", "The other"});
    shared_->setHeaderLabels({"Shared", "Here", "There"});
    for (QTreeWidget* tree : {differences_, shared_}) {
        tree->setRootIsDecorated(false);
        tree->header()->setMinimumSectionSize(tree == differences_ ? 132 : 80);
        tree->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        connect(tree, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
            if (item != nullptr)
                document().select(analysis().graph().position(item->data(0, Qt::UserRole).toInt()));
        });
    }
    setLayout(padded(column({row({makeLabel("Compare with", "muted"), other_, {summary_, 1}}, 10),
                             {row({{differences_, 3}, {shared_, 2}}, 10), 1}}),
                     14, 8));
    connect(other_, &QComboBox::activated, this, &ComparePanel::compareWithChosen);
    refreshOn(&Workspace::tabsChanged);
}

void ComparePanel::refresh() {
    const QString chosen = other_->currentText();
    other_->clear();
    choices_.clear();
    for (const auto& open : workspace().documents()) {
        if (open.get() == &document()) continue;
        other_->addItem(open->name());
        choices_.push_back(open->analysis());
    }
    other_->setCurrentText(chosen);
    other_->setEnabled(!choices_.empty());
    compareWithChosen();
}

void ComparePanel::compareWithChosen() {
    job().cancel();
    for (QTreeWidget* tree : {differences_, shared_}) {
        const QSignalBlocker blocker(tree);
        tree->clear();
    }
    summary_->setText(choices_.empty() ? "Open a second protocol, from a file or the library."
                                       : "Comparing…");
    if (choices_.empty()) return;
    const AnalysisPtr other = choices_[other_->currentIndex()];
    job().start([mine = document().analysis(),
                 other](const Job::Context& /*job*/) { return compare(*mine, *other); },
                [this, other](const Comparison& comparison) { display(*other, comparison); });
}

void ComparePanel::display(const Analysis& other, const Comparison& comparison) {
    const bool sameStart = Ray(other.protocol().start) == Ray(analysis().protocol().start);
    summary_->setText(
        QString("The other scores %1. They share %2%3.")
            .arg(qs(scoreText(other.successProbability())),
                 qs(countText(sizeOf(comparison.shared), "position")),
                 !sameStart ? ", but not their start"
                            : (comparison.firstDifferences.empty() ? ", and play alike" : "")));
    const auto fill = [&](QTreeWidget* tree, const std::vector<NodeId>& nodes,
                          const auto& describe) {
        for (const NodeId node : std::span(nodes).first(std::min(mostListed, sizeOf(nodes)))) {
            const Position& position = analysis().graph().position(node);
            auto* item =
                new QTreeWidgetItem({qs(shortText(position)), describe(analysis(), position),
                                     describe(other, position)});
            item->setData(0, Qt::UserRole, node);
            tree->addTopLevelItem(item);
        }
    };
    fill(differences_, comparison.firstDifferences, choiceText);
    fill(shared_, comparison.shared, [](const Analysis& in, const Position& position) {
        return lowerText(in.valueOf(position).times(displayScale(position)));
    });
}

}  // namespace splitgame::app
