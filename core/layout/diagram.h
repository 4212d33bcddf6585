#pragma once

#include <cstdint>
#include <optional>
#include <unordered_set>

#include "layout/tree_layout.h"
#include "protocol/insights.h"

namespace splitgame {

/// Which part of a protocol to draw.
struct DiagramSpec {
    static constexpr int defaultDetail = 40;
    /// All of a protocol of hand-made size, and the heaviest dozen splits of a larger one.
    static DiagramSpec opening(const Protocol& protocol);

    /// How many of the heaviest positions show their splits. The rest fold into stubs.
    int detail = defaultDetail;
    /// The user's own choices, which go before `detail`.
    std::unordered_set<Ray> folded;
    std::unordered_set<Ray> unfolded;
    /// Draw from here and not from the start, below the positions that lead here.
    std::optional<Position> centre;
    /// If not empty, only these positions show their splits.
    std::unordered_set<Ray> only;
    /// Draw this loop `laps` times over, as a tree.
    std::vector<Step> loop;
    int laps = 0;
};

/// A picture of a protocol as plain geometry and text, for the canvas and for every figure.
struct Diagram {
    static constexpr double cellHeight = 20;
    static constexpr double cardPadding = 3;
    static constexpr double captionHeight = 14;
    /// Of the small text, on average.
    static constexpr double letterWidth = 6.3;

    /// The size of a card whose longest entry has this many characters.
    static Box cardBox(int players, int characters);

    enum class Kind : std::uint8_t {
        Card,
        /// Has no splits, and is repeated under each parent.
        Leaf,
        /// Has splits that are not shown.
        Stub,
        /// The label of an edge.
        Chip,
    };

    struct Item {
        Kind kind = Kind::Card;
        /// At the scale and with the names that it has on the way here.
        Position position;
        NodeId node = none;
        /// The edge that leads here, and the item that it comes from.
        Step step;
        int parent = none;
        /// The same in the next diagram, so that the item can glide to its new place.
        std::size_t key = 0;

        Box box;
        std::vector<std::string> cells;
        /// Below a card, or on a chip.
        std::vector<std::string> captions;
        /// Beside a card: the scale at which its split is written.
        std::string badge;
        bool isUsed = true;
        bool isOnCycle = false;

        /// With its captions and badge.
        Box extent() const;
    };

    struct Edge {
        int from = none;
        int to = none;
        Step step;
        /// `none` where mass is only dropped.
        int speaker = none;
        /// The part of the start's mass that passes.
        double flow = 0;
        bool isUsed = true;
        bool isOnCycle = false;
        /// Leads to a ray that is drawn elsewhere.
        bool isLink = false;
        bool closesCycle = false;
        Curve curve;
    };

    std::vector<Item> items;
    std::vector<Edge> edges;
    Box bounds;

    /// The item that shows this very position or else its ray; `none` if there is neither.
    int find(const Position& position) const;
};

Diagram makeDiagram(const Analysis& analysis, const DiagramSpec& spec = {},
                    const std::stop_token& stop = {});

}  // namespace splitgame
