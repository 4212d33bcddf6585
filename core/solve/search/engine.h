#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "protocol/graph.h"

namespace splitgame {

struct Pass {
    /// For people: "splitting", "scaling", "grid 48".
    std::string name;
    bool endsIteration = true;
    bool endsSearch = false;
};

/// What an engine believes about one position.
struct Estimate {
    double value = 0;
    /// `none` where it would stop.
    int speaker = none;
    bool changedByLastPass = false;
};

enum class Effort : std::uint8_t {
    /// Good enough to watch.
    Glance,
    Best,
};

/// A search that improves in passes. Engines only propose: they may be fast and inexact, because
/// what they find is shown only after it has been proved as a protocol.
class Engine {
public:
    Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;
    virtual ~Engine() = default;

    /// Throws Cancelled when told to stop, and keeps what it had found.
    virtual Pass pass(const std::stop_token& stop) = 0;
    /// The engine's own estimate of the success probability.
    virtual double value() const = 0;
    /// The expected part of all passes' work that is done, from 0 to 1.
    virtual double progress() const = 0;

    /// The splits behind `value`.
    virtual Protocol propose(Effort effort, const std::stop_token& stop) const = 0;
    /// At least as good as any glance so far, taken or not. Empty if the best effort is that too.
    virtual std::optional<Protocol> bestGlance(const std::stop_token& /*stop*/) const {
        return std::nullopt;
    }
    /// The splits behind the estimate of any position.
    virtual Protocol proposeFrom(const Position& position, const std::stop_token& stop) const = 0;

    /// The largest entry that `estimate` takes.
    virtual int extent() const = 0;
    virtual Estimate estimate(const std::vector<int>& entries) const = 0;
};

}  // namespace splitgame
