#pragma once

#include <functional>
#include <string>
#include <thread>

#include "support/stopwatch.h"

namespace splitgame::cli {

/// Progress on standard error: a bar on a terminal, and a line every few seconds elsewhere.
class ProgressBar {
public:
    explicit ProgressBar(bool quiet);
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    void show(double done, const std::string& text);

private:
    bool quiet_;
    bool onTerminal_;
    Stopwatch sinceShown_;
};

/// While it lives, the first Ctrl-C calls `action` on another thread. A second ends the program.
class InterruptHandler {
public:
    explicit InterruptHandler(std::function<void()> action);

private:
    std::jthread watcher_;
};

}  // namespace splitgame::cli
