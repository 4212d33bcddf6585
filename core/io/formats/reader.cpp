#include "formats/reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "formats/encoding.h"
#include "formats/foreign_files.h"
#include "formats/line_parser.h"
#include "formats/plain_split.h"
#include "support/size.h"
#include "support/workers.h"

namespace splitgame {
namespace {

/// Runs `read` with commas as separators and, if some position allows it, as decimal commas too.
template <class Read>
auto withEitherReading(Read read) {
    using Result = decltype(read(std::declval<CommaReading&>()));
    CommaReading asPlayers, asDecimals{.decimal = true};
    std::optional<Result> result;
    try {
        result.emplace(read(asPlayers));
    } catch (const ReadError& first) {
        if (asPlayers.doubtfulLine == 0) throw;
        try {
            return read(asDecimals);
        } catch (const ReadError& second) {
            // The reading that got further is likelier to be the one that was meant.
            if (second.line() >= first.line()) throw;
        }
        throw;
    }
    if (asPlayers.doubtfulLine == 0) return std::move(*result);
    try {
        read(asDecimals);
    } catch (const ReadError&) {
        return std::move(*result);
    }
    throw ReadError(asPlayers.doubtfulLine, asPlayers.doubtfulColumn,
                    "this is ambiguous: both readings fit, one with decimal commas and one with a "
                    "pair of entries for each player; write decimals with a point, or part all "
                    "entries with commas");
}

/// Words, as opposed to a split or a start with a slip of the finger in it.
bool isProse(std::string_view line) {
    int words = 0, numbers = 0, run = 0, longestRun = 0;
    bool hasRelation = false, hasBracket = false;
    for (Lexer lexer(line); lexer.peek().kind != Token::End;) {
        const Token token = lexer.take();
        const bool isForeignLetter = token.kind == Token::Unknown && token.text.size() > 1 &&
                                     !token.text.starts_with('\\') && numbers == 0;
        if (token.kind == Token::Word || isForeignLetter) {
            ++words;
            run = 0;
        }
        if (token.kind == Token::Slash || token.kind == Token::Minus ||
            token.kind == Token::Colon) {
            run = std::max(0, run - 1);  // A date or a fraction is one number.
        }
        if (token.kind == Token::Number) {
            ++numbers;
            longestRun = std::max(longestRun, ++run);
        }
        hasRelation = hasRelation || token.kind == Token::Relation;
        hasBracket = hasBracket || token.kind == Token::Open;
    }
    if (words == 0 || (hasRelation && hasBracket)) return false;
    return longestRun < 3 || (words >= 2 && !hasRelation && numbers < 8);
}

void appendLine(std::string& text, std::string_view line) {
    if (!text.empty()) text += '\n';
    text += line;
}

class ProtocolReader {
public:
    explicit ProtocolReader(CommaReading& commas) : commas_(commas) {}

    /// `parsed` is the line's split, if that is all there is to it.
    void readLine(std::string_view line, std::optional<Split> parsed) {
        ++lineNumber_;
        if (parsed && !protocol_.splits.empty() && parsed->whole().players() == players_ &&
            sizeOf(protocol_.splits) < mostSplits) {
            addSplit(std::move(*parsed));
            return;
        }
        const Token first = Lexer(line).peek();
        if (first.isWord("title")) {
            readTitle(line, first);
            return;
        }
        const std::size_t hash = first.text == "%" ? line.find('%') : line.find('#');
        const std::string_view code = line.substr(0, hash);
        LineParser parser(code, lineNumber_, commas_);
        const bool mayBeTitle = protocol_.splits.empty() && !hasTitle_;
        if (mayBeTitle && isProse(code) && !isKeywordLine(code)) {
            hasTitle_ = true;
            protocol_.title = trimmed(line);
            return;
        }
        if (hash != std::string_view::npos) readComment(line.substr(hash + 1));
        if (parser.lexer().peek().kind == Token::End) return;
        if (first.isWord("splitgame")) {
            readHeader(parser);
        } else if (first.isWord("start")) {
            readStart(parser);
        } else {
            readSplitLine(parser);
        }
    }

