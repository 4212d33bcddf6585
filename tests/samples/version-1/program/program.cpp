// Written against the installed headers of release 1, with which it printed expected.txt.
// Neither file may change. The argument is the cyclic protocol.
#include <ceiling/ceiling_search.h>
#include <ceiling/spline_axis.h>
#include <ceiling/spline_ceiling.h>
#include <ceiling/spline_check.h>
#include <formats/ceiling_file.h>
#include <formats/read_error.h>
#include <formats/reader.h>
#include <formats/writer.h>
#include <game/known_values.h>
#include <game/number.h>
#include <game/position.h>
#include <game/split.h>
#include <protocol/analysis.h>
#include <protocol/components.h>
#include <protocol/flows.h>
#include <protocol/graph.h>
#include <protocol/linear_program.h>
#include <protocol/protocol.h>
#include <protocol/valuation.h>
#include <search/engine.h>
#include <search/options.h>
#include <search/search.h>
#include <support/errors.h>
#include <support/files.h>

#include <iostream>
#include <unordered_set>

using namespace splitgame;

namespace {

template <class... Values>
void say(const char* topic, const Values&... values) {
    std::cout << topic << ':';
    ((std::cout << ' ' << values), ...);
    std::cout << '\n';
}

void numbers() {
    const Rational third = fraction(2, 6);
    say("numbers", third, binomial(5, 2), floorOf(7 * third), nearestInteger(8 * third),
        simplestBetween(fraction(3, 10), fraction(7, 20)), simplestNear(0.26, 0.02), mostDigits);
    say("texts", decimal(third, 3, Rounding::Down), decimal(third, 3, Rounding::Up),
        decimal(third, 3, Rounding::Nearest), fractionText(2), shortText(third),
        shortText(third, 9));
    const Fixed half = fixedBelow(1, 2);
    say("fixed", toRational(productBelow(half, half)), toDouble(fixedOne), fixedBits);
}

void positions() {
    const Position at{14, 14, 12, 8}, same(2, {7, 7, 6, 4}), listed(at.entries());
    const std::vector<Integer>& counts = at.counts();
    const Integer& total = at.totalCount();
    say("position", at.text(), at.size(), at.players(), at[2], at.unit(), counts[3], total,
        at.isZero(), at.mass(), at.portion(3), at.portions().size(), at == same, at == listed);
    say("stopping", at.stopCount(0), at.bestBit(), at.stopPayoff(),
        approximateStopPayoff(at.portions()));
    Symmetry swap;
    std::swap(swap.source[0], swap.source[1]);
    swap.flipsBit = true;
    const Position mirror = at.mirrored(swap);
    say("mirror", mirror.text(), swap.sourceEntry(0), swap.movesPlayers(),
        at.symmetryTo(mirror) == swap);
    const std::unordered_set<Ray> rays{Ray(at), Ray(mirror.scaled(3)), Ray(at.reduced())};
    say("rays", rays.size(), Ray(at).hash() == Ray(mirror).hash(), Position().isZero(),
        Position::uniform(3, 2).text(), playerName(1), maxPlayers);
    const Position ending{1, 1, 2, 2};
    say("known", bothBitsBound(ending), isFinished(ending), knownValue(ending).value(),
        finishingSplit(ending).has_value());
}

void splits() {
    const Split split({3, 3, 3, 3}, {{2, 2, 1, 1}, {1, 1, 2, 2}}, "a note");
    say("split", split.text(), split.whole().text(), split.parts().size(), split.note(),
        split.speaker(), split.isRound(), split.droppedMass(), split.weight(0),
        toDouble(split.weightBelow(1)), split.chanceOfLeft(0), split.partsText());
    say("variants", split.withNote("").sameMove(split), split.scaled(2) == split,
        split.orientedLike({1, 1, 1, 1}).text(), split.at({6, 6, 6, 6}).text(),
        split.scaled(fraction(1, 7)).inWholeNumbers().text());
    say("allowed", allowedSplit({3, 3, 3, 3}, 0, 2, 2, fraction(1, 3)).text(),
        shareOf(split.parts()[0], split.whole(), 0));
    try {
        Split({3, 3, 3, 3}, {{3, 0, 3, 0}, {0, 3, 0, 3}});
    } catch (const IllegalSplit&) {
        say("illegal", "refused");
    }
}

void analysing(const Protocol& protocol) {
    const Graph graph(protocol);
    const Valuation valuation = evaluate(graph, {}, Precision::ExactIfSmall);
    const SplitId first = graph.splitsAt(Graph::start)[0];
    const Move& move = graph.move(first);
    say("graph", graph.size(), graph.find(graph.position(3)), graph.split(first).isRound(),
        move.from, move.to[0] != none, toDouble(move.weight[0]), move.leadsNowhere(),
        graph.stopRate(0), toDouble(graph.stopRateBelow(0)), graph.reachableFrom(0).size(),
        graph.protocol() == protocol);
    say("valuation", valuation.rate(0).value, valuation.rate(0).times(48).value,
        valuation.rate(0).exact, valuation.lowerBounds.size(), valuation.exactRates[0].value(),
        evaluate(graph, {}, Precision::Bounds).rate(0).value <= valuation.rate(0).value);
    const Components all(graph), played(graph, valuation.strategy, Graph::start);
    say("components", all.size(), played.nodes().size(), played[played.of(0)][played.placeOf(0)],
        played.isCyclic(played.of(0)));
    say("flows", massFlows(graph, valuation.strategy, played, DroppedMass::Lost)[0],
        flowWeights(move, DroppedMass::GoesRight)[0],
        returningMass(graph, valuation.strategy, played, 0).approximate);
    const AnalysisPtr analysis = analyse(protocol, {}, Precision::ExactWhereCheap);
    const auto [positionCount, splitCount, cycles, rounds, expectedRounds] = analysis->summary();
    say("summary", positionCount, splitCount, cycles, rounds.has_value(), expectedRounds);
    say("analysis", analysis->successProbability().value, analysis->rate(0).value,
        analysis->approximateRate(0), analysis->valueOf(protocol.start).value,
        analysis->valueOf(graph.split(first)).value, analysis->isPlayed(0), analysis->isOnCycle(0),
        analysis->flow(0), analysis->returning(0).exact.value_or(0),
        analysis->reduced().splits.size(), analysis->components().size(),
        restrictedTo(analysis->graph(), analysis->strategy()).splits.size());
    const LpSolution solution = solveLinearProgram(graph, valuation.strategy).value();
    const Optimized optimized = optimize(analysis);
    say("program", solution.successProbability, solution.strategy.size(), solution.pivots >= 0,
        optimized.constraintsBefore, optimized.constraintsAfter());
}

/// A program may have its own engine.
class Silence : public Engine {
public:
    Pass pass(const std::stop_token&) override { return {"silence", true, true}; }
    double value() const override { return 0.25; }
    double progress() const override { return 1; }
    Protocol propose(Effort, const std::stop_token&) const override { return {}; }
    Protocol proposeFrom(const Position& position, const std::stop_token&) const override {
        return {"", "", position, {}};
    }
    int extent() const override { return 0; }
    Estimate estimate(const std::vector<int>&) const override { return {0.25, none, false}; }
};

void searching() {
    const SearchOptions options{EngineKind::Lattice,
                                Position::uniform(2),
                                6,
                                20,
                                std::nullopt,
                                std::nullopt,
                                1,
                                false,
                                true,
                                true,
                                std::nullopt,
                                2e-9};
    checkSearch(options);
    say("options", commandLine(options), searchTitle(options).empty());
    Search search(options);
    search.pause();
    search.step();
    search.resume();
    search.setDelay(0);
    bool sawTheEnd = false;
    const SearchResult result =
        search.run([&](const SearchProgress& progress, const Engine& engine) {
            sawTheEnd = progress.pass.endsSearch && progress.value == engine.value() &&
                        progress.iterations > 0 && progress.seconds >= 0 &&
                        progress.expectedSeconds >= 0;
        });
    say("search", result.searchValue, result.cutShort, result.iterations, sawTheEnd,
        result.searchSeconds + result.proofSeconds > 0, search.options().size.value(),
        result.optimized.analysis->successProbability().value >= fraction(1, 3));
    search.inspect([](const Engine& engine) {
        say("engine", engine.extent(), engine.estimate({1, 1, 2, 2}).value,
            analyse(engine.proposeFrom({1, 1, 2, 2}, {}))->successProbability().value,
            engine.propose(Effort::Glance, {}).splits.empty());
    });
    search.stop();
    search.abandon();
    try {
        throwIfStopped(search.stopToken());
    } catch (const Cancelled&) {
        say("stopped", Silence().pass({}).name);
    }
    Search rays({.size = 12});
    say("rays", rays.run().optimized.analysis->successProbability().value > fraction(337, 1000));
}

void ceilings() {
    int reports = 0;
    const FoundCeiling found = searchCeiling(1, 1, [&](const CeilingProgress& progress) {
        reports += progress.iteration > 0 && progress.bound > 0 && progress.done >= 0 ? 1 : 0;
    });
    const SplineCeiling ceiling = readCeiling(writeCeiling(found.ceiling));
    checkCeilingShape(ceiling);
    say("ceiling", proveCeiling(ceiling, 1) == found.bound, decimal(found.bound, 3, Rounding::Up),
        found.unknowns, found.blocks, found.iterations > 0, found.cutShort, reports > 0);
    const CeilingFunction function(ceiling);
    const Rational half = fraction(1, 2);
    say("function", function.above({3, 3, 3, 3}) >= 4, function.spline(half, half, half) > 0,
        function.approximate({3, 3, 3, 3}) >= 4, ceiling.countU(), ceiling.countR(),
        ceiling.index(1, 1, 1), ceiling.epsilon >= 0, ceiling.coefficients.size());
    const SplineCell cell = splineCells(ceiling.knotsU).front();
    say("cell", cell.low, cell.first, cell.basis.size(), cell.at(0)[0],
        cell.bernsteinRows({{1, 0, 0, 0}}, 3).size(), hessianRowsU(cell).size() > RestU,
        hessianRowsR(splineCells(ceiling.knotsR).front()).size() > SquareY);
    SplineCeiling flat = ceiling;
    for (Rational& coefficient : flat.coefficients) coefficient = 0;
    try {
        proveCeiling(flat);
    } catch (const NotProved&) {
        say("flat", "not proved");
    }
}

void formats(const Protocol& protocol) {
    std::vector<int> lines;
    checkReplaceable("copy.split");
    replaceFile("copy.split", writeProtocol(protocol, &lines));
    say("files", readProtocol(readFile("copy.split"), {}, &lines) == protocol, lines.size(),
        protocol.title, protocol.note.empty(), formatVersion, mostSplits);
    say("reading", readPosition("1 2 3 4").text(), readNumber("0.25"), onOneLine("a\nb"),
        readSplit("(1,0,1,1) + (0,1,1,1)", Position{1, 1, 2, 2}).text());
    try {
        readProtocol("\n(3,3,3,3) >= (3,0,3,0) + (0,3,0,3)");
    } catch (const IllegalSplitText& error) {
        const ReadError& place = error;
        say("fault", place.line(), place.column() > 0, place.cause().empty(),
            error.attempt().whole.text(), error.attempt().parts.size());
    }
    try {
        readFile("missing.split");
    } catch (const FileError& error) {
        say("missing", dynamic_cast<const InputError*>(&error) != nullptr);
    }
}

}  // namespace

int main(int count, char** arguments) {
    if (count != 2) return 2;
    const Protocol cyclic = readProtocol(readFile(arguments[1]));
    numbers();
    positions();
    splits();
    analysing(cyclic);
    searching();
    ceilings();
    formats(cyclic);
}
