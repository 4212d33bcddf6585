#include "board/orientations.h"

#include <algorithm>

#include "support/size.h"
#include "support/workers.h"

namespace splitgame {

Orientations::Orientations(AnalysisPtr analysis, const std::stop_token& stop)
    : analysis_(std::move(analysis)), entries_(analysis_->protocol().start.size()) {
    const Graph& graph = analysis_->graph();
    portions_.resize(static_cast<std::size_t>(graph.size()) * entries_);
    forEachQuickly(graph.size(), stop, [&](NodeId node) {
        for (int entry = 0; entry < entries_; ++entry)
            portions_[static_cast<std::size_t>(node) * entries_ + entry] =
                graph.position(node).portion(entry);
    });
    joints_.resize(graph.protocol().splits.size());
    forEachQuickly(sizeOf(joints_), stop, [&](SplitId id) {
        const Split& split = graph.split(id);
        const Move& move = graph.move(id);
        Joints joints{.toNode = split.whole().symmetryTo(graph.position(move.from))};
        for (int part = 0; part < 2; ++part) {
            if (move.to[part] != none)
                joints.toPart[part] = graph.position(move.to[part]).symmetryTo(split.parts()[part]);
        }
        if (move.to[0] != none && move.to[1] != none)
            joints.speaker = static_cast<std::int8_t>(split.speaker());
        joints_[id] = joints;
    });
}

bool Orientations::mayBeSymmetric(NodeId node) const {
    const std::span<const double> entries = portions(node);
    for (int entry = 1; entry < entries_; ++entry) {
        if (std::ranges::count(entries.first(entry), entries[entry]) > 0) return true;
    }
    return false;
}

Orientations::Played Orientations::play(const Oriented& at, SplitId id) const {
    const Graph& graph = analysis_->graph();
    const Joints& joints = joints_[id];
    // Several symmetries lead to a symmetric position, and a line takes the one that `Split` does.
    const Symmetry turning =
        mayBeSymmetric(at.node)
            ? graph.split(id).whole().symmetryTo(graph.position(at.node).mirrored(at.symmetry))
            : composed(joints.toNode, at.symmetry);
    Played played;
    if (joints.speaker != none) {
        played.speaker = static_cast<int>(std::ranges::find(turning.source, joints.speaker) -
                                          turning.source.begin());
    }
    for (int part = 0; part < 2; ++part)
        played.parts[part] = {graph.move(id).to[part], composed(joints.toPart[part], turning)};
    return played;
}

Oriented Orientations::find(const Position& position) const {
    const NodeId node = analysis_->graph().find(position);
    return {node, analysis_->graph().position(node).symmetryTo(position)};
}

}  // namespace splitgame
