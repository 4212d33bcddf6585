#include "import/import.h"

#include <fmt/format.h>

#include <algorithm>

#include "formats/encoding.h"
#include "formats/foreign_files.h"
#include "formats/lexer.h"
#include "formats/reader.h"
#include "game/known_values.h"
#include "import/statements.h"
#include "import/undress.h"
#include "protocol/analysis.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Authors may begin with their lemmas, so the start is a position that no other one leads to.
Position likeliestStart(const std::vector<Split>& splits, const std::stop_token& stop) {
    const Graph graph({.start = splits.front().whole(), .splits = splits}, stop);
    const Components components(graph);
    std::vector<bool> isLedTo(components.size());
    for (SplitId id = 0; id < sizeOf(splits); ++id) {
        const Move& move = graph.move(id);
        for (const NodeId child : move.to) {
            if (child != none && components.of(child) != components.of(move.from))
                isLedTo[components.of(child)] = true;
        }
    }
    const Ray uniform(Position::uniform(splits.front().whole().players()));
    return std::ranges::min(splits, {},
                            [&](const Split& split) {
                                return std::pair<bool, bool>(
                                    isLedTo[components.of(graph.find(split.whole()))],
                                    Ray(split.whole()) != uniform);
                            })
        .whole();
}

/// In a file, the first split names the start. Plain lines that begin with a lemma mean another.
Position startOfPlainLines(const Protocol& protocol, const std::vector<Import::Line>& lines,
                           const std::stop_token& stop) {
    const bool isAFile = std::ranges::any_of(lines, [](const Import::Line& line) {
        const Token first = Lexer(line.text).peek();
        return first.isWord("start") || first.isWord("splitgame");
    });
    if (isAFile || protocol.splits.empty()) return protocol.start;
    const Graph graph({.start = likeliestStart(protocol.splits, stop), .splits = protocol.splits},
                      stop);
    const NodeId first = graph.find(protocol.start);
    const bool isBelow =
        graph.reachableFrom(Graph::start)[first] && !graph.reachableFrom(first)[Graph::start];
    return isBelow ? graph.protocol().start : protocol.start;
}

void noteLikelySlips(Import& found, const Graph& graph) {
    // Less than this is what a search or an author rounds away.
    constexpr int partsOfMass = 1000;
    found.unreached = unattachedSplits(graph);
    for (SplitId id = 0; id < found.taken; ++id) {
        const Split& split = found.protocol.splits[id];
        if (split.droppedMass() * partsOfMass > split.whole().mass()) found.givingUp.push_back(id);
    }
}

void finishKnownPositions(Import& found, const Analysis& analysis, const std::stop_token& stop) {
    for (NodeId node = 0; node < analysis.graph().size(); ++node) {
        throwIfStopped(stop);
        const Position& position = analysis.graph().position(node);
        const std::optional<Split> finishing = finishingSplit(position);
        // A value that is not exact may lie a rounding below what the text already earns.
        const ProvedValue earned = analysis.rate(node);
        const Rational rounding = earned.exact ? Rational(0) : toRational(Fixed{1} << 10);
        if (!finishing || earned.value + rounding >= bothBitsBound(position) / position.mass())
            continue;
        const Split split = finishing->inWholeNumbers();
        // The split may need longer numbers than a file can hold.
        if (mpz_sizeinbase(floorOf(split.whole().mass()).get_mpz_t(), 10) > mostDigits) continue;
        found.protocol.splits.push_back(split.withNote("A position of known value."));
        ++found.finished;
    }
}

