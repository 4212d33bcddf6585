// The figures of docs/results.md that concern the window. Needs a display.
#include <fmt/format.h>
#include <malloc.h>

#include <QApplication>
#include <QMouseEvent>
#include <QTemporaryDir>
#include <filesystem>
#include <fstream>

#include "bench/window_bench.h"
#include "formats/reader.h"
#include "hints/hints.h"
#include "shell/main_window.h"
#include "shipped/library.h"
#include "support/files.h"
#include "support/memory_guard.h"
#include "views/board/board_view.h"
#include "views/graph/graph_view.h"
#include "views/slice/slice_view.h"

namespace splitgame::bench {
namespace {

using app::GraphView;
using app::Job;
using app::MainWindow;

/// A benchmark's input takes up to minutes to make, so it is kept in the build folder.
std::string keptInput(const std::string& name, const std::function<Protocol()>& make) {
    const std::string file = SPLITGAME_BENCH_INPUT "/" + name + ".split";
    if (!std::filesystem::exists(file)) {
        std::filesystem::create_directories(SPLITGAME_BENCH_INPUT);
        replaceFile(file, writeProtocol(make()));
    }
    return readFile(file);
}

/// In milliseconds, from an action to the end of the frame in which the last of some widgets has
/// been painted with its result.
class PaintWatch : public QObject {
public:
    /// `isNew` says whether a widget has what the action was to give it.
    PaintWatch(MainWindow& window, const QStringList& ids,
               std::function<bool(const QObject*)> isNew)
        : isNew_(std::move(isNew)) {
        for (const QString& id : ids) widgets_ += window.findChild<QWidget*>(id);
        for (QObject* widget : widgets_) widget->installEventFilter(this);
    }

    double time(const std::function<void()>& act) {
        waiting_ = widgets_;
        const Stopwatch watch;
        act();
        pumpUntil([&] { return waiting_.isEmpty() || watch.seconds() > 5; });
        if (!waiting_.isEmpty()) throw std::runtime_error("a view was not painted");
        return 1000 * watch.seconds();
    }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() == QEvent::Paint && isNew_(watched)) waiting_.removeAll(watched);
        return false;
    }

private:
    std::function<bool(const QObject*)> isNew_;
    QList<QObject*> widgets_;
    QList<QObject*> waiting_;
};

app::Study& openOfSize(MainWindow& window, int positions) {
    openWindow(window);
    const std::string text = keptInput(fmt::format("search-{}", positions), [positions] {
        return timeSearch(positions > 1000 ? SearchOptions{.seconds = 5}
                                           : SearchOptions{.maxPositions = positions})
            .analysis()
            .protocol();
    });
    app::Study& study = window.workspace().add(analyse(readProtocol(text)));
    pumpUntil([] { return !Job::anyRunning(); });
    for (const char* command : {"showBuild", "showGraph", "sideBySide"})
        window.findChild<QAction*>(command)->trigger();
    pumpUntil([] { return !Job::anyRunning(); });
    return study;
}

/// Walks a line of the best protocol for so many players.
void aSlice(benchmark::State& state) {
    MainWindow window;
    openWindow(window);
    window.workspace().add(
        libraryEntry(state.range() == 2 ? "best" : fmt::format("best-{}", state.range())).load());
    window.findChild<QAction*>("showSlice")->trigger();
    pumpUntil([] { return !Job::anyRunning(); });
    const auto& slice = *window.findChild<app::SliceView*>();
    PaintWatch watch(window, {"slice"}, [](const QObject* /*view*/) { return true; });
    std::vector<double> marks, rough, fine;
    for ([[maybe_unused]] auto pass : state) {
        for (int step = 0; step < 9; ++step) {
            const Stopwatch walking;
            marks.push_back(watch.time([&] { window.workspace().moves().walk(1); }));
            pumpUntil([&] { return !slice.picture().isBehind; });
            rough.push_back(1000 * walking.seconds());
            pumpUntil([&] {
                return slice.picture().contours->grid.steps == slice.picture().scene.fineSteps();
            });
            fine.push_back(1000 * walking.seconds());
            pumpUntil([] { return !Job::anyRunning(); });
        }
    }
    state.SetLabel(
        fmt::format("players and split {:.1f} ms, rough contours {:.0f} ms, fine {:.0f} ms",
                    median(marks), median(rough), median(fine)));
}

