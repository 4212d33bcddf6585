#include "views/positions_model.h"

#include <algorithm>
#include <numeric>

#include "base/text.h"
#include "notation/card_text.h"
#include "notation/stance_words.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame::app {

void PositionsModel::setStudy(const StudyState& study) {
    beginResetModel();
    if (study.analysis != analysis_) {
        analysis_ = study.analysis;
        stances_ = study.stances;
        lines_ = HeaviestLines::of(analysis_);
        onLine_.clear();
    }
    unit_ = study.unit;
    arrange();
    endResetModel();
}

void PositionsModel::setLine(const LineOfPlay& line) {
    onLine_.clear();
    const auto meet = [this](const Position& position, const Turn* turn) {
        onLine_.try_emplace(analysis_->graph().find(position), position,
                            turn != nullptr ? std::optional(*turn) : std::nullopt);
    };
    // A cycle meets a ray more than once. The meeting at the place counts, or the nearest after it.
    const std::vector<Turn>& turns = line.turns();
    for (int depth = line.depth(); depth < sizeOf(turns); ++depth)
        meet(line.positionAt(depth), &turns[depth]);
    meet(line.positionAt(sizeOf(turns)), nullptr);
    for (int depth = line.depth() - 1; depth >= 0; --depth)
        meet(line.positionAt(depth), &turns[depth]);
    for (const Turn& turn : turns) {
        for (const Position& part : turn.split.parts()) meet(part, nullptr);
    }
    if (!order_.empty()) emit dataChanged(index(0, 0), index(rowCount() - 1, ColumnCount - 1));
}

void PositionsModel::sort(int column, Qt::SortOrder order) {
    sortColumn_ = column;
    sortOrder_ = order;
    if (!analysis_) return;
    beginResetModel();
    arrange();
    endResetModel();
}

const Position& PositionsModel::positionAt(NodeId node) const {
    const auto met = onLine_.find(node);
    return met != onLine_.end() ? met->second.position : lines_->positionOf(node);
}

const Turn* PositionsModel::turnAt(NodeId node) const {
    const auto met = onLine_.find(node);
    if (met == onLine_.end()) return nullptr;
    const std::optional<Turn>& turn = met->second.turn;
    return turn ? &*turn : nullptr;
}

std::optional<Split> PositionsModel::splitAt(NodeId node) const {
    if (const Turn* turn = turnAt(node)) return turn->split;
    const SplitId id = leadingSplit(*analysis_, node);
    if (id == none) return std::nullopt;
    return analysis_->graph().split(id).orientedLike(positionAt(node));
}

double PositionsModel::keyOf(NodeId node) const {
    // In whole numbers, the columns of wins show masses.
    const auto scale = [&] {
        return unit_ == Unit::Percent ? 1 : inWholeNumbers(positionAt(node)).mass().get_d();
    };
    switch (sortColumn_) {
        case Entries:
            return positionAt(node).portion(0);
        case Success:
            return scale() * analysis_->approximateRate(node);
        case Stopping:
            return scale() * toDouble(analysis_->graph().stopRateBelow(node));
        case Speaker: {
            const std::optional<Split> split = splitAt(node);
            return split ? speakerOf(*split) : none;
        }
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
    const Position& position = positionAt(node);
    if (role == Qt::ToolTipRole) return plainTip(qs(position.text()));
    if (role != Qt::DisplayRole) return {};
    switch (index.column()) {
        case Entries:
            return qs(positionText(position, unit_));
        case Mass:
            return qs(percentText(analysis_->flow(node)));
        case Success:
            return WinsAt(position, unit_).atLeast(analysis_->rate(node));
        case Stopping:
            return WinsAt(position, unit_).atLeast({analysis_->graph().stopRate(node)});
        case Speaker: {
            const std::optional<Split> split = splitAt(node);
            if (!split) return "They stop";
            // The other columns are those of the leading split.
            const Turn* turn = turnAt(node);
            const SplitId leading = leadingSplit(*analysis_, node),
                          id = turn != nullptr ? turn->step.split : leading;
            return qs(choiceText(*stances_, *split, id)) + (id != leading ? " (variation)" : "");
        }
        default:
            return analysis_->isOnCycle(node) ? "yes" : "";
    }
}

QVariant PositionsModel::headerData(int section, Qt::Orientation orientation, int role) const {
    constexpr std::array titles{"Position", "What happens", "Mass arriving",
                                "Wins",     "If it stops",  "On a cycle"};
    if (role == Qt::ToolTipRole && (section == Entries || section == Mass))
        return plainTip(
            "A row stands for a position with all its multiples and mirror images, and counts "
            "every arrival.");
    if (role != Qt::DisplayRole || orientation != Qt::Horizontal) return {};
    return titles.at(section);
}

}  // namespace splitgame::app
