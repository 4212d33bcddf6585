#include "replay/lattice_replay.h"

#include <numeric>
#include <unordered_set>

#include "support/size.h"

namespace splitgame {

int massOf(const LatticeTable::Point& point) {
    return std::accumulate(point.begin(), point.end(), 0);
}

std::pair<int, int> turnOf(const LatticeTable::Point& point) {
    return {massOf(point), point[0]};
}

Position positionAt(const LatticeTable::Point& point, int players) {
    return {1, std::vector<Integer>(point.begin(), point.begin() + 2L * players)};
}

LatticeReplay::Made LatticeReplay::made(const Point& point, int step) const {
    const LatticeHistory::Entry* entry = engine_.history().latest(point, step);
    if (entry == nullptr) return {};
    // An update is repeated only by passes of its own kind.
    const int last = std::min<int>(step, entry->lastStep);
    return {entry, last - (last - entry->firstStep) % 2};
}

std::uint64_t LatticeReplay::keyOf(const Point& point, int step) const {
    return std::uint64_t{engine_.table().normalPlace(point)} << 32 | static_cast<unsigned>(step);
}

std::vector<LatticeReplay::Point> LatticeReplay::sourcesOf(const Update& update) const {
    if (update.isScaling()) return {multipleOf(engine_.table(), update)};
    const std::array<Point, 2> parts = partsOf(engine_.table(), update);
    return {parts[0], parts[1]};
}

double LatticeReplay::value(const Point& point, int step) {
    constexpr std::size_t mostKnown = 2'000'000;
    if (known_.size() > mostKnown) known_.clear();
    const LatticeTable& table = engine_.table();
    std::vector<std::pair<Point, Made>> waiting;
    const auto knownOrWaiting = [&](const Point& at, int when) -> std::optional<double> {
        const Made last = made(at, when);
        if (last.entry == nullptr) return std::ranges::max(table.stopPayoffs(at));
        if (last.step == made(at, LatticeHistory::mostSteps).step) return table[table.place(at)];
        if (const auto found = known_.find(keyOf(at, last.step)); found != known_.end())
            return found->second;
        waiting.emplace_back(at, last);
        return std::nullopt;
    };
    std::optional<double> result = knownOrWaiting(point, step);
    // A long search rests on chains that are too deep for the call stack.
    while (!waiting.empty()) {
        const auto [at, last] = waiting.back();
        const Update& update = last.entry->update;
        const std::size_t depth = waiting.size();
        double sum = 0;
        for (const Point& source : sourcesOf(update))
            sum += knownOrWaiting(source, last.step - (update.isScaling() ? 1 : 0)).value_or(0);
        if (waiting.size() > depth) continue;
        result = known_[keyOf(at, last.step)] = update.isScaling() ? sum / update.share.top : sum;
        waiting.pop_back();
    }
    return result.value_or(0);
}

Derivation LatticeReplay::outline(const Point& point, const Made& last) const {
    if (last.entry == nullptr) return {point};
    const LatticeTable& table = engine_.table();
    const Update& update = last.entry->update;
    const Symmetry turn =
        table.positionOf(table.pointAt(update.place)).symmetryTo(table.positionOf(point));
    Derivation result{point, update.isScaling() ? Derivation::Scaling : Derivation::Splitting,
                      last.step};
    if (update.isScaling()) {
        result.factor = update.share.top;
    } else {
        result.speaker = static_cast<int>(std::ranges::find(turn.source, 0) - turn.source.begin());
    }
    for (const Point& source : sourcesOf(update)) {
        Point& turned = result.sources.emplace_back().point;
        for (int entry = 0; entry < 2 * table.players(); ++entry)
            turned[entry] = source[turn.sourceEntry(entry)];
    }
    return result;
}

Derivation LatticeReplay::derivation(const Point& point, int step) {
    Made last = made(point, step);
    // A run of equal updates may skip passes in which it had nothing to gain.
    while (last.entry != nullptr && last.step > last.entry->firstStep &&
           value(point, last.step) < value(point, last.step - 1) + leastGain / 2) {
        last.step -= 2;
    }
    Derivation result = outline(point, last);
    result.value = value(point, result.step);
    result.before = value(point, std::max(0, result.step - 1));
    for (Derivation::Source& source : result.sources)
        source.value = value(source.point, result.sourceStep());
    return result;
}

std::vector<LatticeReplay::Point> LatticeReplay::raisedForTheStart(int step, int lastStep) {
    std::vector<std::pair<Point, int>> open{
        {engine_.startPoint(), step},
        {engine_.startPoint(), std::min(lastStep, step + 1 + step % 2)}};
    std::unordered_set<std::uint64_t> seen;
    std::vector<Point> raised;
    for (int next = 0; next < sizeOf(open); ++next) {
        const auto [point, when] = open[next];
        const Made last = made(point, when);
        if (last.entry == nullptr || last.step < step ||
            !seen.insert(keyOf(point, last.step)).second) {
            continue;
        }
        if (last.step == step && value(point, step) > value(point, step - 1) + leastGain / 2)
            raised.push_back(point);
        const Derivation how = outline(point, last);
        for (const Derivation::Source& source : how.sources)
            open.emplace_back(source.point, how.sourceStep());
    }
    std::ranges::stable_sort(raised, {}, turnOf);
    return raised;
}

}  // namespace splitgame
