// What watching a search costs, and how soon a Stop has its result. Needs a display.
#include <fmt/format.h>

#include "bench/window_bench.h"
#include "modes/searching/picture_view.h"
#include "modes/searching/search_panel.h"

namespace splitgame::bench {
namespace {

const std::array<SearchOptions, 4> watchedRuns{{
    {.engine = EngineKind::Lattice, .size = 30},
    {.engine = EngineKind::Lattice, .size = 50, .iterations = 20},
    {},
    {.seconds = 60},
}};

/// Starts a run at full speed, or briskly, in a window that shows the engine.
const app::SearchRun& startRun(app::MainWindow& window, const SearchOptions& options,
                               const char* pace) {
    openWindow(window);
    window.findChild<QAction*>("showSearch")->trigger();
    window.findChild<app::SearchPanel*>()->setUp(options);
    window.findChild<QToolButton*>(pace)->click();
    window.findChild<QPushButton*>("searchStartButton")->click();
    return *window.findChild<app::SearchPanel*>()->run();
}

/// Sleeps between events, as the real window does.
void waitUntil(const std::function<bool()>& done) {
    while (!done()) QApplication::processEvents(QEventLoop::WaitForMoreEvents);
}

void watching(benchmark::State& state) {
    const SearchOptions& options = watchedRuns.at(state.range());
    const int repeats = options.size == 50 || options.seconds ? 1 : 9;
    for ([[maybe_unused]] auto pass : state) {
        std::array<std::vector<double>, 3> seconds;
        for (int repeat = 0; repeat < repeats; ++repeat) {
            const Stopwatch alone;
            Search(options).run();
            seconds[0].push_back(alone.seconds());
            for (const int brisk : {0, 1}) {
                app::MainWindow window;
                const app::SearchRun& run =
                    startRun(window, options, brisk == 1 ? "paceBrisk" : "paceFull");
                const Stopwatch watched;
                waitUntil([&] { return !run.isRunning(); });
                seconds[1 + brisk].push_back(watched.seconds());
            }
            app::Job::waitForAll();
        }
        const double alone = median(seconds[0]);
        state.SetLabel(fmt::format(
            "{}: {:.2f} s alone; watching costs {:.0f}% of the speed, or briskly {:.0f}%",
            commandLine(options), alone, 100 * (1 - alone / median(seconds[1])),
            100 * (1 - alone / median(seconds[2]))));
    }
}

void stoppingInTheWindow(benchmark::State& state) {
    const SearchOptions& options = watchedRuns.at(state.range());
    const double after = static_cast<double>(state.range(1)) / 1000;
    for ([[maybe_unused]] auto pass : state) {
        app::MainWindow window;
        const app::SearchRun& run = startRun(window, options, "paceFull");
        pumpUntil([after, started = Stopwatch()] { return started.seconds() > after; });
        const Stopwatch watch;
        window.findChild<QPushButton*>("searchStop")->click();
        pumpUntil([&] { return run.result().has_value(); });
        const double proved = watch.seconds();
        const auto& picture = *window.findChild<app::PictureView*>();
        pumpUntil([&] { return picture.shown() && picture.shown()->frame.isLast; });
        state.SetLabel(fmt::format(
            "{}, after {} s: {} positions proved in {:.0f} ms, and their picture in {:.0f} ms",
            commandLine(options), after, window.workspace().analysis().summary().positions,
            1000 * proved, 1000 * watch.seconds()));
    }
}

BENCHMARK(watching)->DenseRange(0, watchedRuns.size() - 1)->Apply(once);
BENCHMARK(stoppingInTheWindow)
    ->Args({0, 1500})
    ->Args({1, 3000})
    ->Args({1, 10'000})
    ->Args({3, 1000})
    ->Args({3, 5000})
    ->Args({3, 20'000})
    ->Apply(once);

}  // namespace
}  // namespace splitgame::bench