    std::pair<Protocol, std::vector<int>> finish() {
        if (players_ == 0) {
            throw ReadError(std::max(1, lineNumber_), 1, "there is no start and no split");
        }
        keepLooseComments();
        return {std::move(protocol_), std::move(splitLines_)};
    }

private:
    void readComment(std::string_view text) {
        if (text.starts_with(' ')) text.remove_prefix(1);
        const std::string_view content = trimmed(text);
        appendLine(comments_,
                   content.empty() ? content : std::string_view(text.begin(), content.end()));
    }

    void keepLooseComments() {
        if (!comments_.empty()) appendLine(protocol_.note, std::exchange(comments_, {}));
    }

    void readTitle(std::string_view line, const Token& keyword) {
        if (hasTitle_)
            throw ReadError(lineNumber_, 1, "this is a second title; there can be only one");
        std::string_view title(keyword.text.end(), line.end());
        if (title.starts_with(':')) title.remove_prefix(1);
        hasTitle_ = true;
        protocol_.title = trimmed(title);
        keepLooseComments();
    }

    void readHeader(LineParser& parser) {
        parser.lexer().advance();
        const Token at = parser.lexer().peek();
        const Rational version = parser.looseNumber();
        if (version != formatVersion) {
            parser.fail(at, fmt::format("this file is in format version {}{}, and this release "
                                        "reads version {}",
                                        at.text.substr(0, 20),
                                        version > formatVersion ? ", from a newer Splitgame" : "",
                                        formatVersion));
        }
        parser.finish();
        keepLooseComments();
    }

    void readStart(LineParser& parser) {
        const Token keyword = parser.lexer().take();
        if (hasStart_) parser.fail(keyword, "this is a second start; there can be only one");
        if (!parser.lexer().takeIf(Token::Colon)) parser.lexer().takeIf(Token::Relation);
        const Token at = parser.lexer().peek();
        protocol_.start = parser.position(true);
        parser.finish();
        if (protocol_.start.isZero()) parser.fail(at, "the start has no mass");
        checkPlayers(parser, at, protocol_.start);
        hasStart_ = true;
        keepLooseComments();
    }

    void readSplitLine(LineParser& parser) {
        const Token at = parser.lexer().peek();
        if (at.kind == Token::Word) {
            parser.fail(at,
                        fmt::format("expected a split, but found \"{}\"; put # before a comment",
                                    at.text.substr(0, 20)));
        }
        if (sizeOf(protocol_.splits) == mostSplits) throw tooManySplits(lineNumber_);
        Split split = parser.split();
        checkPlayers(parser, at, split.whole());
        if (!hasStart_ && protocol_.splits.empty()) protocol_.start = split.whole();
        addSplit(std::move(split));
    }

    void addSplit(Split split) {
        protocol_.splits.push_back(
            comments_.empty() ? std::move(split) : split.withNote(std::exchange(comments_, {})));
        splitLines_.push_back(lineNumber_);
    }

    void checkPlayers(const LineParser& parser, const Token& at, const Position& position) {
        if (players_ != 0 && position.players() != players_) {
            parser.fail(at, fmt::format("this position has {} players, but those above have {}",
                                        position.players(), players_));
        }
        players_ = position.players();
    }

