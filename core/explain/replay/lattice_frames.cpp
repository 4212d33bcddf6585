#include "replay/lattice_frames.h"

#include "hints/advisor.h"
#include "support/size.h"

namespace splitgame {
namespace {

using LatticePoint = LatticeTable::Point;

class LatticeFramer {
public:
    LatticeFramer(LatticeReplay& replay, Shading shading, const std::stop_token& stop)
        : replay_(replay), table_(replay.engine().table()), shading_(shading), stop_(stop) {}

    /// With `reached`, the pass has come only as far as that position.
    SliceFrame slice(const LatticePoint& through, int step,
                     const std::optional<LatticePoint>& reached = {}) {
        SliceFrame slice{through, step, table_.side()};
        for (int bit1 = 0; bit1 < slice.side; ++bit1) {
            for (int bit0 = 0; bit0 < slice.side; ++bit0) {
                throwIfStopped(stop_);
                const LatticePoint point = withAlice(through, bit0, bit1);
                SliceFrame::Cell cell = cellAt(point, step);
                slice.deepest = std::max(slice.deepest, cell.shade);
                if (reached && turnOf(point) > turnOf(*reached)) {
                    cell = cellAt(point, step - 1);
                    if (shading_ == Shading::Change) cell.shade = 0;
                }
                slice.cells.push_back(cell);
            }
        }
        return slice;
    }

    /// What a pass raised in a slice, in its order.
    std::vector<LatticePoint> raisedIn(const LatticePoint& through, int step) {
        std::vector<LatticePoint> raised;
        for (int cell = 0; cell < table_.side() * table_.side(); ++cell) {
            throwIfStopped(stop_);
            const LatticePoint point =
                withAlice(through, cell % table_.side(), cell / table_.side());
            if (gainAt(point, step) > 0) raised.push_back(point);
        }
        std::ranges::sort(raised, {}, turnOf);
        return raised;
    }

    double gainAt(const LatticePoint& point, int step) {
        const double gain =
            replay_.value(point, step) - replay_.value(point, std::max(0, step - 1));
        return gain > leastGain / 2 ? gain : 0;
    }

private:
    SliceFrame::Cell cellAt(const LatticePoint& point, int step) {
        const double value = replay_.value(point, step);
        if (shading_ == Shading::Change) return {value, gainAt(point, step), step};
        // The advisor's table is in single precision.
        constexpr double noise = 1e-6;
        const std::vector<double> entries(point.begin(), point.begin() + 2L * table_.players());
        const double distance = Advisor::shared().estimate(entries) - value;
        return {value, distance > noise * massOf(point) ? distance : 0, step};
    }

    LatticeReplay& replay_;
    const LatticeTable& table_;
    Shading shading_;
    std::stop_token stop_;
};

/// A split says most if it builds on a scaling, and least if it only halves or gives up mass.
int interestOf(LatticeReplay& replay, const Derivation& how) {
    if (how.kind != Derivation::Splitting) return 0;
    if (how.sources[0].point == how.sources[1].point) return 0;
    int interest = 1;
    for (const Derivation::Source& part : how.sources) {
        if (part.value == 0) return 0;
        if (replay.derivation(part.point, how.step).kind == Derivation::Scaling) interest = 2;
    }
    return interest;
}

/// Of the most interesting updates, the middle one and the last.
int tellingAfter(LatticeReplay& replay, const std::vector<LatticePoint>& raised, Moment moment) {
    std::vector<int> best;
    for (int update = 0, most = 0; update < sizeOf(raised); ++update) {
        const int interest = interestOf(replay, replay.derivation(raised[update], moment.tick));
        if (interest > most) best.clear();
        most = std::max(most, interest);
        if (interest == most) best.push_back(update);
    }
    for (const int update : {best[(best.size() - 1) / 2], best.back()}) {
        if (update > moment.update) return update;
    }
    return Moment::whole;
}

}  // namespace

LatticeFrame latticeFrame(LatticeReplay& replay, FrameWish& wish, int lastStep,
                          const std::stop_token& stop) {
    LatticeFramer framer(replay, wish.shading, stop);
    LatticeFrame frame{replay.engine().table().players(), replay.engine().startPoint()};
    Moment& moment = wish.moment;
    std::optional<LatticePoint> reached;
    if (moment.update != Moment::whole) {
        const std::vector<LatticePoint> raised =
            wish.slice ? framer.raisedIn(*wish.slice, moment.tick)
                       : replay.raisedForTheStart(moment.tick, lastStep);
        frame.updates = sizeOf(raised);
        if (moment.update == Moment::lastUpdate)
            moment = raised.empty() ? Moment{std::max(0, moment.tick - 1)}
                                    : Moment{moment.tick, frame.updates - 1};
        if (moment.update < frame.updates) reached = raised[moment.update];
        if (!reached) moment.update = Moment::whole;
        if (reached && !wish.slice) frame.nextTelling = tellingAfter(replay, raised, moment);
    }

    // Only positions up to half the size have multiples, so this slice shows both kinds of pass.
    LatticePoint halfway = frame.start;
    for (std::uint8_t& entry : halfway) entry /= 2;
    FrameWish::Probe probe{reached.value_or(frame.start), moment.tick};
    if (!wish.trail.empty()) {
        probe = wish.trail.back();
        frame.slice = sizeOf(wish.trail) == 1 ? framer.slice(probe.point, moment.tick, reached)
                                              : framer.slice(probe.point, probe.step);
    } else if (reached) {
        frame.slice = framer.slice(*reached, moment.tick, reached);
    } else {
        frame.slice = framer.slice(wish.slice.value_or(moment.tick == 0 ? frame.start : halfway),
                                   moment.tick);
        const std::vector<LatticePoint> raised = framer.raisedIn(frame.slice.point, moment.tick);
        if (!raised.empty()) {
            probe.point = std::ranges::max(raised, {}, [&](const LatticePoint& point) {
                return framer.gainAt(point, moment.tick);
            });
        }
    }
    frame.startStep = moment.tick - (reached && turnOf(*reached) < turnOf(frame.start) ? 1 : 0);
    frame.startValue = replay.value(frame.start, frame.startStep);
    frame.shown = replay.derivation(probe.point, probe.step);
    const int step = frame.shown.sourceStep();
    for (const Derivation::Source& source : frame.shown.sources) {
        frame.sourceKinds.push_back(replay.derivation(source.point, step).kind);
        frame.sources.push_back(
            framer.slice(source.point, step, step == moment.tick ? reached : std::nullopt));
    }
    return frame;
}

}  // namespace splitgame