void aMove(benchmark::State& state) {
    MainWindow window;
    app::Study& study = openOfSize(window, static_cast<int>(state.range()));
    app::Moves& moves = window.workspace().moves();
    const auto& graph = *window.findChild<GraphView*>();
    const auto& board = *window.findChild<app::BoardView*>();
    PaintWatch watch(window, {"score", "graph", "board", "selectedCard"}, [&](const QObject* view) {
        return !study.isStale() && (view != &graph || graph.scene()->analysis == study.analysis());
    });
    std::vector<double> views, fields, hints;
    for ([[maybe_unused]] auto pass : state) {
        for (int index = 1; index <= 21; ++index) {
            pumpUntil(
                [&, rest = Stopwatch()] { return !Job::anyRunning() && rest.seconds() > 0.3; });
            const Position whole = study.protocol().splits[index % 4].whole();
            const Split split =
                allowedSplit(whole, 0, whole[0] * index / 23, whole[1] / 3, Rational(1, 2));
            const Stopwatch moving;
            views.push_back(watch.time([&] { moves.play({split}); }));
            pumpUntil([&] { return board.isSharp(); });
            fields.push_back(1000 * moving.seconds());

            study.history().undo();
            pumpUntil([] { return !Job::anyRunning(); });
            const Stopwatch hint;
            benchmark::DoNotOptimize(Advisor::shared().bestKnown(split.parts()[1], Effort::Glance));
            benchmark::DoNotOptimize(suggestSplits(Advisor::shared(), split.parts()[1]));
            hints.push_back(1000 * hint.seconds());
        }
    }
    state.SetLabel(fmt::format(
        "positions {}: all views {:.1f} ms (worst {:.1f}), the board's new field {:.0f} ms, "
        "hints {:.0f} ms (worst {:.0f})",
        study.analysis()->graph().size(), median(views), std::ranges::max(views), median(fields),
        median(hints), std::ranges::max(hints)));
}

void aDrag(benchmark::State& state) {
    MainWindow window;
    app::Study& study = openOfSize(window, static_cast<int>(state.range()));
    auto& board = *window.findChild<app::BoardView*>();
    PaintWatch watch(window, {"board"}, [](const QObject* /*view*/) { return true; });
    study.select(study.line().atDepth(6));
    pumpUntil([] { return !Job::anyRunning(); });
    board.zoomBy(state.range() > 1000 ? 200 : 30);
    const QPointF at = board.look().frame.map(board.token());
    const auto send = [&](QEvent::Type type, QPointF offset) {
        QMouseEvent event(type, at + offset, board.mapToGlobal(at + offset), Qt::LeftButton,
                          Qt::LeftButton, {});
        QApplication::sendEvent(&board, &event);
    };
    std::vector<double> views;
    for ([[maybe_unused]] auto pass : state) {
        send(QEvent::MouseButtonPress, {});
        for (int index = 0; index < 41; ++index) {
            const double step = index % 2 == 0 ? 12 : -12;
            views.push_back(watch.time([&] { send(QEvent::MouseMove, {step, step}); }));
            pumpUntil([rest = Stopwatch()] { return rest.seconds() > 0.016; });
        }
        const Stopwatch proving;
        send(QEvent::MouseButtonRelease, {});
        pumpUntil([&] { return !window.workspace().snapshot()->estimate; });
        state.SetLabel(fmt::format(
            "positions {}: score and board {:.1f} ms (the first {:.1f}), proved {:.0f} ms after "
            "the release",
            study.analysis()->graph().size(), median(views), views[0], 1000 * proving.seconds()));
    }
}

double framesPerSecond(GraphView& view) {
    constexpr int frames = 120;
    const Stopwatch watch;
    for (int frame = 0; frame < frames; ++frame) {
        view.zoomBy(frame < frames / 2 ? 0.97 : 1 / 0.97);
        view.centreOn(view.visibleArea().center() + QPointF(frame % 40 < 20 ? 9 : -9, 1));
        QApplication::processEvents();
    }
    return frames / watch.seconds();
}

/// Of at least this many positions. One search gives too few, so Alice opens with a choice of
/// messages, each with a search of its own.
Protocol largeProtocol(int positions) {
    Protocol protocol;
    protocol.start = Position::uniform(2);
    Position rest = protocol.start;
    for (int branch = 0, found = 0; found < positions; ++branch) {
        const Rational share(1, 5), tilt(1, 31 + branch);
        const Split opening =
            allowedSplit(rest, 0, rest[0] * (share + tilt), rest[1] * (share - tilt), share);
        const TimedSearch run = timeSearch({.start = opening.parts()[0], .size = 140 + branch});
        protocol.splits.push_back(opening);
        std::ranges::copy(run.analysis().protocol().splits, std::back_inserter(protocol.splits));
        found += run.analysis().summary().positions;
        rest = opening.parts()[1];
    }
    return protocol;
}

/// The file that SPLITGAME_BENCH_FILE names, or else such a protocol.
std::string largeProtocolText(int positions) {
    if (const char* own = std::getenv("SPLITGAME_BENCH_FILE")) return readFile(own);
    return keptInput(fmt::format("large-{}", positions),
                     [positions] { return largeProtocol(positions); });
}

