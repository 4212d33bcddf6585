#pragma once

#include <unordered_map>

#include "search/lattice/lattice_engine.h"

namespace splitgame {

/// How a position of the lattice came by its value: one update of the search, or none.
struct Derivation {
    enum Kind : std::uint8_t { Stopping, Splitting, Scaling };
    struct Source {
        LatticeTable::Point point{};
        double value = 0;
    };

    /// The pass after which the sources had their values. A scaling pass reads heavier positions,
    /// which it has yet to visit.
    int sourceStep() const { return kind == Scaling ? step - 1 : step; }

    LatticeTable::Point point{};
    Kind kind = Stopping;
    /// The pass that made the update.
    int step = 0;
    double before = 0;
    double value = 0;
    int speaker = none;
    int factor = 1;
    /// The two parts or the multiple, with the players and the bits as `point` has them.
    std::vector<Source> sources;
};

int massOf(const LatticeTable::Point& point);
/// The paper's order, and within one mass from left to right. Any order that has parts before their
/// whole makes the same updates.
std::pair<int, int> turnOf(const LatticeTable::Point& point);
Position positionAt(const LatticeTable::Point& point, int players);

/// Any earlier state of a lattice search. The engine remembers its updates but not their values, so
/// those are added up again. It must rest while this is used.
class LatticeReplay {
public:
    using Point = LatticeTable::Point;
    explicit LatticeReplay(const LatticeEngine& engine) : engine_(engine) {}

    const LatticeEngine& engine() const { return engine_; }

    double value(const Point& point, int step);
    /// The last update of a position up to and including `step`.
    Derivation derivation(const Point& point, int step);

    /// The positions that `step` raised and that the start's value rests on, then or after the
    /// next splitting pass. The lightest come first, as in the search.
    std::vector<Point> raisedForTheStart(int step, int lastStep);

private:
    /// An update, and the last step up to some limit that can have made it.
    struct Made {
        const LatticeHistory::Entry* entry = nullptr;
        int step = 0;
    };
    Made made(const Point& point, int step) const;
    std::uint64_t keyOf(const Point& point, int step) const;
    /// Turned as the update's own place has them.
    std::vector<Point> sourcesOf(const Update& update) const;
    /// Without the values.
    Derivation outline(const Point& point, const Made& last) const;

    const LatticeEngine& engine_;
    std::unordered_map<std::uint64_t, double> known_;
};

}  // namespace splitgame
