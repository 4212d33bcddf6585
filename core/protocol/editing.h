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

/// Puts `replacement` in the place of a split at the same ray. The strategy below each part moves
/// to the new part, with its speakers saying the same things with the same probabilities. Whatever
/// cannot move whole, such as a cycle, also stays behind as unattached splits, and what other
/// splits lead to stays for them.
Protocol withReplacedSplit(const Analysis& analysis, SplitId id, const Split& replacement);

/// All that can follow a position, as a protocol that starts there.
Protocol subprotocol(const Graph& graph, const Position& from);

/// The splits that no sequence of splits leads to from the start.
std::vector<SplitId> unattachedSplits(const Graph& graph);

/// Nodes from which all unattached splits are reached: first those that nothing leads to, then a
/// way into each cycle that is left.
std::vector<NodeId> unattachedRoots(const Graph& graph);

/// The split at a node that earns most, even if stopping is better; `none` if it has none.
SplitId leadingSplit(const Analysis& analysis, NodeId node);

}  // namespace splitgame
