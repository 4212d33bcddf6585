#include "formats/line_parser.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "formats/encoding.h"
#include "support/size.h"

namespace splitgame {

/// A number between the brackets, and what parts it from the one before.
struct LineParser::Item {
    enum Separator : std::uint8_t { First, TightComma, Comma, Semicolon, Space };
    Token token;
    Rational value;
    /// Digits only, so that it could be one side of a decimal comma.
    bool isPlain = false;
    /// A percent sign follows, which `value` does not yet include.
    bool isPercent = false;
    Separator separator = First;

    /// Whether a comma between these two could be a decimal comma.
    bool mayBeDecimalsOf(const Item& before) const {
        return separator == TightComma && isPlain && before.isPlain && !before.isPercent &&
               before.separator != TightComma;
    }
    Rational scaled(const Rational& number) const {
        return isPercent ? Rational(number / 100) : number;
    }
};

std::string CommaReading::warningBeside(const CommaReading& other) const {
    return fmt::format(
        "line {}: this is read as {}, for {} players; if its commas are decimal commas, it is {}, "
        "for {} players, and needs decimal points or semicolons between its entries",
        listLine, listPosition->text(), listPosition->players(), other.listPosition->text(),
        other.listPosition->players());
}

int LineParser::columnOf(const Token& token) const {
    return 1 + characterCount(line_.substr(0, token.text.data() - line_.data()));
}

void LineParser::fail(const Token& at, const std::string& cause) const {
    throw ReadError(lineNumber_, columnOf(at), cause);
}

void LineParser::failExpecting(const std::string& expected) const {
    const Token& found = lexer_.peek();
    if (found.kind == Token::Minus) fail(found, "a mass cannot be negative");
    if (found.kind == Token::End)
        fail(found, "the line is cut short: " + expected + " should follow");
    if (found.text.size() == 1 && std::iscntrl(static_cast<unsigned char>(found.text[0])) != 0) {
        fail(found, "expected " + expected + ", but found an invisible control character");
    }
    fail(found, fmt::format("expected {}, but found \"{}\"", expected, found.text.substr(0, 20)));
}

Rational LineParser::valueOf(const Token& at, std::string_view digits) const {
    unsigned long small = 0;
    const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), small);
    if (fault == std::errc() && end == digits.data() + digits.size() &&
        sizeOf(digits) <= mostDigits)
        return small;
    std::string whole(digits);
    const std::size_t point = whole.find('.');
    if (point != std::string::npos) whole.erase(point, 1);
    if (sizeOf(whole) > mostDigits) {
        fail(at,
             fmt::format("this number has {} digits; the limit is {}", whole.size(), mostDigits));
    }
    if (whole.empty() || !std::ranges::all_of(whole, isDigit)) {
        fail(at, fmt::format("\"{}\" is not a number", digits.substr(0, 20)));
    }
    Rational value;
    value.get_num().set_str(whole, 10);
    if (point != std::string::npos) {
        mpz_ui_pow_ui(value.get_den_mpz_t(), 10, sizeOf(whole) - static_cast<int>(point));
        value.canonicalize();
    }
    return value;
}

Rational LineParser::quotient(const Token& at, const Rational& top, const Rational& bottom) const {
    if (bottom == 0) fail(at, "this fraction divides by zero");
    return top / bottom;
}

LineParser::Item LineParser::item() {
    const Token first = lexer_.peek();
    if (first.kind == Token::Fraction) {
        const Rational top = valueOf(first, trimmed(lexer_.takeArgument()));
        const Rational bottom = valueOf(first, trimmed(lexer_.takeArgument()));
        lexer_.advance();
        return {first, quotient(first, top, bottom), false, lexer_.takeIf(Token::Percent)};
    }
    if (!lexer_.takeIf(Token::Number)) failExpecting("a number");
    Item result{first, valueOf(first, first.text), first.text.find('.') == std::string::npos};
    if (lexer_.takeIf(Token::Slash)) {
        const Token bottom = lexer_.peek();
        if (!lexer_.takeIf(Token::Number)) failExpecting("a denominator");
        result.value = quotient(first, result.value, valueOf(bottom, bottom.text));
        result.isPlain = false;
    }
    if (lexer_.peek().isWord("e") && !lexer_.peek().spaced) {
        fail(first, "exponents are not read; write the number as a decimal or as p/q");
    }
    result.isPercent = lexer_.takeIf(Token::Percent);
    return result;
}

Rational LineParser::looseNumber() {
    Item number = item();
    Lexer ahead = lexer_;
    const Token comma = ahead.take(), decimals = ahead.take();
    if (number.isPlain && !number.isPercent && comma.kind == Token::Comma && !comma.spaced &&
        decimals.kind == Token::Number && !decimals.spaced) {
        lexer_ = ahead;
        number.value =
            valueOf(number.token, fmt::format("{}.{}", number.token.text, decimals.text));
        number.isPercent = lexer_.takeIf(Token::Percent);
    }
    return number.scaled(number.value);
}

std::vector<LineParser::Item> LineParser::items(bool bare) {
    constexpr int mostItems = 4 * maxPlayers;
    std::vector<Item> list;
    list.reserve(4);
    list.push_back(item());
    while (bare ? lexer_.peek().kind != Token::End : !lexer_.takeIf(Token::Close)) {
        const Token next = lexer_.peek();
        Item::Separator separator = Item::Space;
        if (lexer_.takeIf(Token::Comma)) {
            separator = next.spaced || lexer_.peek().spaced ? Item::Comma : Item::TightComma;
        } else if (lexer_.takeIf(Token::Semicolon)) {
            separator = Item::Semicolon;
        } else if (!next.spaced || (next.kind != Token::Number && next.kind != Token::Fraction)) {
            failExpecting(bare ? "a comma" : "a comma or a closing bracket");
        }
        list.push_back(item());
        list.back().separator = separator;
        if (sizeOf(list) > mostItems) {
            fail(next, fmt::format("this position has more than {} players, which is the limit",
                                   maxPlayers));
        }
    }
    return list;
}

