#pragma once

#include <QAbstractTableModel>
#include <unordered_map>

#include "line/heaviest_lines.h"
#include "notation/card_text.h"
#include "study/snapshot.h"

namespace splitgame::app {

/// A row for each ray of a protocol, as its heaviest line meets it. The rays of the selected line,
/// and the other parts of its splits, are as that line meets them.
class PositionsModel : public QAbstractTableModel {
public:
    enum Column : std::uint8_t { Entries, Speaker, Mass, Success, Stopping, OnCycle, ColumnCount };
    using QAbstractTableModel::QAbstractTableModel;

    void setStudy(const StudyState& study);
    void setLine(const LineOfPlay& line);
    NodeId nodeAt(int row) const { return order_[row]; }
    int rowOf(NodeId node) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    void sort(int column, Qt::SortOrder order) override;

private:
    struct Meeting {
        Position position;
        /// The line's turn from there, if it goes on.
        std::optional<Turn> turn;
    };

    const Position& positionAt(NodeId node) const;
    const Turn* turnAt(NodeId node) const;
    std::optional<Split> splitAt(NodeId node) const;
    double keyOf(NodeId node) const;
    void arrange();

    AnalysisPtr analysis_;
    std::shared_ptr<const Stances> stances_;
    std::shared_ptr<const HeaviestLines> lines_;
    std::unordered_map<NodeId, Meeting> onLine_;
    Unit unit_ = Unit::WholeNumbers;
    std::vector<NodeId> order_;
    int sortColumn_ = Mass;
    Qt::SortOrder sortOrder_ = Qt::DescendingOrder;
};

}  // namespace splitgame::app
