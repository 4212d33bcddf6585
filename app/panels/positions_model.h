#pragma once

#include <QAbstractTableModel>

#include "protocol/analysis.h"

namespace splitgame::app {

/// A row for each ray of a protocol.
class PositionsModel : public QAbstractTableModel {
public:
    enum Column : std::uint8_t { Entries, Mass, Success, Stopping, Speaker, OnCycle, ColumnCount };
    using QAbstractTableModel::QAbstractTableModel;

    void setAnalysis(AnalysisPtr analysis);
    NodeId nodeAt(int row) const { return order_[row]; }
    int rowOf(NodeId node) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    void sort(int column, Qt::SortOrder order) override;

private:
    int speakerAt(NodeId node) const;
    double keyOf(NodeId node) const;
    void arrange();

    AnalysisPtr analysis_;
    std::vector<NodeId> order_;
    int sortColumn_ = Mass;
    Qt::SortOrder sortOrder_ = Qt::DescendingOrder;
};

}  // namespace splitgame::app
