#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/input_output.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "formats/reader.h"
#include "formats/writer.h"
#include "line/heaviest_lines.h"
#include "notation/formula_text.h"

namespace splitgame::cli {
namespace {

void addCurve(Report& report, const ScoreCurve& curve) {
    Report::Pairs pairs;
    for (const auto& [at, score] : curve.points) pairs.push_back({at.get_d(), score});
    report.addKey("best_at", curve.best.at.get_d());
    report.addKey("best", curve.best.score);
    report.addKey("curve", pairs);
    if (curve.risesTowards)
        report.addLine("Curve",
                       "it rises all the way towards x = " + curve.risesTowards->get_str());
    report.addLine("Best", fmt::format("about {:.9f}, near x = {}", curve.best.score,
                                       curve.best.at.get_str()));
}

/// Returns the formula as a paragraph of LaTeX; empty if there is none.
std::string addFormula(Report& report, const Family& family, const Coordinate& coordinate) {
    std::optional<Formula> formula;
    std::string reason;
    try {
        formula = formulaOf(family, {coordinate});
    } catch (const NoFormula& error) {
        reason = error.what();
    }
    const auto text = [&](MathStyle style) {
        return formula ? Report::Value(formulaText(*formula, style)) : nullptr;
    };
    const Interval interval = formula ? formula->intervals[0] : family.rangeOf(coordinate);
    report.addKey("formula", text(MathStyle::Plain));
    report.addKey("latex", text(MathStyle::Latex));
    report.addKey("reason", formula ? Report::Value(nullptr) : reason);
    report.addKey("from", fractionText(interval.from));
    report.addKey("to", fractionText(interval.to));
    report.addLine("Formula",
                   formula ? formulaText(*formula, MathStyle::Plain) : "none: " + reason);
    if (!formula) return {};
    report.addLine("It holds for", domainText(*formula, MathStyle::Plain));
    return formulaStatement(*formula, MathStyle::Latex);
}

/// The line to the position, and the player who has the typed one's odds at its end.
Coordinate typedCoordinate(const Family& family, const LineOfPlay& line, const Position& typed,
                           int player) {
    const Symmetry symmetry =
        line.position().hasCountsOf(typed) ? Symmetry() : line.position().symmetryTo(typed);
    const int own = symmetry.source[player];
    if (!family.canMove(own))
        throw InputError(fmt::format(
            "{}'s odds at {} are tied to those of the start or of a mirror image, and cannot move",
            playerName(player), typed.text()));
    const FloatProtocol::Odds odds = family.coordinateOf(own).odds;
    return {{odds.variable, odds.isComplement != symmetry.flipsBit}, player, typed};
}

ExitStatus deliverMoved(const Arguments& arguments, const Analysis& moved) {
    Report report;
    report.describe(moved);
    report.deliver(arguments, writeProtocol(moved.protocol()));
    return Done;
}

ExitStatus varyTheStart(const Arguments& arguments, const Analysis& analysis,
                        const std::optional<Rational>& value) {
    const StartAxis axis = arguments.startAxis == "bias" ? StartAxis::Bias : StartAxis::Holder;
    const Position& start = analysis.protocol().start;
    if (value)
        return deliverMoved(arguments,
                            *followingTheStart(analysis, startWith(start, axis, *value)));
    Report report;
    report.describe(analysis);
    report.addKey("at", fractionText(coordinateOf(start, axis)));
    report.addLine(
        "x", fmt::format("the {}, now {}", axisText(axis), coordinateOf(start, axis).get_str()));
    Report::Pairs curve, bestKnown, ceiling;
    std::string table = "x        score     best known (estimate)  ceiling";
    for (const StartPoint& point : curveOfTheStart(analysis, axis)) {
        curve.push_back({point.at.get_d(), point.score});
        bestKnown.push_back({point.at.get_d(), point.bestKnown});
        ceiling.push_back({point.at.get_d(), point.ceiling});
        table += fmt::format("\n{:<8} {:.6f}  {:<22.6f} {:.6f}", point.at.get_str(), point.score,
                             point.bestKnown, point.ceiling);
    }
    report.addKey("curve", curve);
    report.addKey("best_known", bestKnown);
    report.addKey("ceiling", ceiling);
    report.addSection("The curve", table);
    report.print(arguments);
    return Done;
}

}  // namespace

ExitStatus vary(const Arguments& arguments) {
    if (arguments.position.empty() == arguments.startAxis.empty())
        throw UsageError("give either --at POSITION with --player N, or --start");
    if (arguments.wantsLatex && arguments.json && arguments.output.empty())
        throw UsageError("--latex and --json together need -o FILE");
    checkOutput(arguments);
    std::optional<Rational> value;
    if (arguments.moveTo) value = readArgument("--to", *arguments.moveTo, readNumber);
    const AnalysisPtr analysis = loadProtocol(arguments);
    if (!arguments.startAxis.empty()) return varyTheStart(arguments, *analysis, value);

    const Position typed = readArgument("--at", arguments.position, readPosition);
    const std::optional<LineOfPlay> line = HeaviestLines(analysis).to(typed);
    if (!line)
        throw InputError(
            fmt::format("the protocol has no position {}, nor a multiple or a mirror image of it",
                        typed.text()));
    if (arguments.player > typed.players())
        throw UsageError(fmt::format("--player: this game has {} players", typed.players()));
    const Family family = value ? Family(analysis, *line) : Family::ofWork(analysis, *line);
    const Coordinate coordinate = typedCoordinate(family, *line, typed, arguments.player - 1);
    if (value) return deliverMoved(arguments, *family.movedTo(coordinate, *value).analysis);

    Report report;
    report.describe(*analysis);
    report.addKey("at", fractionText(coordinate.value()));
    report.addLine("x", fmt::format("the chance of bit 1 if {} holds it at {}, now {}",
                                    playerName(coordinate.player), typed.text(),
                                    coordinate.value().get_str()));
    report.addKey("leaves_out_variations", family.leavesOutVariations());
    if (family.leavesOutVariations())
        report.addLine("Variations", "left out; the splits through this position earn " +
                                         scoreText(family.analysis().successProbability()));
    const std::string latex = addFormula(report, family, coordinate);
    addCurve(report, [&] {
        const ProgressBar bar(arguments.quiet, "tracing the curve");
        return family.curveAlong(coordinate);
    }());
    if (!arguments.wantsLatex) {
        report.print(arguments);
    } else if (latex.empty()) {
        throw InputError("there is no formula; run this without --latex to see why");
    } else {
        arguments.output.empty() ? writeOutput({}, latex) : report.deliver(arguments, latex);
    }
    return Done;
}

}  // namespace splitgame::cli
