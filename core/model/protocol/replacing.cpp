#include <queue>
#include <unordered_set>

#include "game/known_values.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// A part of `model` at another position of the same orientation, with the same probabilities.
Position imitatedPart(const Split& model, int part, const Position& position) {
    const Position &whole = model.whole(), &old = model.parts()[part];
    const Rational share = shareOf(old, whole, model.speaker());
    std::vector<Rational> entries = position.entries();
    for (int entry = 0; entry < position.size(); ++entry)
        entries[entry] *= whole.counts()[entry] == 0 ? share : Rational(old[entry] / whole[entry]);
    return Position(entries);
}

/// The largest multiple of `shape` that fits into `room`.
Position largestWithin(const Position& shape, const Position& room) {
    std::optional<Rational> factor;
    for (int entry = 0; entry < shape.size(); ++entry) {
        if (shape.counts()[entry] == 0) continue;
        const Rational fits = room[entry] / shape[entry];
        if (!factor || fits < *factor) factor = fits;
    }
    return shape.scaled(factor.value_or(0));
}

class Carrier {
public:
    Carrier(const Graph& graph, SplitId changed)
        : graph_(graph), edited_(graph.protocol()), changed_(changed), stays_(graph.size()) {
        for (const NodeId root : {Graph::start, graph.move(changed).from}) {
            for (const NodeId node : postOrder(graph.size(), root, childrenIn(graph, changed)))
                stays_[node] = true;
        }
    }

    /// For moving all of a protocol. A shared position is copied for as long as that stays
    /// readable.
    explicit Carrier(const Graph& graph)
        : graph_(graph),
          edited_(graph.protocol()),
          stays_(graph.size()),
          components_(Components(graph)) {}

    /// The splits after the start has moved. `from` is the start in the orientation of `to`.
    std::vector<Split> splitsMoved(const Position& from, const Position& to) {
        follow(from, to);
        for (; !waiting_.empty(); waiting_.pop()) moveSplitsAt(waiting_.front());
        edited_.start = to;
        return subprotocol(Graph(std::move(edited_)), to).splits;
    }

    Protocol run(const Split& replacement) {
        const Split old = graph_.split(changed_).orientedLike(replacement.whole());
        edited_.splits[changed_] =
            replacement.note().empty() ? replacement.withNote(old.note()) : replacement;
        std::vector<Split> bridges;
        for (int part = 0; part < std::min(sizeOf(old.parts()), sizeOf(replacement.parts()));
             ++part) {
            const Position& wanted = replacement.parts()[part];
            // The user may have made the part land on other work.
            if (hasSplits(graph_.find(wanted)) || isTaken(wanted)) {
                if (graph_.find(wanted) != none) stays_[graph_.find(wanted)] = true;
                continue;
            }
            const Position kept = follow(old.parts()[part], wanted);
            if (!kept.isZero() && kept != wanted)
                bridges.push_back(Split(wanted, {kept}).inWholeNumbers());
        }
        for (; !waiting_.empty(); waiting_.pop()) moveSplitsAt(waiting_.front());
        return withoutOrphans(withSplits(std::move(edited_), bridges), graph_);
    }

private:
    struct Shift {
        NodeId node = none;
        bool isCopy = false;
        Position from;
        Position to;
    };

    bool hasSplits(NodeId node) const { return node != none && !graph_.splitsAt(node).empty(); }
    bool isTaken(const Position& position) const {
        return waiting_.size() == 1 && Ray(waiting_.front().to) == Ray(position);
    }

    /// What a part that was `old`, and would now be `room`, must be to go on as it did.
    Position follow(const Position& old, const Position& room) {
        // Beyond this, a change would keep the window waiting.
        constexpr int mostMoved = 1000, mostCopies = 20;
        const NodeId node = graph_.find(old);
        if (!hasSplits(node) || isFinished(room)) return room;
        if (const auto shift = shifts_.find(node); shift != shifts_.end()) {
            Position fitting =
                largestWithin(shift->second.to.mirrored(shift->second.from.symmetryTo(old)), room);
            if (fitting == room || !components_ || components_->isCyclic(components_->of(node)) ||
                sizeOf(copies_) >= mostCopies)
                return fitting;
            if (copies_.emplace(room).second) waiting_.push({node, true, old, room.reduced()});
            return room;
        }
        if (stays_[node] || sizeOf(shifts_) >= mostMoved) return largestWithin(old, room);
        waiting_.push({node, false, old, room.reduced()});
        shifts_.emplace(node, waiting_.back());
        return room;
    }

    void moveSplitsAt(const Shift& shift) {
        for (const SplitId id : graph_.splitsAt(shift.node)) {
            const Split model = graph_.split(id).orientedLike(shift.from);
            std::vector<Position> parts;
            for (int part = 0; part < sizeOf(model.parts()); ++part)
                parts.push_back(follow(model.parts()[part], imitatedPart(model, part, shift.to)));
            const Split moved(shift.to, std::move(parts), model.note());
            if (shift.isCopy) {
                edited_.splits.push_back(moved.inWholeNumbers());
            } else if (!isSameMove(moved, model)) {
                edited_.splits[id] = moved.inWholeNumbers();
            }
        }
    }

    const Graph& graph_;
    Protocol edited_;
    SplitId changed_ = none;
    /// What is reached without the changed split.
    std::vector<bool> stays_;
    std::unordered_map<NodeId, Shift> shifts_;
    std::queue<Shift> waiting_;
    /// Only where positions may be copied.
    std::optional<Components> components_;
    std::unordered_set<Ray> copies_;
};

}  // namespace

Protocol withReplacedSplit(const Analysis& analysis, SplitId id, const Split& replacement) {
    return Carrier(analysis.graph(), id).run(replacement);
}

Protocol withSplitAbove(const Analysis& analysis, SplitId id, const Split& first) {
    const Graph below(playFrom(analysis.graph(), id));
    Protocol edited = analysis.protocol();
    edited.splits[id] = first;
    for (const Position& part : first.parts()) {
        const auto isHere = [&part](const Split& split) {
            return split.whole().sharesRayWith(part);
        };
        if (part.isZero() || std::ranges::any_of(edited.splits, isHere)) continue;
        std::vector<Split> copies = Carrier(below).splitsMoved(first.whole(), part);
        // A speaker who is out, or on a side, may have nothing left to tell.
        std::erase_if(copies, [](const Split& copy) {
            return std::ranges::all_of(copy.parts(), [&copy](const Position& after) {
                return after.isZero() || after.hasCountsOf(copy.whole());
            });
        });
        edited = withSplits(std::move(edited), copies);
    }
    return withoutOrphans(std::move(edited), analysis.graph());
}

Protocol withMovedStart(const Graph& graph, const Position& start) {
    const Protocol& old = graph.protocol();
    if (start == old.start) return old;
    return {old.title, old.note, start, Carrier(graph).splitsMoved(old.start, start)};
}

Protocol withVariation(const Analysis& analysis, SplitId id, const Split& variation) {
    // It goes in first, or it would take the other split's note and name.
    return withSplits(withSplits(analysis.protocol(), {variation}),
                      withReplacedSplit(analysis, id, variation).splits);
}

}  // namespace splitgame
