#include "cli/terminal.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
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

ProgressBar::ProgressBar(bool quiet) : quiet_(quiet), onTerminal_(terminalCalls.canRedraw()) {}

ProgressBar::~ProgressBar() {
    if (onTerminal_ && !quiet_) std::fputs(clearLine, stderr);
}

void ProgressBar::show(double done, const std::string& text) {
    if (quiet_ || sinceShown_.seconds() < (onTerminal_ ? 0.1 : 5)) return;
    sinceShown_ = {};
    constexpr int width = 16;
    const std::string filled(static_cast<int>(std::clamp(done, 0.0, 1.0) * width), '#');
    const std::string line =
        onTerminal_ ? fmt::format("{}[{:.<{}}] {}", clearLine, filled, width, text) : text + "\n";
    std::fputs(line.c_str(), stderr);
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
