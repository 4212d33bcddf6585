#include "views/table_view.h"

#include <QHeaderView>

#include "formats/reader.h"
#include "notation/card_text.h"

namespace splitgame::app {

TableView::TableView(Workspace& workspace)
    : View(workspace, Change::Analysis | Change::Line | Change::Unit),
      model_(new PositionsModel(this)),
      table_(named(new QTableView, "positions", "All positions")),
      find_(named(new Field, "findPosition", "Find a position",
                  "Any scale or mirror image will do. Enter finds it.")),
      status_(makeParagraph("findStatus", {}, "muted")) {
    find_->setPlaceholderText("Find a position, such as 7,7,6,4");
    withWidth(find_, 230);
    table_->setModel(model_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setShowGrid(false);
    table_->setWordWrap(false);
    table_->setTabKeyNavigation(false);
    table_->verticalHeader()->hide();
    table_->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    table_->horizontalHeader()->setStretchLastSection(true);
    table_->horizontalHeader()->setHighlightSections(false);
    sized(table_, [this] {
        table_->verticalHeader()->setDefaultSectionSize(px(24));
        table_->horizontalHeader()->setDefaultSectionSize(px(110));
        table_->setColumnWidth(PositionsModel::Entries, px(190));
        table_->setColumnWidth(PositionsModel::Speaker, px(196));
    });
    table_->horizontalHeader()->setSortIndicator(PositionsModel::Mass, Qt::DescendingOrder);
    table_->setSortingEnabled(true);
    setLayout(padded(column({row({find_, {status_, 1}}, 10), {table_, 1}}), 14, 8));

    connect(table_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& index) {
                if (index.isValid()) selectNode(model_->nodeAt(index.row()));
            });
    connect(model_, &QAbstractItemModel::modelReset, this, &TableView::followSelection);
    connect(find_, &Field::returnPressed, this, &TableView::find);
}

std::optional<Drawing> TableView::drawing() const {
    QList<QStringList> rows(1 + std::min(model_->rowCount({}), mostRowsInADrawing));
    for (int column = 0; column < model_->columnCount({}); ++column) {
        rows[0] += model_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString();
        for (int line = 1; line < rows.size(); ++line)
            rows[line] += model_->index(line - 1, column).data().toString();
    }
    return drawingOf("Table", rows, 1 + model_->rowCount({}));
}

void TableView::refresh(Changes changes) {
    if (!(changes & (Change::Analysis | Change::Unit))) {
        followSelection();
        return;
    }
    model_->setStudy(shown());
    setRole(status_, "muted");
    status_->setText(qs(countText(analysis().graph().size(), "position")));
}

void TableView::selectNode(NodeId node) {
    if (node != shown().selectedNode()) select(shown().lines().to(node));
}

void TableView::followSelection() {
    model_->setLine(shown().line);
    const int at = model_->rowOf(shown().selectedNode());
    if (at != none) table_->setCurrentIndex(model_->index(at, 0));
}

void TableView::focusFind() {
    find_->setFocus();
    find_->selectAll();
}

void TableView::find() {
    setRole(status_, "error");
    try {
        const Position wanted = readPosition(find_->text().toStdString());
        const NodeId node = analysis().graph().find(wanted);
        if (node == none) {
            status_->setText("No scaling or mirror image of it is in this protocol.");
            return;
        }
        setRole(status_, "muted");
        study().select(wanted);
        catchUp();
        status_->setText("Found as " + qs(positionText(shown().selection(), shown().unit)));
    } catch (const ReadError& error) {
        status_->setText(sentence(qs(error.cause())));
    }
}

}  // namespace splitgame::app
