#include "layout/embedding.h"

#include <algorithm>
#include <ranges>

namespace splitgame {

Embedding::Embedding(const std::vector<Node>& nodes)
    : children_(nodes.size()),
      guests_(nodes.size()),
      mostRows_(nodes.size(), Limits().rows),
      hasLane_(nodes.size()) {
    for (const Node& node : nodes) {
        if (node.parent >= 0) children_[node.parent].push_back(size());
        hosts_.push_back(size());
        depths_.push_back(node.parent < 0 ? 0 : depths_[node.parent] + 1);
        parents_.push_back(node.parent);
        mayTurn_.push_back(static_cast<char>(node.mayTurn));
        state_.turned.push_back(static_cast<char>(node.mayTurn && node.isTurned));
    }
    state_.rows = depths_;
}

bool Embedding::join(int leaf, int home, Limits limits) {
    constexpr int mostGuests = 2;
    return sizeOf(guests_[home]) < mostGuests && bringTogether(leaf, home, limits);
}

int Embedding::addLane(int leaf, int home, Limits limits) {
    const int lane = size();
    const auto resize = [this](int count) {
        for (std::vector<int>* values : {&parents_, &depths_, &hosts_, &mostRows_, &state_.rows})
            values->resize(count);
        for (std::vector<char>* flags : {&mayTurn_, &state_.turned}) flags->resize(count);
        children_.resize(count);
        guests_.resize(count);
        hasLane_.resize(count);
    };
    resize(lane + 1);
    parents_[lane] = home;
    depths_[lane] = depths_[home] + 1;
    hosts_[lane] = lane;
    state_.rows[lane] = rowOf(home) + 1;
    // Either side is better than a turn.
    for (const bool turns : {false, true}) {
        for (const int side : {0, 1}) {
            if (hasLane_[home][side] || (turns && !limits.allowsTurns)) continue;
            std::vector<int>& siblings = children_[home];
            siblings.insert(side == 0 ? siblings.begin() : siblings.end(), lane);
            if (bringTogether(lane, leaf, {limits.rows, turns})) {
                hasLane_[home][side] = true;
                return lane;
            }
            std::erase(siblings, lane);
        }
    }
    resize(lane);
    return -1;
}

bool Embedding::bringTogether(int guest, int host, Limits limits) {
    const int fork = forkOf(guest, host);
    if (fork < 0 || fork == host) return false;
    const State before = state_;
    const int row = std::max(rowOf(guest), rowOf(host));
    hosts_[guest] = host;
    guests_[host].push_back(guest);
    mostRows_[guest] = limits.rows;
    if (sinkTo(host, row)) {
        if (areGuestsBesideHosts()) return true;
        const bool isGuestLeft =
            placeOf(childTowards(fork, guest)) < placeOf(childTowards(fork, host));
        // Mirroring a whole subtree keeps the links inside it, and turning one node those that
        // leave it.
        for (int attempt = 0; attempt < 4 && limits.allowsTurns; ++attempt) {
            state_.turned = before.turned;
            clearSide(guest, fork, isGuestLeft, attempt % 2 == 1);
            clearSide(host, fork, !isGuestLeft, attempt / 2 == 1);
            if (state_.turned != before.turned && areGuestsBesideHosts()) return true;
        }
    }
    state_ = before;
    hosts_[guest] = guest;
    guests_[host].pop_back();
    return false;
}

/// Links that form a cycle sink for ever, and so fail when an edge into them grows too long.
bool Embedding::sinkTo(int host, int row) {
    std::vector<std::pair<int, int>> waiting{{host, row}};
    for (bool isFirst = true; !waiting.empty(); isFirst = false) {
        const auto [node, least] = waiting.back();
        waiting.pop_back();
        if (state_.rows[node] >= least && !isFirst) continue;
        state_.rows[node] = least;
        const auto isTooLong = [&](int end) {
            return parents_[end] < 0 || least - rowOf(parents_[end]) > mostRows_[end];
        };
        if (isTooLong(node) || std::ranges::any_of(guests_[node], isTooLong)) return false;
        for (const int child : children_[node]) waiting.emplace_back(hosts_[child], least + 1);
    }
    return true;
}

/// Turns the nodes between the fork and `node` that have something in the way on that side.
void Embedding::clearSide(int node, int fork, bool onTheRight, bool mirrors) {
    std::vector<int> path;
    for (int above = node; parents_[above] != fork; above = parents_[above]) path.push_back(above);
    for (const int child : std::views::reverse(path)) {
        const int parent = parents_[child];
        const bool isBlocked = std::ranges::any_of(children_[parent], [&](int sibling) {
            return sibling != child && (placeOf(sibling) > placeOf(child)) == onTheRight &&
                   reachesRow(sibling, rowOf(node));
        });
        if (!isBlocked || mayTurn_[parent] == 0) continue;
        mirrors ? mirror(parent) : static_cast<void>(state_.turned[parent] ^= 1);
    }
}

bool Embedding::reachesRow(int node, int row) const {
    return rowOf(node) >= row ||
           std::ranges::any_of(children_[node], [&](int child) { return reachesRow(child, row); });
}

void Embedding::mirror(int node) {
    for (std::vector<int> waiting{node}; !waiting.empty();) {
        const int next = waiting.back();
        waiting.pop_back();
        if (mayTurn_[next] != 0 && !children_[next].empty()) state_.turned[next] ^= 1;
        waiting.insert(waiting.end(), children_[next].begin(), children_[next].end());
    }
}

int Embedding::forkOf(int first, int second) const {
    while (first != second && first >= 0 && second >= 0) {
        int& deeper = depths_[first] >= depths_[second] ? first : second;
        deeper = parents_[deeper];
    }
    return first == second ? first : -1;
}

int Embedding::distance(int first, int second) const {
    const int fork = forkOf(first, second);
    return fork < 0 ? -1 : depths_[first] + depths_[second] - 2 * depths_[fork];
}

int Embedding::childTowards(int node, int below) const {
    while (parents_[below] != node) below = parents_[below];
    return below;
}

int Embedding::placeOf(int node) const {
    const std::vector<int>& siblings = children_[parents_[node]];
    const auto place = static_cast<int>(std::ranges::find(siblings, node) - siblings.begin());
    return isTurned(parents_[node]) ? sizeOf(siblings) - 1 - place : place;
}

std::vector<int> Embedding::walk() const {
    std::vector<int> order, waiting;
    order.reserve(size());
    for (int node = size() - 1; node >= 0; --node) {
        if (parents_[node] < 0) waiting.push_back(node);
    }
    while (!waiting.empty()) {
        const std::vector<int>& children = children_[order.emplace_back(waiting.back())];
        waiting.pop_back();
        isTurned(order.back()) ? waiting.insert(waiting.end(), children.begin(), children.end())
                               : waiting.insert(waiting.end(), children.rbegin(), children.rend());
    }
    return order;
}

bool Embedding::areGuestsBesideHosts() const {
    // The host of the last node in each row, or -1 after an edge that passes.
    std::vector<int> last(std::ranges::max(state_.rows) + 1, -1);
    std::vector<char> isMet(size());
    for (const int node : walk()) {
        const int host = hosts_[node], row = rowOf(node);
        if (parents_[node] >= 0)
            std::fill(last.begin() + rowOf(parents_[node]) + 1, last.begin() + row, -1);
        if (std::exchange(isMet[host], 1) != 0 && last[row] != host) return false;
        last[row] = host;
    }
    return true;
}

}  // namespace splitgame
