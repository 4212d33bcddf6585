#include "cli/terminal.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <condition_variable>
#include <cstdio>

#include "system/calls.h"

namespace splitgame::cli {
namespace {

std::atomic<bool> interrupted = false;
constexpr const char* clearLine = "\r\x1b[K";

extern "C" void noteInterrupt(int /*signal*/) {
    interrupted = true;
}

}  // namespace

ProgressBar::ProgressBar(bool quiet, std::string text) : text_(std::move(text)) {
    try {
        if (!quiet)
            drawer_ = std::jthread([this](const std::stop_token& dismissed) { draw(dismissed); });
    } catch (const std::system_error&) {
        text_.clear();  // There is no room for a thread, and the work matters more.
    }
}

void ProgressBar::show(double done, std::string text) {
    const std::scoped_lock lock(mutex_);
    done_ = done;
    text_ = std::move(text);
}

void ProgressBar::show(double done) {
    const std::scoped_lock lock(mutex_);
    done_ = done;
}

void ProgressBar::draw(const std::stop_token& dismissed) {
    using std::chrono::milliseconds;
    constexpr int width = 16;
    const bool onTerminal = terminalCalls.canRedraw();
    const Stopwatch watch;
    std::condition_variable_any never;
    std::unique_lock lock(mutex_);
    bool hasDrawn = false;
    for (;;) {
        // Lines come sooner until one has said how far the work is.
        const int pause =
            onTerminal ? (hasDrawn ? 100 : 500) : (hasDrawn && done_ > 0 ? 5000 : 2000);
        never.wait_for(lock, dismissed, milliseconds(pause), [] { return false; });
        if (dismissed.stop_requested()) break;
        // No memory is taken here: an exception on this thread would end the program.
        const double done = done_ > 0 ? std::min(done_, 1.0) : 0;
        const int filled = static_cast<int>(done * width);
        if (onTerminal)
            std::fprintf(stderr, "%s[%.*s%.*s] ", clearLine, filled, "################",
                         width - filled, "................");
        // Some work cannot tell how far it is, and "0%" would say that it is stuck.
        if (done > 0) std::fprintf(stderr, "%.0f%%, ", std::floor(100 * done));
        std::fprintf(stderr, "%.0f s: %s%s", watch.seconds(), text_.c_str(),
                     onTerminal ? "" : "\n");
        hasDrawn = true;
    }
    if (onTerminal && hasDrawn) std::fputs(clearLine, stderr);
}

InterruptHandler::InterruptHandler(std::function<void()> action) {
    terminalCalls.catchInterrupts(noteInterrupt);
    watcher_ = std::jthread([action = std::move(action)](const std::stop_token& dismissed) {
        const auto pause = [] { std::this_thread::sleep_for(std::chrono::milliseconds(2)); };
        while (!interrupted && !dismissed.stop_requested()) pause();
        if (interrupted) action();
        // Tools such as `timeout` signal the process and then its group: that is one interrupt.
        for (const Stopwatch since; since.seconds() < 0.3 && !dismissed.stop_requested();) pause();
        if (!dismissed.stop_requested()) stopCatchingInterrupts();
    });
}

}  // namespace splitgame::cli
