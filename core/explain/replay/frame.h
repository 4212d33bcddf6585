#pragma once

#include <limits>

#include "replay/folding.h"
#include "replay/lattice_replay.h"
#include "search/rays/ray_rows.h"
#include "search/search.h"

namespace splitgame {

/// A point in the story of a search.
struct Moment {
    static constexpr int whole = std::numeric_limits<int>::max();
    static constexpr int lastUpdate = whole - 1;

    /// 0 is the set-up. Then come the passes, and after them the acts of the linear program.
    int tick = 0;
    /// Which of a lattice pass's updates, or `whole` for its end.
    int update = whole;

    int passesOver() const { return tick - (update == whole ? 0 : 1); }
    auto operator<=>(const Moment&) const = default;
};

enum class Act : std::uint8_t { Searching, Chain, Fold, Fade, Rise, Result };

/// What follows the passes of a search with this result.
std::vector<Act> actsAfter(const SearchOptions& options, const SearchResult& result);

enum class Shading : std::uint8_t { Change, Distance };

/// What somebody wants to see of a search.
struct FrameWish {
    /// A position, and the pass after which its value is asked about.
    struct Probe {
        LatticeTable::Point point{};
        int step = 0;
    };

    Moment moment;
    Shading shading = Shading::Change;
    /// With a slice, the updates are all that lie in it, and otherwise those that the start needs.
    std::optional<LatticeTable::Point> slice;
    /// A value that is being followed back: each rests on the next.
    std::vector<Probe> trail;
};

/// The positions of the lattice that differ only in Alice's two entries.
struct SliceFrame {
    struct Cell {
        double value = 0;
        /// What the colour stands for.
        double shade = 0;
        /// The pass after which it had the value. In mid-pass, heavier cells are one behind.
        int step = 0;
    };
    const Cell& at(int bit0, int bit1) const { return cells[bit1 * side + bit0]; }

    /// Any of its positions.
    LatticeTable::Point point{};
    int step = 0;
    int side = 0;
    std::vector<Cell> cells;
    /// The largest shade when the pass is over.
    double deepest = 0;
};

struct LatticeFrame {
    int players = 2;
    LatticeTable::Point start{};
    /// The last pass that has come to the start, and the value after it.
    int startStep = 0;
    double startValue = 0;
    SliceFrame slice;
    Derivation shown;
    /// Where each of its sources lies.
    std::vector<SliceFrame> sources;
    /// And how that came by its own value.
    std::vector<Derivation::Kind> sourceKinds;
    /// Of this pass, if the moment is one of them.
    int updates = 0;
    /// The next of the few among them that say most, or the end of the pass.
    int nextTelling = Moment::whole;
};

struct RaysFrame {
    /// Null before the first pass.
    std::shared_ptr<const RayRows> rows;
    /// For each of the rows' cells, what its colour stands for.
    std::vector<float> shades;
    /// Counts from 1 on each grid.
    int passOnGrid = 0;
};

struct LevelsFrame {
    /// Of the grid that the pass has worked on; empty if it tuned.
    std::vector<double> levels;
};

/// All that is shown of one moment. It never changes, and needs the engine no more.
struct Frame {
    /// With the moment that it came to, where that was left open.
    FrameWish wish;
    SearchOptions options;
    Act act = Act::Searching;
    bool isLast = false;
    /// After the last pass that has come to the start.
    SearchProgress progress;
    /// The start's value before the first pass, and after each that is over.
    std::vector<double> climb;
    /// The best protocol by then.
    AnalysisPtr analysis;

    std::optional<LatticeFrame> lattice;
    std::optional<RaysFrame> rays;
    std::optional<LevelsFrame> levels;
    std::shared_ptr<const Folding> folding;
    /// What making it took, without the wait for the engine.
    double seconds = 0;
};

}  // namespace splitgame
