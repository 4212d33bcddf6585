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
    const bool isAFile = std::ranges::any_of(lines, isKeywordLine, &Import::Line::text);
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
Statements readEitherWay(const Undressed& text, std::vector<std::string>& warnings,
                         const std::stop_token& stop) {
    CommaReading asPlayers, asDecimals{.decimal = true};
    Statements first = readStatements(text, asPlayers, stop);
    if (CommaReading inLists{.decimalInLists = true};
        asPlayers.listLine > 0 && readStatements(text, inLists, stop).faults.empty() &&
        inLists.listLine > 0) {
        warnings.push_back(asPlayers.warningBeside(inLists));
    }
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
    return second.faults.size() < first.faults.size() ? std::move(second) : std::move(first);
}

std::vector<Import::Line> linesOf(std::string_view text, Import::Line::Use use) {
    std::vector<Import::Line> lines;
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = trimmed(takeLine(text));
        if (!line.empty()) lines.push_back({number, std::string(line), use});
    }
    return lines;
}

void markLines(Import& found, int first, int last, Import::Line::Use use) {
    auto line = std::ranges::lower_bound(found.lines, first, {}, &Import::Line::number);
    for (; line != found.lines.end() && line->number <= last; ++line) line->use = use;
}

/// Refuses too long a text before any of it is parsed: a relation between two brackets counts.
void checkRelationCount(std::string_view text, const std::stop_token& stop) {
    constexpr std::size_t shortestSplit = 19;
    constexpr int longestFactor = 6;
    if (text.size() < shortestSplit * mostSplits) return;
    Token::Kind before = Token::End;
    for (int line = 1, splits = 0, patience = 0; !text.empty(); ++line) {
        throwIfStopped(stop);
        const std::string_view whole = takeLine(text);
        for (Lexer lexer(whole.substr(0, whole.find('#'))); lexer.peek().kind != Token::End;) {
            const Token::Kind kind = lexer.take().kind;
            if (kind == Token::Open && patience > 0 && ++splits > mostSplits)
                throw tooManySplits(line);
            const bool isBetween = kind == Token::Relation && before == Token::Close;
            patience =
                isBetween ? longestFactor : (kind == Token::Open ? 0 : std::max(0, patience - 1));
            before = kind;
        }
    }
}

/// Empty if the text is no protocol as it stands.
std::optional<Import> fromFile(const std::string& text, const std::stop_token& stop) {
    Import found;
    try {
        found.protocol = readProtocolAndWarn(text, found.warnings, stop);
    } catch (const InputError&) {
        return std::nullopt;
    }
    found.lines = linesOf(text, Import::Line::Taken);
    found.protocol.start = startOfPlainLines(found.protocol, found.lines, stop);
    return found;
}

Import fromProse(const std::string& text, OwnProof& ownProof, const std::stop_token& stop) {
    const Undressed plain = undress(text);
    Import found{.protocol = {.title = plain.title}};
    Statements statements = readEitherWay(plain, found.warnings, stop);
    ownProof = statements.ownProof;
    found.faults = std::move(statements.faults);
    if (statements.splits.empty() && found.faults.empty() && !ownProof.isRecognised())
        throw InputError("there is nothing in this text that looks like a split");
    found.lines = linesOf(text, Import::Line::PassedOver);
    for (const int line : {plain.titleLine, statements.startLine})
        markLines(found, line, line, Import::Line::Taken);
    std::vector<Split> splits;
    for (const Statements::Found& statement : statements.splits) {
        markLines(found, statement.firstLine, statement.lastLine, Import::Line::Taken);
        const auto note = plain.notes.find(statement.lastLine);
        splits.push_back(note == plain.notes.end() ? statement.split
                                                   : statement.split.withNote(note->second));
    }
    const std::optional<Position>& ownStart = ownProof.start();
    if (ownStart && (splits.empty() || ownStart->players() == splits[0].whole().players())) {
        found.protocol.start = *ownStart;
    } else if (!splits.empty()) {
        found.protocol.start = statements.start ? *statements.start : likeliestStart(splits, stop);
    }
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
    for (const std::string& warning : warnings) sentences.push_back("On " + warning + ".");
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
    refuseForImport(text);
    checkRelationCount(text, stop);
    OwnProof ownProof;
    std::optional<Import> file = fromFile(text, stop);
    Import found = file ? std::move(*file) : fromProse(text, ownProof, stop);
    found.taken = sizeOf(found.protocol.splits);
    const Analysis asWritten(found.protocol, stop);
    const std::optional<ReadError> misreading = ownProof.faultWith(asWritten.successProbability());
    if (misreading && found.faults.empty()) found.faults.push_back(*misreading);
    for (const ReadError& fault : found.faults)
        markLines(found, fault.line(), fault.line(), Import::Line::Illegal);
    noteLikelySlips(found, asWritten.graph());
    // Our own proofs leave nothing unsaid.
    if (!ownProof.isRecognised()) finishKnownPositions(found, asWritten, stop);
    return found;
}

}  // namespace splitgame
