#include "modes/inspecting/compare_panel.h"

#include <QHeaderView>

#include "notation/card_text.h"
#include "shipped/library.h"
#include "support/size.h"
#include "widgets/fold.h"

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
    : Question(workspace),
      other_(makeCombo("compareWith", "Compare with", {})),
      summary_(makeParagraph("compareSummary", {}, "small")),
      table_(new QGridLayout),
      differences_(named(new QTreeWidget, "differences", "Where they first differ")),
      shared_(named(new QTreeWidget, "sharedPositions", "Shared positions")) {
    other_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    differences_->setHeaderLabels({"Where they first differ"});
    shared_->setHeaderLabels({"Shared", "Here", "There"});
    shared_->setRootIsDecorated(false);
    for (QTreeWidget* tree : {differences_, shared_}) {
        sized(tree, [tree] { tree->setFixedHeight(px(130)); });
        tree->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        connect(tree, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
            if (item != nullptr)
                document().select(document().lines().to(item->data(0, Qt::UserRole).toInt()));
        });
    }
    sized(table_, [this] {
        table_->setVerticalSpacing(px(4));
        table_->setHorizontalSpacing(px(14));
    });
    table_->setColumnStretch(0, 1);
    setLayout(column({other_, table_, summary_,
                      new Fold("comparePositions", "Position by position",
                               "Where they first play differently, and what they share exactly",
                               holding(column({differences_, shared_})))}));
    connect(other_, &QComboBox::activated, this, [this] {
        wanted_ = other_->currentText();
        compareWithChosen();
        emit this->workspace().boardWanted();
    });
    refreshOn(&Workspace::tabsChanged);
}

void ComparePanel::refresh() {
    other_->clear();
    choices_.clear();
    for (const auto& open : workspace().documents()) {
        if (open.get() == &document()) continue;
        other_->addItem(open->name());
        choices_.emplace_back([of = open->analysis()] { return of; });
    }
    // With nothing else open, the best known protocol is the natural one to hold this against.
    int first = 0;
    const bool isAlone = choices_.empty();
    try {
        for (const LibraryEntry& entry : library()) {
            if (isAlone &&
                entry.id == (analysis().summary().positions > 10'000 ? "rounds-4" : "best"))
                first = other_->count();
            other_->addItem("Library: " + qs(entry.title));
            choices_.emplace_back([&entry] { return entry.load(); });
        }
    } catch (const InputError& error) {
        workspace().complain("open the library", error.what());
    }
    other_->setCurrentIndex(other_->findText(wanted_) >= 0 ? other_->findText(wanted_) : first);
    compareWithChosen();
}

void ComparePanel::forget() {
    for (QTreeWidget* tree : {differences_, shared_}) {
        const QSignalBlocker blocker(tree);
        tree->clear();
    }
    clearLayout(table_);
}

void ComparePanel::compareWithChosen() {
    job().cancel();
    forget();
    summary_->setText(choices_.empty() ? "Open a second protocol." : "Comparing…");
    if (choices_.empty()) return;
    job().start(
        [mine = document().analysis(),
         load = choices_[other_->currentIndex()]](const Job::Context& context) {
            throwIfStopped(context.stop);
            const AnalysisPtr other = load();
            throwIfStopped(context.stop);
            return Findings{other, {Account(*mine), Account(*other)}, compare(*mine, *other)};
        },
        [this](const Findings& findings) {
            light({.caption = other_->currentText(), .other = findings.other});
            showAccounts(findings);
            showPositions(*findings.other, findings.comparison);
        },
        [this](const QString& reason) { summary_->setText(sentence(reason)); });
}

void ComparePanel::showAccounts(const Findings& findings) {
    const QStringList names{"",
                            "Score",
                            "Positions",
                            "Rounds on average",
                            "Plays that end better",
                            "They add",
                            "The others take back"};
    clearLayout(table_);
    for (int line = 0; line < names.size(); ++line)
        table_->addWidget(makeLabel(names[line], "small"), line, 0);
    for (int side = 0; side < 2; ++side) {
        const Analysis& of = side == 0 ? analysis() : *findings.other;
        const Account& account = findings.accounts[side];
        const QStringList figures{
            side == 0 ? "This" : "The other",
            "≥ " + qs(decimal(of.successProbability().value, 5, Rounding::Down)),
            QLocale(QLocale::English).toString(of.summary().positions),
            QString::number(of.summary().expectedRounds, 'g', 3),
            qs(chanceText(account.better.share)),
            QString::number(account.better.amount, 'f', 5),
            QString::number(account.worse.amount + account.givenUp.amount, 'f', 5)};
        for (int line = 0; line < figures.size(); ++line) {
            QLabel* label = makeLabel(figures[line], line == 0 ? "small" : "value");
            label->setObjectName(side == 0 ? "compareThis" : "compareOther");
            table_->addWidget(label, line, side + 1, Qt::AlignRight);
        }
    }
}

void ComparePanel::showPositions(const Analysis& other, const Comparison& comparison) {
    const bool sameStart = Ray(other.protocol().start) == Ray(analysis().protocol().start);
    summary_->setText(QString("The board shows one over the other.") +
                      (!sameStart
                           ? " They begin at different positions."
                           : (comparison.firstDifferences.empty() ? " They play alike." : "")));
    shared_->headerItem()->setText(0, QString("%1 shared").arg(comparison.shared.size()));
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
