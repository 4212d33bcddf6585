// Our layout beside Graphviz's.
#include <fmt/format.h>

#include <QProcess>

#include "bench/bench.h"
#include "exports/figure_pages.h"
#include "shipped/library.h"
#include "support/drawing_measures.h"

namespace splitgame::bench {
namespace {

struct Drawing {
    std::vector<test::Polyline> edges;
    double area = 0;
};

void reportDrawing(benchmark::State& state, const std::string& whose, const Drawing& drawing) {
    double length = 0;
    for (const test::Polyline& edge : drawing.edges) length += test::lengthOf(edge);
    state.counters[whose + "_crossings"] = test::crossingsOf(drawing.edges);
    state.counters[whose + "_length"] = length;
    state.counters[whose + "_area"] = drawing.area;
}

QStringList linesFrom(const QString& program, const QStringList& arguments,
                      const std::string& input) {
    QProcess process;
    process.start(program, arguments);
    process.write(QByteArray::fromStdString(input));
    process.closeWriteChannel();
    process.waitForFinished(-1);
    if (process.error() == QProcess::FailedToStart || process.exitCode() != 0)
        throw std::runtime_error(program.toStdString() + " failed");
    return QString::fromUtf8(process.readAllStandardOutput()).remove("\\\n").split('\n');
}

/// With boxes and gaps of our sizes. `drawsAllLinks` turns each reference into an edge.
Drawing drawnByDot(const Diagram& diagram, bool drawsAllLinks) {
    constexpr double perInch = 72;
    const auto isMerged = [&](int index) {
        const Diagram::Item& item = diagram.items[index];
        return item.isJoined || (drawsAllLinks && item.kind == Diagram::Kind::Reference);
    };
    std::string text =
        "digraph { nodesep=0.19; ranksep=0.3; node [shape=box, fixedsize=true, label=\"\"]; edge "
        "[dir=none];\n";
    for (int index = 0; index < sizeOf(diagram.items); ++index) {
        const Box box = diagram.items[index].extent();
        if (!isMerged(index))
            text += fmt::format("{} [width={}, height={}];\n", index, box.width / perInch,
                                box.height / perInch);
    }
    for (const Diagram::Edge& edge : diagram.edges) {
        if (!isMerged(edge.from))
            text += fmt::format("{} -> {};\n", edge.from,
                                isMerged(edge.to) ? diagram.items[edge.to].home : edge.to);
    }
    Drawing drawing;
    for (const QString& line : linesFrom("dot", {"-Tplain"}, text + "}")) {
        const QStringList words = line.split(' ');
        const auto number = [&](int index) { return words[index].toDouble() * perInch; };
        if (words[0] == "graph") drawing.area = number(2) * number(3);
        if (words[0] != "edge") continue;
        Curve curve(words[3].toInt());
        for (int point = 0; point < sizeOf(curve); ++point)
            curve[point] = {number(4 + 2 * point), number(5 + 2 * point)};
        drawing.edges.push_back(test::flattened(curve));
    }
    return drawing;
}

void compareLayouts(benchmark::State& state, const Analysis& analysis) {
    Diagram diagram;
    for ([[maybe_unused]] auto pass : state)
        diagram = makeDiagram(analysis, wholeFigure(analysis.protocol()));
    Drawing ours{.area = diagram.bounds.width * diagram.bounds.height};
    for (const Diagram::Edge& edge : diagram.edges)
        ours.edges.push_back(test::flattened(edge.curve));
    state.counters["positions"] = analysis.summary().positions;
    state.counters["our_references"] =
        static_cast<double>(std::ranges::count_if(diagram.items, [](const Diagram::Item& item) {
            return item.kind == Diagram::Kind::Reference && !item.isJoined &&
                   item.captions[0].find('[') != std::string::npos;
        }));
    reportDrawing(state, "our", ours);
    reportDrawing(state, "dot", drawnByDot(diagram, false));
    reportDrawing(state, "dot_all_links", drawnByDot(diagram, true));
}

void layoutOfLibrary(benchmark::State& state, const char* id) {
    compareLayouts(state, *libraryEntry(id).load());
}
BENCHMARK_CAPTURE(layoutOfLibrary, cyclic, "cyclic")->Apply(once);
BENCHMARK_CAPTURE(layoutOfLibrary, lattice, "lattice")->Apply(once);
BENCHMARK_CAPTURE(layoutOfLibrary, leaky, "leaky")->Apply(once);
BENCHMARK_CAPTURE(layoutOfLibrary, rounds4, "rounds-4")->Apply(once);
BENCHMARK_CAPTURE(layoutOfLibrary, rounds5, "rounds-5")->Apply(once);
BENCHMARK_CAPTURE(layoutOfLibrary, rounds6, "rounds-6")->Apply(once);
BENCHMARK_CAPTURE(layoutOfLibrary, rounds8, "rounds-8")->Apply(once);
BENCHMARK_CAPTURE(layoutOfLibrary, smallRecord, "small-record")->Apply(once);
BENCHMARK_CAPTURE(layoutOfLibrary, threePlayers, "three-players")->Apply(once);
BENCHMARK_CAPTURE(layoutOfLibrary, fourPlayers, "four-players")->Apply(once);

void layoutOfSearch(benchmark::State& state) {
    SearchOptions options;
    options.maxPositions = static_cast<int>(state.range(0));
    compareLayouts(state, timeSearch(options).analysis());
}
BENCHMARK(layoutOfSearch)->Arg(20)->Arg(50)->Arg(100)->Arg(200)->Apply(once);

}  // namespace
}  // namespace splitgame::bench
