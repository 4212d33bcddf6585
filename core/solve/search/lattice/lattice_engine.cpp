// Algorithm 1 of Doerr and Künnemann, which is value iteration on the positions D in {0..T}^2k.
// The table s begins at what stopping pays, and two passes take turns:
//
//     splitting:  s(D) ← max(s(D), s(P) + s(Q))  over the splits of D into lattice points P and Q
//     scaling:    s(D) ← max(s(D), s(λ·D) / λ)   over the whole numbers λ ≥ 2 that keep λ·D inside
//
// The search ends when neither pass gains `leastGain` anywhere. reference_sweeper.cpp has the
// passes as the paper prints them, and fast_sweeper.cpp gives the same table sooner. history.cpp
// then collects the splits behind the start's value.
#include "search/lattice/lattice_engine.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "search/lattice/fast_sweeper.h"
#include "search/lattice/reference_sweeper.h"
#include "support/size.h"

namespace splitgame {

int LatticeEngine::sizeFor(const SearchOptions& options) {
    constexpr std::array sizesFromTwoPlayers{20, 6, 4, 4, 4, 2, 2, 2};
    const int index = options.start.players() - 2;
    return options.size.value_or(index < sizeOf(sizesFromTwoPlayers) ? sizesFromTwoPlayers[index]
                                                                     : 1);
}

double LatticeEngine::memoryNeeded(const SearchOptions& options) {
    const int size = sizeFor(options), players = options.start.players();
    const double places = LatticeTable::placeCount(players, size);
    if (places > std::numeric_limits<std::int32_t>::max()) {
        return std::numeric_limits<double>::infinity();
    }
    // Measured: a position changes its update in fewer than half of the first iterations.
    constexpr int firstIterations = 50;
    constexpr double changesPerIteration = 0.4;
    const double entriesPerPosition =
        2 + changesPerIteration *
                std::min(options.iterations.value_or(firstIterations), firstIterations);
    // An estimate of a slice's useful shares, for each silent player and each unit of the size.
    constexpr double sharesPerUnit = 0.45;
    const double side = size + 1.0, shares = sharesPerUnit * size * (players - 1);
    constexpr double rises = 8;  // The bytes that Rises keeps for a column.
    const double perColumn = sizeof(Column) + sizeof(BestSplit) + rises +
                             sizeof(std::uint16_t) * shares * blocksBelow(size + 1) / side;
    constexpr double sliceRecords = 100;  // An allowance for all but the list of its shares.
    const double perSlice = sliceRecords + 1.0 * sizeof(SlicePair) * size * players;
    // Each speaker's cell stands for two places.
    return places *
           (sizeof(double) + sizeof(std::uint32_t) + sizeof(std::uint16_t) + sizeof(Cell) / 2.0 +
            entriesPerPosition * sizeof(LatticeHistory::Entry) / (2.0 * players) +
            perColumn / side + perSlice / (side * side));
}

LatticeEngine::LatticeEngine(const SearchOptions& options, const std::stop_token& stop)
    : options_(options),
      workers_(options.reference ? 1 : options.threads),
      table_(options.start.players(), sizeFor(options), workers_, stop),
      history_(table_) {
    if (options.reference) {
        sweeper_ = std::make_unique<ReferenceSweeper>(table_, history_, options.relaxedSplits);
    } else {
        sweeper_ =
            std::make_unique<FastSweeper>(table_, history_, options.relaxedSplits, workers_, stop);
    }
}

Pass LatticeEngine::pass(const std::stop_token& stop) {
    const Fit before = fit(options_.start);
    if (std::ranges::max(options_.start.counts()) > table_.size() &&
        std::ranges::find(earlierFits_, before.point, &Fit::point) == earlierFits_.end()) {
        earlierFits_.push_back(before);
    }
    const bool splitting = ++step_ % 2 == 1;
    largestGain_ = std::max(splitting ? 0 : largestGain_, sweeper_->sweep(step_, stop));
    // Without scaling, one pass in ascending order is already the fixed point.
    if (!options_.scalingStep) return {"splitting", true, true};
    if (splitting) return {"splitting", false, false};
    if (largestGain_ > 0) {
        convergence_ = std::max(convergence_, std::log(largestGain_) / std::log(leastGain));
    }
    const int most = std::min(LatticeHistory::mostSteps / 2,
                              options_.iterations.value_or(LatticeHistory::mostSteps));
    return {"scaling", true, largestGain_ == 0 || step_ / 2 >= most};
}

LatticeEngine::Fit LatticeEngine::fit(const Position& position) const {
    const Integer largest = std::ranges::max(position.counts());
    // The point at which `count` becomes `top`, with every entry rounded down.
    const auto scaledTo = [&](const Integer& count, int top) {
        Fit result{.factor = position.unit() * count / top};
        for (int entry = 0; entry < position.size(); ++entry) {
            const Integer rounded =
                std::min<Integer>(position.counts()[entry] * top / count, table_.size());
            result.point[entry] = static_cast<std::uint8_t>(rounded.get_ui());
        }
        return result;
    };
    // A position on the lattice takes its largest multiple, as in the paper's tables.
    if (largest <= table_.size())
        return scaledTo(1, table_.size() / static_cast<int>(largest.get_si()));

    Fit best = scaledTo(largest, table_.size());
    const auto worth = [this](const Fit& fit) {
        return Rational(fit.factor * table_[table_.place(fit.point)]);
    };
    for (const Integer& count : position.counts()) {
        for (int top = 1; top <= table_.size() && count > 0; ++top) {
            const Fit other = scaledTo(count, top);
            if (worth(other) > worth(best)) best = other;
        }
    }
    return best;
}

double LatticeEngine::value() const {
    const Fit start = fit(options_.start);
    return Rational(table_[table_.place(start.point)] * start.factor / options_.start.mass())
        .get_d();
}

double LatticeEngine::progress() const {
    // Gains shrink geometrically, so their logarithm tells how far convergence is.
    const double counted = options_.iterations ? step_ / (2.0 * *options_.iterations) : 0;
    return std::clamp(std::max(counted, options_.iterations ? 0 : convergence_), 0.0, 1.0);
}

Protocol LatticeEngine::protocolAt(const Position& position, std::vector<Split> splits) const {
    const Fit start = fit(position);
    Protocol protocol{.start = position, .splits = std::move(splits)};
    const Position rounded = table_.positionOf(start.point);
    if (!rounded.hasCountsOf(position)) {
        protocol.splits.insert(protocol.splits.begin(),
                               Split(position, {rounded.scaled(start.factor)}));
    } else if (position.unit() == 1 && position.totalCount() == position.size()) {
        protocol.start = rounded;
    }
    return protocol;
}

Protocol LatticeEngine::propose(Effort effort, const std::stop_token& stop) const {
    if (effort == Effort::Glance) return proposeFrom(options_.start, stop);
    return protocolAt(options_.start, history_.proof(startPoint(), step_, stop));
}

std::optional<Protocol> LatticeEngine::bestGlance(const std::stop_token& stop) const {
    // Together the strategies are worth at least as much as each.
    Protocol all = protocolAt(options_.start, history_.strategies(startPoint(), 1, step_, stop));
    for (const Fit& earlier : earlierFits_) {
        all.splits.emplace_back(
            options_.start, std::vector{table_.positionOf(earlier.point).scaled(earlier.factor)});
        std::ranges::copy(history_.strategies(earlier.point, 1, step_, stop),
                          std::back_inserter(all.splits));
    }
    return all;
}

Protocol LatticeEngine::proposeFrom(const Position& position, const std::stop_token& stop) const {
    if (position.isZero()) return {.start = position};
    return protocolAt(position, history_.strategies(fit(position).point, step_, step_, stop));
}

Estimate LatticeEngine::estimate(const std::vector<int>& entries) const {
    LatticeTable::Point point{};
    std::ranges::transform(entries, point.begin(),
                           [](int entry) { return static_cast<std::uint8_t>(entry); });
    Estimate result{table_[table_.place(point)]};
    const LatticeHistory::Entry* entry = history_.latest(point, step_);
    result.changedByLastPass = entry != nullptr && entry->lastStep == step_;
    if (const std::optional<Update> split = history_.currentSplit(point, step_)) {
        const Position spoken = table_.positionOf(table_.pointAt(split->place));
        result.speaker = table_.positionOf(point).symmetryTo(spoken).source[0];
    }
    return result;
}

}  // namespace splitgame
