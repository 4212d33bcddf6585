#include "inspecting/compare_panel.h"

#include <QHeaderView>

#include "notation/card_text.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

constexpr int mostListed = 500;

QString choiceText(const Analysis& analysis, const Position& position, Unit unit) {
    const SplitId id = analysis.strategy()[analysis.graph().find(position)];
    if (id == none) return "stops";
    QStringList parts;
    const Split split = playedAt(analysis.graph().split(id), position);
    for (const Position& part : split.parts()) parts += qs(positionText(part, unit));
    return parts.join(" + ");
}

}  // namespace

ComparePanel::ComparePanel(Workspace& workspace)
    : Panel(workspace),
      other_(makeCombo("compareWith", "Compare with", {})),
      summary_(makeParagraph("compareSummary", {}, "muted")),
      differences_(named(new QTreeWidget, "differences", "Where they first differ")),
      shared_(named(new QTreeWidget, "sharedPositions", "Shared positions")) {
    other_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    differences_->setHeaderLabels({"Where they first differ"});
    shared_->setHeaderLabels({"Shared", "Wins here", "There"});
    shared_->setRootIsDecorated(false);
    for (QTreeWidget* tree : {differences_, shared_}) {
        sized(tree, [tree] { tree->setFixedHeight(px(130)); });
        tree->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        connect(tree, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
            if (item != nullptr)
                document().select(document().lines().to(item->data(0, Qt::UserRole).toInt()));
        });
    }
    setLayout(column({other_, summary_, differences_, shared_}));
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
    for (QWidget* widget : std::initializer_list<QWidget*>{other_, differences_, shared_})
        widget->setHidden(choices_.empty());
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
    const Unit unit = document().unit();
    const auto add = [](auto* parent, NodeId node, const QStringList& texts) {
        auto* item = new QTreeWidgetItem(parent, texts);
        item->setData(0, Qt::UserRole, node);
        item->setToolTip(0, plainTip(texts[0]));
        return item;
    };
    const auto listed = [](const std::vector<NodeId>& nodes) {
        return std::span(nodes).first(std::min(mostListed, sizeOf(nodes)));
    };
    for (const NodeId node : listed(comparison.firstDifferences)) {
        const Position position = document().lines().positionOf(node);
        QTreeWidgetItem* item = add(differences_, node, {qs(positionText(position, unit))});
        add(item, node, {"Here: " + choiceText(analysis(), position, unit)});
        add(item, node, {"There: " + choiceText(other, position, unit)});
        item->setExpanded(true);
    }
    for (const NodeId node : listed(comparison.shared)) {
        const Position position = document().lines().positionOf(node);
        const WinsAt wins(position, unit);
        add(shared_, node,
            {qs(positionText(position, unit)), wins.atLeast(analysis().rate(node)),
             wins.atLeast(other.rate(other.graph().find(position)))});
    }
}

}  // namespace splitgame::app
