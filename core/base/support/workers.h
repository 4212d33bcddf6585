#pragma once

#include <functional>
#include <memory>
#include <stop_token>

namespace splitgame {

/// A fixed number of threads for loops whose steps are independent.
class Workers {
public:
    /// 0 means one for each core.
    explicit Workers(int threads);
    ~Workers();
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;

    /// Calls `step` for 0 to `count` - 1 and waits. An exception from a step ends the loop.
    void forEach(int count, const std::function<void(int)>& step) const;

private:
    struct Arena;
    std::unique_ptr<Arena> arena_;
};

/// Calls a short `step` for 0 to `count` - 1, on all cores if there are many. Throws Cancelled when
/// told to stop.
void forEachQuickly(int count, const std::stop_token& stop, const std::function<void(int)>& step);

}  // namespace splitgame
