#pragma once

#include <QAbstractTableModel>

#include "line/heaviest_lines.h"
#include "notation/card_text.h"

namespace splitgame::app {

/// A row for each ray of a protocol, as its heaviest line meets it. The selected ray is as the
/// selected line meets it.
class PositionsModel : public QAbstractTableModel {
public:
    enum Column : std::uint8_t { Entries, Speaker, Mass, Success, Stopping, OnCycle, ColumnCount };
    using QAbstractTableModel::QAbstractTableModel;

    void setAnalysis(AnalysisPtr analysis, Unit unit);
    void setLine(const LineOfPlay& line);
    NodeId nodeAt(int row) const { return order_[row]; }
    int rowOf(NodeId node) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    void sort(int column, Qt::SortOrder order) override;

private:
    const Position& positionAt(NodeId node) const;
    std::optional<Split> splitAt(NodeId node) const;
    double keyOf(NodeId node) const;
    void arrange();

    AnalysisPtr analysis_;
    std::shared_ptr<const HeaviestLines> lines_;
    LineOfPlay line_;
    Unit unit_ = Unit::WholeNumbers;
    std::vector<NodeId> order_;
    int sortColumn_ = Mass;
    Qt::SortOrder sortOrder_ = Qt::DescendingOrder;
};

}  // namespace splitgame::app