/// Whether the commas with no space after them could be decimal, and the others part the entries.
bool LineParser::fitsDecimalCommas(const std::vector<Item>& items) {
    int entries = 1;
    for (int index = 1; index < sizeOf(items); ++index) {
        if (items[index].separator == Item::Comma) {
            ++entries;
        } else if (!items[index].mayBeDecimalsOf(items[index - 1])) {
            return false;
        }
    }
    return entries >= 4 && entries % 2 == 0 && entries < sizeOf(items);
}

std::vector<Rational> LineParser::entriesOf(const Token& open, std::vector<Item>& items) {
    const auto uses = [&](Item::Separator separator) {
        return std::ranges::find(items, separator, &Item::separator) != items.end();
    };
    const bool hasCommas = uses(Item::TightComma) || uses(Item::Comma);
    const Item::Separator strongest = uses(Item::Semicolon) ? Item::Semicolon : Item::Space;
    const bool grouped =
        uses(strongest) && (hasCommas || (uses(Item::Space) && uses(Item::Semicolon)));

    bool asPlayers = items.size() % 2 == 0, asDecimals = true;
    int groups = 1;
    for (int index = 1; grouped && index < sizeOf(items); ++index) {
        const bool startsGroup = items[index].separator == strongest;
        if (startsGroup) ++groups;
        asPlayers = asPlayers && startsGroup == (index % 2 == 0);
        asDecimals = asDecimals && (startsGroup || items[index].mayBeDecimalsOf(items[index - 1]));
    }
    asDecimals = grouped && asDecimals && (!asPlayers || (groups >= 4 && groups % 2 == 0));
    if (grouped && !asPlayers && !asDecimals) {
        fail(open, "the entries of this position are parted in more than one way; use commas only");
    }
    if (asDecimals && asPlayers && commas_.doubtfulLine == 0) {
        commas_.doubtfulLine = lineNumber_;
        commas_.doubtfulColumn = columnOf(open);
    }

    const bool decimal = (asDecimals && (commas_.decimal || !asPlayers)) ||
                         (commas_.decimalInLists && fitsDecimalCommas(items));
    std::vector<Rational> entries;
    entries.reserve(items.size());
    for (int index = 0; index < sizeOf(items); ++index) {
        Item& item = items[index];
        const std::string_view text = item.token.text;
        if (item.separator == Item::TightComma && decimal) {
            entries.back() = item.scaled(
                valueOf(item.token, fmt::format("{}.{}", items[index - 1].token.text, text)));
            continue;
        }
        if (item.separator != Item::First && item.isPlain && text.size() > 1 && text[0] == '0') {
            fail(item.token,
                 fmt::format("\"{}\" looks like the end of a longer number; write numbers without "
                             "thousands separators, and decimals with a point",
                             text.substr(0, 20)));
        }
        if (item.isPercent) item.value /= 100;
        entries.push_back(std::move(item.value));
    }
    return entries;
}

bool LineParser::hasAhead(Token::Kind kind) const {
    for (Lexer ahead = lexer_; ahead.peek().kind != Token::End; ahead.advance()) {
        if (ahead.peek().kind == kind) return true;
    }
    return false;
}

Position LineParser::position(bool bare) {
    bare = bare && !hasAhead(Token::Open);
    std::optional<Rational> factor;
    if (!bare && (lexer_.peek().kind == Token::Number || lexer_.peek().kind == Token::Fraction)) {
        factor = looseNumber();
        lexer_.takeIf(Token::Times);
    }
    const Token open = lexer_.peek();
    if (!bare && !lexer_.takeIf(Token::Open)) failExpecting("a position such as (1,1,2,2)");
    std::vector<Item> list = items(bare);
    const std::vector<Rational> entries = entriesOf(open, list);
    const bool mayBeDecimal = fitsDecimalCommas(list);
    try {
        Position read = factor ? Position(entries).scaled(*factor) : Position(entries);
        if (mayBeDecimal && commas_.listLine == 0) {
            commas_.listLine = lineNumber_;
            commas_.listPosition = read;
        }
        return read;
    } catch (const InputError& error) {
        fail(open, error.what() + std::string(mayBeDecimal ? "; if some of its commas are decimal "
                                                             "commas, write points for them"
                                                           : ""));
    }
}

Split LineParser::split(const std::optional<Position>& whole) {
    const bool hasLeftSide = !whole || hasAhead(Token::Relation);
    Position left = hasLeftSide ? position() : *whole;
    if (hasLeftSide && !lexer_.takeIf(Token::Relation)) failExpecting("\">=\" and the parts");
    const Token first = lexer_.peek();
    std::vector<Position> parts;
    parts.reserve(2);
    do {
        if (parts.size() == 2) fail(lexer_.peek(), "a split has one or two parts, not more");
        parts.push_back(position());
    } while (lexer_.takeIf(Token::Plus));
    finish();
    try {
        return {left, parts};
    } catch (const IllegalSplit& error) {
        throw IllegalSplitText(ReadError(lineNumber_, columnOf(first), error.what()),
                               {left, parts});
    }
}

void LineParser::finish() {
    while (lexer_.takeIf(Token::Comma) || lexer_.takeIf(Token::FullStop) ||
           lexer_.takeIf(Token::Semicolon)) {
    }
    const Token& extra = lexer_.peek();
    if (extra.kind != Token::End) {
        fail(extra, fmt::format("expected the end of the line, but found \"{}\"",
                                extra.text.substr(0, 20)));
    }
}

}  // namespace splitgame