    CommaReading& commas_;
    Protocol protocol_;
    std::vector<int> splitLines_;
    std::string comments_;
    int lineNumber_ = 0;
    int players_ = 0;
    bool hasTitle_ = false;
    bool hasStart_ = false;
};

/// Refuses too long a text before any of it is parsed.
void checkSplitCount(std::string_view text) {
    constexpr std::size_t shortestSplit = 19;
    if (text.size() < shortestSplit * mostSplits) return;
    for (int line = 1, splits = 0; !text.empty(); ++line) {
        const Token::Kind first = Lexer(takeLine(text)).peek().kind;
        const bool isSplit =
            first == Token::Open || first == Token::Number || first == Token::Fraction;
        if (isSplit && ++splits > mostSplits) throw tooManySplits(line);
    }
}

std::pair<Protocol, std::vector<int>> readLines(std::string_view text, CommaReading& commas,
                                                const std::stop_token& stop) {
    ProtocolReader reader(commas);
    // In batches, so that a fault near the top is named at once.
    constexpr std::size_t linesInABatch = 1 << 15;
    std::vector<std::string_view> batch;
    for (std::string_view rest = text; !rest.empty(); batch.clear()) {
        while (!rest.empty() && batch.size() < linesInABatch) batch.push_back(takeLine(rest));
        std::vector<std::optional<Split>> parsed(batch.size());
        forEachQuickly(sizeOf(batch), stop, [&](int index) {
            throwIfStopped(stop);
            parsed[index] = plainSplit(batch[index]);
        });
        for (int index = 0; index < sizeOf(batch); ++index) {
            throwIfStopped(stop);
            reader.readLine(batch[index], std::move(parsed[index]));
        }
    }
    return reader.finish();
}

/// Empty unless the whole text is also a protocol with decimal commas in its lists.
std::optional<std::string> otherReading(std::string_view text, const CommaReading& taken,
                                        const std::stop_token& stop) {
    if (taken.listLine == 0) return std::nullopt;
    CommaReading other{.decimal = taken.decimal, .decimalInLists = true};
    try {
        readLines(text, other, stop);
    } catch (const ReadError&) {
        return std::nullopt;
    }
    return taken.warningBeside(other);
}

Protocol readWholeText(std::string bytes, const std::stop_token& stop, std::vector<int>* splitLines,
                       std::vector<std::string>* warnings) {
    refuseBinaryFile(bytes);
    const std::string text = decodeText(std::move(bytes));
    refuseForeignText(text);
    checkSplitCount(text);
    CommaReading taken;
    auto [protocol, lines] = withEitherReading([&](CommaReading& commas) {
        auto read = readLines(text, commas, stop);
        taken = commas;
        return read;
    });
    if (splitLines != nullptr) *splitLines = std::move(lines);
    if (const auto warning = warnings != nullptr ? otherReading(text, taken, stop) : std::nullopt)
        warnings->push_back(*warning);
    return std::move(protocol);
}

}  // namespace

ReadError tooManySplits(int line) {
    return {line, 1, fmt::format("there are more than {} splits, which is the limit", mostSplits)};
}

Protocol readProtocol(std::string bytes, const std::stop_token& stop,
                      std::vector<int>* splitLines) {
    return readWholeText(std::move(bytes), stop, splitLines, nullptr);
}

Protocol readProtocolAndWarn(std::string bytes, std::vector<std::string>& warnings,
                             const std::stop_token& stop) {
    return readWholeText(std::move(bytes), stop, nullptr, &warnings);
}

Position readPosition(std::string_view text) {
    return withEitherReading([&](CommaReading& commas) {
        LineParser parser(text, 1, commas);
        Position position = parser.position(true);
        // Only here: at the end of a file's line, a percent sign would be LaTeX's.
        if (parser.lexer().takeIf(Token::Percent)) position = position.scaled(Rational(1, 100));
        parser.finish();
        return position;
    });
}

Split readSplit(std::string_view text, const std::optional<Position>& whole) {
    const std::size_t hash = text.find('#');
    Split split = withEitherReading([&](CommaReading& commas) {
        return LineParser(text.substr(0, hash), 1, commas).split(whole);
    });
    if (hash == std::string_view::npos) return split;
    return split.withNote(std::string(trimmed(text.substr(hash + 1))));
}

Rational readNumber(std::string_view text) {
    CommaReading commas;
    LineParser parser(text, 1, commas);
    Rational number = parser.looseNumber();
    parser.finish();
    return number;
}

}  // namespace splitgame
