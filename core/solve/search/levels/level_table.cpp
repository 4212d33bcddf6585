// Value iteration by concavification, on the grid of level_grid.cpp.
//
// Divide a split's parts by their shares. The silent players' entries Y then stay as they are, and
// the speaker's two entries X go through a lottery with the mean X. The value is the least s with
//
//     s(X, Y) ≥ what stopping pays
//     s(X, Y) ≥ Σ wᵢ · s(Xᵢ, Y)   whenever   Σ wᵢ·Xᵢ ≤ X,  Σ wᵢ = 1  and  wᵢ ≥ 0
//
// A *state* is a point of the grid up to scale and mirror images, and holds s for the multiple
// whose largest entry is 1. A sweep does this for each slice, which is a fixed Y with all X:
//
// 1. Read each place's worth, which is its state's value times its largest entry.
// 2. Raise each worth to those at smaller X, since mass may be given up.
// 3. Take the concave envelope (envelope.cpp). Where it is higher, its three corners are a message.
//
// The grid's level `top` is the entry 1, and a speaker may go up to 2. Scaling such a place back
// can push small entries below the grid. It is then listed as ~state: its worth can be read from
// that state, which has less mass, but no gain of its own may be written there.
//
// An estimate off the grid lets a few players draw a lottery onto it, and the others round down.
#include "search/levels/level_table.h"

#include <algorithm>
#include <numeric>

#include "search/levels/envelope.h"
#include "support/size.h"