/// Both readings of "(0,5; 0,5; 1; 1)" are tried, as in a file.
Statements readEitherWay(const Undressed& text, const std::stop_token& stop) {
    CommaReading asPlayers, asDecimals{.decimal = true};
    Statements first = readStatements(text, asPlayers, stop);
    if (asPlayers.doubtfulLine == 0) return first;
    Statements second = readStatements(text, asDecimals, stop);
    if (first.faults.empty() && second.faults.empty() &&
        !std::ranges::equal(first.splits, second.splits, {}, &Statements::Found::split,
                            &Statements::Found::split)) {
        first.faults.emplace_back(first.splits.empty() ? 1 : first.splits.front().firstLine, 1,
                                  "this is ambiguous: the commas may be decimal commas, or part "
                                  "each player's two entries; write decimals with a point");
        first.splits.clear();
        return first;
    }
    return second.faults.size() < first.faults.size() ? second : first;
}

Import fromProse(const std::string& text, std::vector<Import::Line>& lines,
                 const std::stop_token& stop) {
    const Undressed plain = undress(text);
    const Statements statements = readEitherWay(plain, stop);
    Import found{.protocol = {.title = plain.title}, .faults = statements.faults};
    if (statements.splits.empty() && found.faults.empty())
        throw InputError("there is nothing in this text that looks like a split");
    if (plain.titleLine > 0) lines[plain.titleLine - 1].use = Import::Line::Taken;
    if (statements.start) lines[statements.startLine - 1].use = Import::Line::Taken;
    std::vector<Split> splits;
    for (const Statements::Found& statement : statements.splits) {
        for (int line = statement.firstLine; line <= statement.lastLine; ++line)
            lines[line - 1].use = Import::Line::Taken;
        const auto note = plain.notes.find(statement.lastLine);
        splits.push_back(note == plain.notes.end() ? statement.split
                                                   : statement.split.withNote(note->second));
    }
    for (const ReadError& fault : found.faults) lines[fault.line() - 1].use = Import::Line::Illegal;
    if (splits.empty()) return found;
    found.protocol.start = statements.start ? *statements.start : likeliestStart(splits, stop);
    // A text often says the same twice.
    found.protocol = withSplits(std::move(found.protocol), splits);
    return found;
}

}  // namespace

std::vector<int> Import::numbersOf(Line::Use use) const {
    std::vector<int> numbers;
    for (const Line& line : lines) {
        if (line.use == use) numbers.push_back(line.number);
    }
    return numbers;
}

std::vector<std::string> Import::doubts(int most) const {
    std::vector<std::string> sentences;
    const auto say = [&](const std::vector<int>& ids, const auto& describe) {
        for (const int id : std::span(ids).first(std::min(most, sizeOf(ids))))
            sentences.push_back(describe(protocol.splits[id]));
        if (sizeOf(ids) > most)
            sentences.back() += fmt::format(" The same goes for {} more.", sizeOf(ids) - most);
    };
    say(unreached, [](const Split& split) {
        return fmt::format("Nothing leads from the start to {}.", split.whole().text());
    });
    say(givingUp, [](const Split& split) {
        return fmt::format("{} gives up {:.1f}% of its mass.", split.text(),
                           Rational(100 * split.droppedMass() / split.whole().mass()).get_d());
    });
    return sentences;
}

Import importProtocol(std::string bytes, const std::stop_token& stop) {
    refuseBinaryFile(bytes);
    const std::string text = decodeText(std::move(bytes));
    std::vector<Import::Line> lines;
    for (std::string_view rest = text; !rest.empty();)
        lines.push_back({sizeOf(lines) + 1, std::string(trimmed(takeLine(rest)))});
    Import found;
    try {
        found.protocol = readProtocol(text, stop);
        found.protocol.start = startOfPlainLines(found.protocol, lines, stop);
        for (Import::Line& line : lines) line.use = Import::Line::Taken;
    } catch (const InputError&) {
        found = fromProse(text, lines, stop);
    }
    std::erase_if(lines, [](const Import::Line& line) { return line.text.empty(); });
    found.lines = std::move(lines);
    found.taken = sizeOf(found.protocol.splits);
    const Analysis asWritten(found.protocol, stop);
    noteLikelySlips(found, asWritten.graph());
    finishKnownPositions(found, asWritten, stop);
    return found;
}

}  // namespace splitgame
