#pragma once

#include <stop_token>

namespace splitgame {

/// The two passes over a table. Each records its updates under `step` and returns its largest gain.
/// Told to stop, it throws Cancelled and keeps what it had found.
class Sweeper {
public:
    Sweeper() = default;
    Sweeper(const Sweeper&) = delete;
    Sweeper& operator=(const Sweeper&) = delete;
    virtual ~Sweeper() = default;

    /// At an odd step, every position takes its best split, after its parts have taken theirs.
    /// At an even one, it takes the value of its best multiple, before that takes its own.
    virtual double sweep(int step, const std::stop_token& stop) = 0;
};

}  // namespace splitgame
