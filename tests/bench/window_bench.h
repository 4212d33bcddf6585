#pragma once

#include <QApplication>
#include <thread>

#include "bench/bench.h"
#include "shell/main_window.h"
#include "views/graph/graph_view.h"

namespace splitgame::bench {

/// Runs the event loop until `done`. Returns its longest stall, in milliseconds.
inline double pumpUntil(const std::function<bool()>& done) {
    double longest = 0;
    do {
        const Stopwatch turn;
        QApplication::processEvents();
        longest = std::max(longest, turn.seconds());
        std::this_thread::sleep_for(std::chrono::microseconds(200));
    } while (!done());
    return 1000 * longest;
}

inline app::GraphView& openWindow(app::MainWindow& window) {
    window.resize(1920, 1080);
    window.show();
    const Stopwatch shown;
    pumpUntil([&] { return shown.seconds() > 0.3 && !app::Job::anyRunning(); });
    return *window.findChild<app::GraphView*>();
}

inline double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

}  // namespace splitgame::bench
