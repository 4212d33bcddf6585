#include "panels/positions_model.h"

#include <algorithm>
#include <numeric>

#include "layout/card_text.h"
#include "support/size.h"
#include "ui/text.h"

namespace splitgame::app {

void PositionsModel::setAnalysis(AnalysisPtr analysis) {
    beginResetModel();
    analysis_ = std::move(analysis);
    arrange();
    endResetModel();
}

void PositionsModel::sort(int column, Qt::SortOrder order) {
    sortColumn_ = column;
    sortOrder_ = order;
    if (analysis_) setAnalysis(analysis_);
}

int PositionsModel::speakerAt(NodeId node) const {
    const SplitId id = analysis_->strategy()[node];
    if (id == none || !analysis_->graph().split(id).isRound()) return none;
    const Split& split = analysis_->graph().split(id);
    return analysis_->graph().position(node).symmetryTo(split.whole()).source[split.speaker()];
}

double PositionsModel::keyOf(NodeId node) const {
    switch (sortColumn_) {
        case Entries:
            return analysis_->graph().position(node).portion(0);
        case Success:
            return analysis_->approximateRate(node);
        case Stopping:
            return toDouble(analysis_->graph().stopRateBelow(node));
        case Speaker:
            return speakerAt(node);
        case OnCycle:
            return analysis_->isOnCycle(node) ? 1 : 0;
        default:
            return analysis_->flow(node);
    }
}

void PositionsModel::arrange() {
    std::vector<std::pair<double, NodeId>> keys;
    keys.reserve(analysis_->graph().size());
    for (NodeId node = 0; node < analysis_->graph().size(); ++node)
        keys.emplace_back(sortOrder_ == Qt::AscendingOrder ? keyOf(node) : -keyOf(node), node);
    std::ranges::sort(keys);
    order_.clear();
    for (const auto& key : keys) order_.push_back(key.second);
}

int PositionsModel::rowOf(NodeId node) const {
    const auto found = std::ranges::find(order_, node);
    return found == order_.end() ? none : static_cast<int>(found - order_.begin());
}

int PositionsModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : sizeOf(order_);
}

int PositionsModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant PositionsModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    const NodeId node = order_[index.row()];
    const Position& position = analysis_->graph().position(node);
    if (role == Qt::ToolTipRole) return plainTip(qs(position.text()));
    if (role != Qt::DisplayRole) return {};
    switch (index.column()) {
        case Entries:
            return qs(shortText(position));
        case Mass:
            return percentText(analysis_->flow(node));
        case Success:
            return lowerText(analysis_->rate(node));
        case Stopping:
            return qs(shortText(analysis_->graph().stopRate(node), 8));
        case Speaker:
            return speakerAt(node) != none
                       ? qs(playerName(speakerAt(node)))
                       : (analysis_->strategy()[node] == none ? "stop" : "drop mass");
        default:
            return analysis_->isOnCycle(node) ? "yes" : "";
    }
}

QVariant PositionsModel::headerData(int section, Qt::Orientation orientation, int role) const {
    constexpr std::array titles{"Position",    "Mass arriving", "Success",
                                "If it stops", "Who speaks",    "On a cycle"};
    if (role != Qt::DisplayRole || orientation != Qt::Horizontal) return {};
    return titles.at(section);
}

}  // namespace splitgame::app
