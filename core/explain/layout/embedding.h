#pragma once

#include <array>
#include <vector>

#include "support/size.h"

namespace splitgame {

/// The rows of a layered drawing, and the order within each, for a forest and some links across it.
///
/// A link is drawn by bringing two nodes side by side in one row. For that, edges may stretch over
/// rows, and nodes may turn, which reverses their children. The order is always that of a walk
/// round the forest, so no two edges cross.
class Embedding {
public:
    struct Node {
        /// Added before its children; negative for a root.
        int parent = -1;
        bool mayTurn = true;
        bool isTurned = false;
    };
    explicit Embedding(const std::vector<Node>& nodes);

    struct Limits {
        /// That the link may span.
        int rows = 3;
        bool allowsTurns = true;
    };
    /// Makes a leaf a second way into `home`. Returns false, and changes nothing, if it cannot.
    bool join(int leaf, int home, Limits limits);
    /// Adds a node below `home`, whose edge is a lane from there down to the leaf's side. Returns
    /// that node, or -1.
    int addLane(int leaf, int home, Limits limits);

    /// The edges on the way between two nodes; -1 if they lie in different trees.
    int distance(int first, int second) const;

    int size() const { return sizeOf(parents_); }
    int parentOf(int node) const { return parents_[node]; }
    /// The node that it stands beside, or itself.
    int hostOf(int node) const { return hosts_[node]; }
    int rowOf(int node) const { return state_.rows[hosts_[node]]; }
    bool isTurned(int node) const { return state_.turned[node] != 0; }
    /// Parents before children, and from left to right.
    std::vector<int> walk() const;

private:
    /// What an attempt changes.
    struct State {
        std::vector<int> rows;
        std::vector<char> turned;
    };
    bool bringTogether(int guest, int host, Limits limits);
    bool sinkTo(int host, int row);
    void clearSide(int node, int fork, bool onTheRight, bool mirrors);
    bool reachesRow(int node, int row) const;
    void mirror(int node);
    int forkOf(int first, int second) const;
    int childTowards(int node, int below) const;
    /// Among its siblings, from the left.
    int placeOf(int node) const;
    bool areGuestsBesideHosts() const;

    std::vector<int> parents_;
    std::vector<int> depths_;
    std::vector<std::vector<int>> children_;
    std::vector<char> mayTurn_;
    std::vector<int> hosts_;
    std::vector<std::vector<int>> guests_;
    /// How many rows the edge into each node may span.
    std::vector<int> mostRows_;
    /// Whether a node has a lane before its children, and one after them.
    std::vector<std::array<bool, 2>> hasLane_;
    State state_;
};

}  // namespace splitgame
