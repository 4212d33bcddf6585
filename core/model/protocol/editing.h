#pragma once

#include "protocol/analysis.h"

namespace splitgame {

/// Whether two splits are one move, up to scale, mirroring and the order of the parts.
bool isSameMove(const Split& first, const Split& second);

/// The protocol's split that is this move, or `none`.
SplitId findSplit(const Protocol& protocol, const Split& split);

/// Appends those of `splits` that the protocol does not have. Throws InputError if their number
/// of players is not the protocol's.
Protocol withSplits(Protocol protocol, const std::vector<Split>& splits);

/// What hung below the split stays, unattached.
Protocol withoutSplit(Protocol protocol, SplitId id);

/// Puts `replacement` in the place of a split at the same ray, and keeps the protocol's shape. The
/// splits below move along, with their speakers saying the same things with the same probabilities.
/// A position that others lead to stays, and so does one that has moved once: whatever leads there
/// gives up the mass that does not fit. For a part of `replacement` itself, that is a further
/// split.
Protocol withReplacedSplit(const Analysis& analysis, SplitId id, const Split& replacement);

/// Adds `variation` beside a split at the same ray, with the play below it that
/// `withReplacedSplit` would give it. All that the protocol has stays.
Protocol withVariation(const Analysis& analysis, SplitId id, const Split& variation);

/// Puts `first` in the place of a split at the same ray. That split and the play below it follow
/// in each of its parts, with the same probabilities.
Protocol withSplitAbove(const Analysis& analysis, SplitId id, const Split& first);

/// Whether its strategy leaves no split out.
inline bool usesAllItsSplits(const Analysis& analysis) {
    return analysis.summary().splits == std::ssize(analysis.protocol().splits);
}

/// The protocol from another start, which has the old one's orientation. The speakers say the same
/// things with the same probabilities. What the start does not lead to goes.
Protocol withMovedStart(const Graph& graph, const Position& start);

/// The same message by each other player who stands where the speaker stood, or at the mirror image
/// of that, one after another and whatever the answers are. It stops where the graph has a split.
std::vector<Split> repeatedInTurn(const Graph& graph, const Split& split);

/// Only the splits that `keeps` holds for, in their order.
Protocol withSplitsWhere(const Graph& graph, const std::function<bool(SplitId)>& keeps);

/// Without the splits that the start led to before the edit, and no longer does.
Protocol withoutOrphans(Protocol edited, const Graph& before);

/// The split comes first among the variations at its position.
Protocol withPromotedSplit(const Graph& graph, SplitId id);

/// One split and all that can follow it, as a protocol; and such a part put back after it has
/// changed.
Protocol playFrom(const Graph& graph, SplitId id);
Protocol withPlayFrom(const Graph& graph, SplitId id, const Protocol& part);

/// All that can follow a position, as a protocol that starts there.
Protocol subprotocol(const Graph& graph, const Position& from);

/// The splits that no sequence of splits leads to from the start.
std::vector<SplitId> unattachedSplits(const Graph& graph);
/// False if the strategy comes to every position that has a split. That is far quicker to see.
bool mayHaveUnattachedSplits(const Analysis& analysis);

/// Nodes from which all unattached splits are reached: first those that nothing leads to, then a
/// way into each cycle that is left.
std::vector<NodeId> unattachedRoots(const Graph& graph);

/// The split at a node that earns most, even if stopping is better; `none` if it has none.
SplitId leadingSplit(const Analysis& analysis, NodeId node);

}  // namespace splitgame
