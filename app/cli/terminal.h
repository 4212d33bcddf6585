#pragma once

#include <functional>
#include <mutex>
#include <string>
#include <thread>

#include "support/progress.h"
#include "support/stopwatch.h"

namespace splitgame::cli {

/// Progress on standard error, for work that takes more than a moment: a bar on a terminal, and a
/// line every few seconds elsewhere. Its clock runs on while the work has nothing to report.
class ProgressBar {
public:
    ProgressBar(bool quiet, std::string text);

    /// From any thread.
    void show(double done, std::string text);
    void show(double done);

private:
    void draw(const std::stop_token& dismissed);

    std::mutex mutex_;
    double done_ = 0;
    std::string text_;
    std::jthread drawer_;
};

/// While it lives, the first Ctrl-C calls `action` on another thread. A second ends the program.
class InterruptHandler {
public:
    explicit InterruptHandler(std::function<void()> action);

private:
    std::jthread watcher_;
};

/// Runs `work(progress)` under a bar. Ctrl-C tells it to return its best so far, and sets
/// `wasInterrupted`.
template <class Work>
auto runWatched(bool quiet, const std::string& text, bool& wasInterrupted, Work work) {
    ProgressBar bar(quiet, text);
    const std::stop_source enough;
    const InterruptHandler interrupts([&] { requestStop(enough); });
    auto result = work(Progress({}, enough.get_token(), [&](double done) { bar.show(done); }));
    wasInterrupted = enough.stop_requested();
    return result;
}

}  // namespace splitgame::cli
