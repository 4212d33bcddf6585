// Uses what release 1.1 added to the installed headers, with which it printed expected.txt.
// Neither file may change. The argument is the cyclic protocol.
#include <ceiling/patch_ceiling.h>
#include <ceiling/patch_check.h>
#include <ceiling/patch_search.h>
#include <formats/ceiling_file.h>
#include <formats/reader.h>
#include <game/known_values.h>
#include <protocol/flows.h>
#include <search/search.h>
#include <support/files.h>

#include <iostream>

using namespace splitgame;

namespace {

template <class... Values>
void say(const char* topic, const Values&... values) {
    std::cout << topic << ':';
    ((std::cout << ' ' << values), ...);
    std::cout << '\n';
}

void positions() {
    const std::array<std::uint64_t, 4> words{7, 7, 6, 4};
    const Position at = Position::fromWords(2, words), mirror{4, 6, 7, 7};
    const std::span<const Position::ShortCount> counts = at.shortCounts();
    say("position", at.text(), counts[2], at.hasCountsOf({7, 7, 6, 4}), at.sharesRayWith(mirror),
        at.rayHash() == mirror.rayHash(), toDouble(at.stopRateBelow()));
    say("known", narrowFinishingSplit({1, 1, 2, 2}).has_value(),
        narrowFinishingSplit({1, 3, 2, 6}).has_value(), finishingSplit({1, 3, 2, 6}).has_value());
    throwIfMemoryRanOut();
    say("output", namesStandardOutput("copy.split"));
}

void cycles(const Protocol& protocol) {
    const AnalysisPtr analysis = analyse(protocol);
    const Graph& graph = analysis->graph();
    NodeId onCycle = 0;
    while (!analysis->isOnCycle(onCycle)) ++onCycle;
    const std::map<NodeId, Rational> exits =
        cycleExits(graph, analysis->strategy(), analysis->components(), onCycle);
    Rational leaving;
    for (const auto& [exit, mass] : exits) leaving += mass;
    say("cycle", exits.size(), leaving, speakerOf(protocol.splits[0]));
}

void searching() {
    Search search({.engine = EngineKind::Levels, .start = Position::uniform(3), .size = 3});
    say("resting", search.isResting());
    const SearchResult result = search.run();
    say("levels", commandLine(search.options()), result.ranOutOfMemory,
        result.proposed->successProbability().value > fraction(42, 100));
    search.inspect([](const Engine& engine) {
        const std::optional<Protocol> glance = engine.bestGlance({});
        say("glance", glance.value_or(engine.propose(Effort::Glance, {})).start.players());
    });
}

void ceilings() {
    int reports = 0;
    const PatchSearchOptions options{PatchSearchOptions::leastCells, 1, ""};
    const FoundPatchCeiling found =
        searchPatchCeiling(options, [&](const CeilingProgress& /*at*/) { ++reports; }, {});
    say("found", decimal(found.bound, 3, Rounding::Up), found.unknowns > 0, found.blocks > 0,
        found.iterations > 0, found.cutShort, reports > 0);
    const AnyCeiling read = readAnyCeiling(writePatchCeiling(found.ceiling));
    PatchCeiling ceiling = std::get<PatchCeiling>(read);
    checkPatchKnots(ceiling);
    checkPatchShape(ceiling);
    say("proved", proveAnyCeiling(read) == found.bound, proveAnyCeiling(read, 1) == found.bound,
        provePatchCeiling(ceiling, 1, {}) == found.bound, ceiling.note.empty());
    say("shape", ceiling.knots(PatchCeiling::Square, 0) == ceiling.knotsGap,
        ceiling.knots(PatchCeiling::Triangle, 0) == ceiling.knotsF,
        ceiling.count(0, 2) + 4 == std::ssize(ceiling.knotsZ), ceiling.index(0, 0, 0, 1));
    const PatchFunction function(ceiling);
    say("function", function.at({1, 1, 1, 1}) == 4 * found.bound,
        function.approximate({1, 1, 2, 2}) >= 2);
    for (Rational& coefficient : ceiling.coefficients[PatchCeiling::Square]) coefficient += 1;
    try {
        provePatchCeiling(ceiling);
    } catch (const NotProved&) {
        say("lowered", "not proved");
    }
}

}  // namespace

int main(int count, char** arguments) {
    if (count != 2) return 2;
    positions();
    cycles(readProtocol(readFile(arguments[1])));
    searching();
    ceilings();
}
