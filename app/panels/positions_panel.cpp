#include "panels/positions_panel.h"

#include <QHeaderView>
#include <QScopedValueRollback>

#include "formats/reader.h"
#include "layout/card_text.h"

namespace splitgame::app {

PositionsPanel::PositionsPanel(Workspace& workspace)
    : Panel(workspace),
      model_(new PositionsModel(this)),
      table_(named(new QTableView, "positions", "All positions")),
      find_(named(new Field, "findPosition", "Find a position",
                  "Any scale or mirror image will do. Enter finds it.")),
      status_(makeParagraph("findStatus", {}, "muted")) {
    find_->setPlaceholderText("Find a position, such as 7,7,6,4");
    find_->setFixedWidth(250);
    table_->setModel(model_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setShowGrid(false);
    table_->setWordWrap(false);
    table_->setTabKeyNavigation(false);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setDefaultSectionSize(22);
    table_->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    table_->horizontalHeader()->setDefaultSectionSize(118);
    table_->horizontalHeader()->setStretchLastSection(true);
    table_->horizontalHeader()->setHighlightSections(false);
    table_->setColumnWidth(PositionsModel::Entries, 230);
    table_->horizontalHeader()->setSortIndicator(PositionsModel::Mass, Qt::DescendingOrder);
    table_->setSortingEnabled(true);
    setLayout(padded(column({row({find_, {status_, 1}}, 10), {table_, 1}}), 14, 8));

    connect(table_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& index) {
                if (index.isValid() && !isFollowing_)
                    document().select(analysis().graph().position(model_->nodeAt(index.row())));
            });
    connect(model_, &QAbstractItemModel::modelReset, this, &PositionsPanel::followSelection);
    connect(&workspace, &Workspace::selectionChanged, this, &PositionsPanel::followSelection);
    connect(find_, &Field::returnPressed, this, &PositionsPanel::find);
}

void PositionsPanel::refresh() {
    model_->setAnalysis(document().analysis());
    setRole(status_, "muted");
    status_->setText(qs(countText(analysis().graph().size(), "position")));
}

void PositionsPanel::followSelection() {
    const QScopedValueRollback following(isFollowing_, true);
    const int at = model_->rowOf(document().selectedNode());
    if (at != none) table_->setCurrentIndex(model_->index(at, 0));
}

void PositionsPanel::focusFind() {
    find_->setFocus();
    find_->selectAll();
}

void PositionsPanel::find() {
    setRole(status_, "error");
    try {
        const Position wanted = readPosition(find_->text().toStdString());
        const NodeId node = analysis().graph().find(wanted);
        if (node == none) {
            status_->setText("No scaling or mirror image of it is in this protocol.");
            return;
        }
        setRole(status_, "muted");
        status_->setText("Found as " + qs(shortText(analysis().graph().position(node))));
        document().select(analysis().graph().position(node));
    } catch (const ReadError& error) {
        status_->setText(sentence(qs(error.cause())));
    }
}

}  // namespace splitgame::app