void forgetPeakMemory() {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << 5;
}

long peakMegabytes() {
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word && word != "VmHWM:";) {
    }
    long kilobytes = 0;
    status >> kilobytes;
    return kilobytes / 1000;
}

void aLargeGraph(benchmark::State& state) {
    const QTemporaryDir folder;
    replaceFile(folder.filePath("large.split").toStdString(),
                largeProtocolText(static_cast<int>(state.range())));
    forgetPeakMemory();
    MainWindow window;
    GraphView& view = openWindow(window);
    for ([[maybe_unused]] auto pass : state) {
        const Stopwatch opening;
        window.open(folder.filePath("large.split"));
        const double stall = pumpUntil([&] {
            if (window.workspace().study().viewpoint().prefersPicture)
                window.findChild<QAction*>("showGraph")->trigger();
            return view.scene() && view.scene()->analysis->graph().size() > 1;
        });
        view.repaint();
        const double seconds = opening.seconds();
        pumpUntil([] { return !Job::anyRunning(); });
        const double plain = framesPerSecond(view);
        window.workspace().study().setOutline({.detail = 512});
        pumpUntil([&] { return !Job::anyRunning() && !view.isMoving(); });

        state.SetLabel(
            fmt::format("positions {}: on screen in {:.2f} s, longest stall {:.0f} ms, peak {} MB, "
                        "{:.0f} frames/s, {:.0f} with 512 splits shown",
                        view.scene()->analysis->graph().size(), seconds, stall, peakMegabytes(),
                        plain, framesPerSecond(view)));
    }
}

void aLargeBoard(benchmark::State& state) {
    const std::string text = largeProtocolText(static_cast<int>(state.range()));
    MainWindow window;
    openWindow(window);
    auto& board = *window.findChild<app::BoardView*>();
    for ([[maybe_unused]] auto pass : state) {
        const Stopwatch reading;
        const AnalysisPtr analysis = analyse(readProtocol(text));
        const double analysisSeconds = reading.seconds();
        const Stopwatch drawing;
        window.workspace().add(analysis);
        const double stall = pumpUntil([&] { return board.isSharp(); });
        board.repaint();
        const double seconds = drawing.seconds();
        pumpUntil([] { return !Job::anyRunning(); });

        constexpr int frames = 240;
        double slowest = 0;
        const Stopwatch zooming;
        for (int frame = 0; frame < frames; ++frame) {
            const Stopwatch one;
            board.zoomBy(frame < frames / 2 ? 1.03 : 1 / 1.03, QPointF(500 + frame % 40, 400));
            QApplication::processEvents();
            board.repaint();
            slowest = std::max(slowest, one.seconds());
        }
        const double zoomRate = frames / zooming.seconds();
        board.fitAll();
        board.watch(1000);
        pumpUntil([&, begun = Stopwatch()] { return begun.seconds() > 2.5; });
        const Stopwatch playing;
        for (int frame = 0; frame < 60; ++frame) board.repaint();
        state.SetLabel(fmt::format(
            "positions {}: on screen {:.2f} s after an analysis of {:.2f} s (ratio {:.2f}), "
            "longest stall {:.0f} ms, {:.0f} frames/s zooming (slowest {:.0f} ms), {:.0f} with "
            "1,000 plays",
            analysis->graph().size(), seconds, analysisSeconds, seconds / analysisSeconds, stall,
            zoomRate, 1000 * slowest, 60 / playing.seconds()));
    }
}

BENCHMARK(aSlice)->Arg(2)->Arg(3)->Arg(16)->Apply(once);
BENCHMARK(aMove)->Arg(200)->Arg(10'000)->Apply(once);
BENCHMARK(aDrag)->Arg(200)->Arg(10'000)->Apply(once);
BENCHMARK(aLargeBoard)->Arg(20'000)->Arg(200'000)->Apply(once);
BENCHMARK(aLargeGraph)->Arg(20'000)->Arg(200'000)->Apply(once);

}  // namespace
}  // namespace splitgame::bench

int main(int argc, char** argv) {
    splitgame::guardMemory("splitgame-bench: there is not enough memory\n");
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME"})
        qputenv(variable, home.path().toUtf8());
    qunsetenv("SPLITGAME_HOME");
    if (qEnvironmentVariableIsEmpty("DISPLAY")) qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    benchmark::Initialize(&argc, argv);
    benchmark::RunSpecifiedBenchmarks();
    if (const char* folder = std::getenv("SPLITGAME_CHARTS")) splitgame::bench::drawCharts(folder);
    splitgame::app::Job::waitForAll();
    return 0;
}