namespace splitgame {

LevelTable::LevelTable(int players, int top, const Workers& workers, const std::stop_token& stop)
    : grid_(players, top), side_(sizeOf(grid_.levels())) {
    LevelGrid::Point point{};
    std::vector<bool> isListed(static_cast<std::size_t>(LevelGrid::multisets(players - 1, top)));
    listSlices(point, 0, 0, isListed);
    const int places = side_ * side_;
    statesInSlices_.resize(slices_.size() * places);
    workers.forEach(sizeOf(slices_), [&](int slice) {
        throwIfStopped(stop);
        for (int place = 0; place < places; ++place) {
            LevelGrid::Point whole = pointOf(slice, place);
            const bool keepsAll = grid_.normalise(whole);
            const int rank = grid_.rankOf(whole, players);
            statesInSlices_[slice * places + place] = keepsAll ? rank : ~rank;
        }
    });
    listStates(stop);
    sliceSums_.assign(slices_.size(), -1);  // Below any sum, so that the first sweep skips none.
    messages_.resize(values_.size());
}

double LevelTable::slicePoints(int players, int top) {
    // The others' points that reach the top, of which flipping the bit pairs most.
    const double side = top + LevelGrid::levelsToDouble(top) + 1;
    return (LevelGrid::multisets(players - 1, top) - LevelGrid::multisets(players - 1, top - 1)) /
           2 * side * side;
}

double LevelTable::bytesNeeded(int players, int top) {
    constexpr double mostSlicePoints = 1e9;  // They are counted in an int.
    // A slice's point has the number of its state, and an allowance for the rest. A multiset has
    // the number of its state, a value and a message.
    constexpr double bytesPerSlicePoint = 7, bytesPerMultiset = 24;
    if (top > LevelGrid::mostLevels || slicePoints(players, top) > mostSlicePoints)
        return std::numeric_limits<double>::infinity();
    return bytesPerSlicePoint * slicePoints(players, top) +
           bytesPerMultiset * LevelGrid::multisets(players, top);
}

void LevelTable::listSlices(LevelGrid::Point& point, int player, int leastPair,
                            std::vector<bool>& isListed) {
    const int base = grid_.top() + 1, own = 2 * player;
    if (player + 1 < grid_.players()) {
        for (int pair = leastPair; pair < base * base; ++pair) {
            point[own] = static_cast<std::uint8_t>(pair / base);
            point[own + 1] = static_cast<std::uint8_t>(pair % base);
            listSlices(point, player + 1, pair, isListed);
        }
    } else if (std::ranges::max(point) == grid_.top() && !isListed[grid_.rankOf(point, player)]) {
        isListed[grid_.rankOf(point, player)] = true;
        slices_.push_back(point);
    }
}

/// Turns the slices' ranks into numbers without gaps, and begins with what stopping pays.
void LevelTable::listStates(const std::stop_token& stop) {
    statesByRank_.assign(
        static_cast<std::size_t>(LevelGrid::multisets(grid_.players(), grid_.top())), none);
    for (int slice = 0, index = 0; slice < sizeOf(slices_); ++slice) {
        throwIfStopped(stop);
        for (int place = 0; place < side_ * side_; ++place, ++index) {
            int& listed = statesInSlices_[index];
            int& state = statesByRank_[std::max(listed, ~listed)];
            if (state == none) {
                state = sizeOf(values_);
                LevelGrid::Point point = pointOf(slice, place);
                grid_.normalise(point);
                values_.push_back(approximateStopPayoff(grid_.entriesOf(point)));
            }
            listed = listed < 0 ? ~state : state;
        }
    }
}

LevelGrid::Point LevelTable::pointOf(int slice, int place) const {
    LevelGrid::Point point = slices_[slice];
    point[2 * grid_.players() - 2] = static_cast<std::uint8_t>(place / side_);
    point[2 * grid_.players() - 1] = static_cast<std::uint8_t>(place % side_);
    return point;
}

std::vector<LevelTable::Gain> LevelTable::gainsIn(int firstSlice, int endSlice) {
    constexpr double leastRise = 1e-7;               // A smaller gain is not worth a new message.
    constexpr double leastSumRise = 30 * leastRise;  // A slice that has risen less is skipped.
    const int places = side_ * side_;
    Envelope envelope(grid_.levels());
    std::vector<double> units(places), worths(places);
    for (int place = 0; place < places; ++place) units[place] = unitAt(place);
    std::vector<Gain> gains;
    for (int slice = firstSlice; slice < endSlice; ++slice) {
        const std::span states =
            std::span(statesInSlices_).subspan(static_cast<std::size_t>(slice) * places, places);
        // 1. The worths.
        for (int place = 0; place < places; ++place)
            worths[place] = units[place] * values_[std::max(states[place], ~states[place])];
        const double sum = std::accumulate(worths.begin(), worths.end(), 0.0);
        if (sum < sliceSums_[slice] + leastSumRise) continue;
        sliceSums_[slice] = sum;
        // 2. A speaker may give up mass, so a place is worth at least as much as those below it.
        for (int place = 0; place < places; ++place) {
            worths[place] = std::max({worths[place], place >= side_ ? worths[place - side_] : 0,
                                      place % side_ > 0 ? worths[place - 1] : 0});
        }
        // 3. The envelope.
        envelope.fit(worths);
        for (int step = 0; step < places; ++step) {
            // To and fro, so that each place is beside the last.
            const int x = step / side_, place = x % 2 == 0 ? step : (2 * x + 1) * side_ - 1 - step;
            const int state = states[place];
            const std::optional<Envelope::Mixture> best =
                state < 0 ? std::nullopt : envelope.at(place);
            if (!best || best->value < (values_[state] + leastRise) * units[place]) continue;
            Gain& gain = gains.emplace_back(Gain{
                state, best->value / units[place], {slice, static_cast<std::uint16_t>(place)}});
            std::ranges::copy(best->points, gain.message.to.begin());
        }
    }
    return gains;
}

double LevelTable::sweep(const Workers& workers, const std::stop_token& stop) {
    // Within a batch the values rest, so that no thread sees what another is writing.
    constexpr int tasks = 16;
    // Many small batches let later slices build on earlier ones, and let a Stop through.
    constexpr int wantedBatches = 32, mostSlicesInTask = 64;
    // Two slices of a batch may raise one state. The second must beat the first by this much.
    constexpr double leastLead = 1e-8;
    const int each = std::clamp(sizeOf(slices_) / (wantedBatches * tasks), 1, mostSlicesInTask);
    double largest = 0;
    for (int first = 0; first < sizeOf(slices_); first += tasks * each) {
        throwIfStopped(stop);
        std::array<std::vector<Gain>, tasks> found;
        workers.forEach(tasks, [&](int task) {
            found[task] =
                gainsIn(first + task * each, std::min(sizeOf(slices_), first + (task + 1) * each));
        });
        for (const std::vector<Gain>& gains : found) {
            for (const Gain& gain : gains) {
                if (gain.value < values_[gain.state] + leastLead) continue;
                largest =
                    std::max(largest, gain.value - std::exchange(values_[gain.state], gain.value));
                messages_[gain.state] = gain.message;
            }
        }
    }
    return largest;
}

double LevelTable::valueAt(LevelGrid::Point point) const {
    const double unit = grid_.levels()[std::ranges::max(point)];
    grid_.normalise(point);
    const int state = statesByRank_[grid_.rankOf(point, grid_.players())];
    // No slice has a point where only one player is left, and nothing is won there.
    return state == none ? 0 : unit * values_[state];
}

LevelTable::Approach LevelTable::approachTo(std::span<const double> entries) const {
    // Each can triple the points to look up. The others round down.
    constexpr int mostLotteries = 4;
    constexpr double leastLoss = 1e-6;  // A player who is nearer to the grid rounds down too.
    Approach approach{std::ranges::max(entries)};
    std::vector<std::pair<double, int>> losses;
    for (int own = 0; own < sizeOf(entries); own += 2) {
        double loss = 0;
        for (const int entry : {own, own + 1}) {
            approach.below[entry] = grid_.levelBelow(entries[entry] / approach.unit);
            loss += entries[entry] / approach.unit - grid_.levels()[approach.below[entry]];
        }
        if (loss > leastLoss) losses.emplace_back(-loss, own);
    }
    std::ranges::sort(losses);
    for (const auto& [loss, own] : std::span(losses).first(std::min(mostLotteries, sizeOf(losses))))
        approach.lotteries.emplace_back(
            own / 2,
            grid_.lotteryFor(entries[own] / approach.unit, entries[own + 1] / approach.unit));
    return approach;
}

double LevelTable::expectedValue(const Approach& approach, LevelGrid::Point point,
                                 int lottery) const {
    if (lottery == sizeOf(approach.lotteries)) return valueAt(point);
    const auto& [player, outcomes] = approach.lotteries[lottery];
    double sum = 0;
    for (const LevelGrid::Outcome& outcome : outcomes) {
        for (const int bit : {0, 1}) point[2 * player + bit] = outcome.levels[bit];
        sum += outcome.chance * expectedValue(approach, point, lottery + 1);
    }
    return sum;
}

double LevelTable::estimate(std::span<const double> entries) const {
    if (std::ranges::max(entries) <= 0) return 0;
    const Approach approach = approachTo(entries);
    return approach.unit * expectedValue(approach, approach.below, 0);
}

}  // namespace splitgame
