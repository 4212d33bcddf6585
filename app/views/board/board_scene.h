#pragma once

#include "board/stance_sheet.h"
#include "study/spotlight.h"
#include "study/viewpoint.h"
#include "views/board/legend.h"

namespace splitgame::app {

/// What a board is drawn from. All of it takes long to make, and none of it depends on the look.
struct BoardContents {
    /// Makes what is missing for these wishes, and keeps what fits them. A small board is made anew
    /// for a line.
    BoardContents completedFor(const AnalysisPtr& analysis, const BoardSettings& settings,
                               const SpotlightPtr& spotlight, const std::stop_token& stop,
                               const std::optional<LineOfPlay>& line = {}) const;
    bool suffices(const AnalysisPtr& analysis, const BoardSettings& settings,
                  const SpotlightPtr& spotlight) const;

    BoardPtr board;
    BoardPtr overlaid;
    /// Against the best known play.
    std::shared_ptr<const Shortfall> loss;
};

/// In the order of `BoardColouring`.
QStringList colouringNames();

/// A board with its colours. It never changes, and can be built and painted on any thread.
struct BoardScene {
    BoardScene(const BoardContents& contents, const BoardSettings& settings,
               const SpotlightPtr& spotlight, const Colors& colours);

    /// Whether each split can be told from the others, with no zoom.
    static bool isSmall(const Analysis& analysis);
    static bool isSmall(const Board& board) { return isSmall(board.analysis()); }

    /// Whether the players stop at the node although a split could still gain.
    static bool isOpen(const Board& board, NodeId node);

    struct Layer {
        QRgb colourOf(const Board::Place& place) const {
            return colours[place.mark][place.image.swapsPair ? 1 : 0];
        }

        /// The one image that is not a mirror image: where the heaviest line comes. In a field
        /// those would be scattered, so there it is the one in a quarter of the field that hangs
        /// together.
        bool isOriginal(const Board::Mark& mark, MirrorImage image) const {
            if (isSmall) return image == MirrorImage{};
            return image ==
                   MirrorImage{mark.at.p + mark.at.q < 1,
                               mark.suspicion < 0.5F ||
                                   (mark.suspicion == 0.5F &&
                                    (mark.at.p > mark.at.q) == (mark.at.p + mark.at.q >= 1))};
        }
        bool shows(const Board::Mark& mark, MirrorImage image) const {
            return (mirrors != Mirrors::Folded || isOriginal(mark, image)) &&
                   (!only || (mark.stance && mark.stance->seenIn(image) == only));
        }
        bool isFaint(const Board::Mark& mark, MirrorImage image) const {
            return mirrors == Mirrors::Faint && !isOriginal(mark, image);
        }

        BoardPtr board;
        bool isSmall = true;
        /// For each mark, and for its images with the pair swapped.
        std::vector<std::array<QRgb, 2>> colours;
        /// The marks from the bottom up.
        std::vector<int> order;
        Mirrors mirrors = Mirrors::Full;
        /// The one stance that is drawn, if not all are.
        std::optional<Stance> only;
        /// Whether its endings are coloured like the rest, and its signs left out.
        bool isPlain = false;
    };
    const Layer& own() const { return layers[ownLayer]; }
    const Board& board() const { return *own().board; }
    QColor endingColour(Verdict verdict) const;
    static Glyph endingGlyph(Verdict verdict);

    Colors palette;
    BoardColouring colouring;
    /// From the bottom up.
    std::vector<Layer> layers;
    int ownLayer = 0;
    /// Where only a few marks are lit: each with its part of the largest amount.
    std::vector<std::pair<int, double>> halos;
    /// What is lit, by node; or none.
    std::vector<double> amounts;
    QString amountsCaption;
    /// The points of a loop that is drawn as numbered arrows, from its first to the first again or
    /// to a mirror image of that.
    std::vector<Spot> lap;
    /// The moves of a stance that is drawn alone.
    std::optional<StanceSheet> sheet;
    Legend legend;
};
using BoardScenePtr = std::shared_ptr<const BoardScene>;

}  // namespace splitgame::app
