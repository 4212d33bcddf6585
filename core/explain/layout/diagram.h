#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "board/stances.h"
#include "layout/geometry.h"
#include "line/line_of_play.h"
#include "notation/card_text.h"

namespace splitgame {

struct Diagram;

/// Where a position shows its splits, in a picture that is cut into pieces.
struct PieceHome {
    int number = 0;
    /// The parts that lead there, in all pieces.
    int arrivals = 0;
    /// Empty while it is not yet known.
    std::optional<Position> position;
};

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
    /// Without it, the protocol's natural one.
    std::optional<Unit> unit;
    /// Its cards show their splits, whatever else does.
    std::optional<LineOfPlay> line;
    /// Draw from the position at this depth of the line, below those that lead there.
    std::optional<int> centre;
    /// If not empty, only these positions show their splits.
    std::unordered_set<Ray> only;
    /// Draw this loop `laps` times over from the centre, as a tree.
    std::vector<Step> loop;
    int laps = 0;
    /// With these, each message that they name has its name beside its chance.
    std::shared_ptr<const Stances> stances;
    /// Whether the chances of messages are fractions, where those are short.
    bool hasFractions = false;
    /// A second line for a variation, which says what it earns; or none.
    std::function<std::string(const Split&)> figuresOf;

    /// The last picture, which the new one is to resemble.
    std::shared_ptr<const Diagram> before;
    /// The rows are squeezed into this, if they can be.
    double mostWidth = std::numeric_limits<double>::infinity();
    /// For print: small cards. In percent, a reference is then only its number, and signs stand for
    /// words, which a figure's key explains.
    bool isCompact = false;
    /// For one piece of a picture: where it begins, and the homes of all pieces.
    std::optional<Position> root;
    std::unordered_map<NodeId, PieceHome> homes;
};

/// A picture of a protocol as plain geometry and text, for the stage and for every figure.
///
/// It is a tree of lines of play, so each card is the position as it really is there. A ray shows
/// its splits at one card, its home, and at the cards of the spec's line. Any other part on that
/// ray is joined to the home by an edge, or else is a card that refers to it.
struct Diagram {
    static constexpr double cellHeight = 20;
    static constexpr double cardPadding = 3;
    static constexpr double captionHeight = 14;
    /// Above a card, for its chance or the names of its columns.
    static constexpr double labelHeight = 16;
    /// Beside the first card, for the players' names.
    static constexpr double namesWidth = 40;
    /// Of the small text, on average.
    static constexpr double letterWidth = 6.1;

    /// With more players a card is a strip: a column for each, with a bar up for 0 and down for 1.
    static constexpr int mostRows = 6;
    static constexpr double stripColumn = 10.5;

    static double widthOf(const std::string& smallText);
    /// The size of a card whose longest entry has this many characters.
    static Box cardBox(int players, int characters);

    enum class Kind : std::uint8_t {
        /// Shows its splits.
        Card,
        /// The players stop.
        Leaf,
        /// Has splits that are not shown.
        Stub,
        /// Goes on as its home does.
        Reference,
        /// Stands between a card and the parts of one of its several splits.
        Variation,
        GivenUp,
    };

    struct Item {
        Kind kind = Kind::Leaf;
        /// For the last two kinds, that of the card above.
        Position position;
        NodeId node = none;
        /// The edge that leads here, and the item that it comes from.
        Step step;
        int parent = none;
        /// The same in the next diagram, so that the item can glide to its new place.
        std::size_t key = 0;

        Box box;
        std::vector<std::string> cells;
        /// Above a card: how likely play comes here from the card above.
        std::string chance;
        /// How far right of the card's middle that stands, to leave room for joined parts.
        double chanceShift = 0;
        /// Below a card, or on an item of the last two kinds.
        std::vector<std::string> captions;
        /// Beside a card: its number as a home, a ladder's counters, and the factor by which its
        /// parts are scaled.
        std::string badge;
        /// Of a reference.
        int home = none;
        /// Of the split that hangs directly below.
        int speaker = none;
        /// Its split is drawn at a multiple of the card, and a factor says so.
        bool isScaled = false;
        /// A home that references name by its number.
        bool isNumbered = false;
        /// A reference with an arrow back to its home, as its first caption says; and whether that
        /// also says how much of the mass returns.
        bool returns = false;
        bool hasReturningShare = false;
        /// The signs of a mirror image that it shows.
        Mirroring signs;
        bool hasNote = false;
        bool hasAxes = false;
        bool isUsed = true;
        bool isOnCycle = false;
        /// It shows what a move that is being prepared would make of it.
        bool isGhost = false;
        /// A reference that has no card. Its box is only its chance, on top of its home.
        bool isJoined = false;
        /// A reference that is drawn as its caption alone.
        bool isBrief = false;
        /// Its first part is drawn on the right.
        bool isTurned = false;

        bool isPosition() const { return kind != Kind::Variation && kind != Kind::GivenUp; }
        /// Whether its captions stand inside its box, in place of a card.
        bool isChip() const { return !isPosition() || isBrief; }
        /// With all its words.
        Box extent() const;
    };

    struct Edge {
        int from = none;
        int to = none;
        /// `none` where mass is only given up.
        int speaker = none;
        /// The part of the start's mass that passes.
        double flow = 0;
        bool isUsed = true;
        bool isOnCycle = false;
        /// Not a branch of the tree: it closes a cycle, or comes from a further parent of the
        /// centre.
        bool isLink = false;
        bool closesCycle = false;
        Curve curve;
    };

    std::vector<Item> items;
    std::vector<Edge> edges;
    /// The items that lines begin at, each with the line that leads to it.
    std::vector<std::pair<int, LineOfPlay>> roots;
    Unit unit = Unit::WholeNumbers;
    /// Whether the spec's line has added cards.
    bool followsLine = false;
    bool isCompact = false;
    Box bounds;

    /// The card at the line's place; `none` if it is not drawn.
    int itemOf(const LineOfPlay& line) const;
    /// The card that a step leads to from a card; `none` if it is not drawn.
    int childOf(int card, const Step& step) const;
    /// The same, but a step that comes back to the very position of a card above leads to that
    /// card, so that a line goes round a cycle and the picture stays.
    int cardAfter(int card, const Step& step) const;
    /// The line to an item. Empty for a parent of the centre.
    std::optional<LineOfPlay> lineTo(const Analysis& analysis, int item) const;
};

/// A search's splits all give up a trace, which would only clutter a picture.
inline bool isWorthDrawing(double givenUp, Unit unit) {
    return givenUp > (unit == Unit::WholeNumbers ? 0 : 1e-3);
}

Diagram makeDiagram(const Analysis& analysis, const DiagramSpec& spec = {},
                    const std::stop_token& stop = {});

}  // namespace splitgame
