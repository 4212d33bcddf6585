#include "import/pieces.h"

#include "support/errors.h"
#include "support/size.h"

namespace splitgame {
namespace {

Piece::Kind pieceKindOf(const Token& token) {
    switch (token.kind) {
        case Token::Plus:
            return Piece::Plus;
        case Token::Minus:
            return Piece::Minus;
        case Token::Times:
            return Piece::Times;
        case Token::Slash:
            return Piece::Slash;
        case Token::Open:
            return Piece::Open;
        case Token::Close:
            return Piece::Close;
        case Token::Comma:
            return Piece::Comma;
        case Token::Word:
            return Piece::Word;
        case Token::Relation:
            if (token.text == "=") return Piece::Equals;
            return token.text == "->" || token.text == "→" || token.text == "⟶" ||
                           token.text == "\\to" || token.text == "\\rightarrow"
                       ? Piece::Arrow
                       : Piece::AtLeast;
        default:
            if (token.text == "|") return Piece::Bar;
            return token.text == ">" ? Piece::AtLeast
                                     : (token.text == "<" ? Piece::AtMost : Piece::Other);
    }
}

bool isNameBefore(const Piece& before, const Token& open) {
    if (before.kind == Piece::Other) return before.text.starts_with('\\');
    return before.kind == Piece::Word && !before.isWord("start") && !before.isWord("into") &&
           (!open.spaced || before.isWord("s") || before.isWord("v") || before.isWord("val"));
}

}  // namespace

Pieces::Pieces(const Undressed& plain, CommaReading& commas, std::stop_token stop)
    : plain_(plain),
      commas_(commas),
      stop_(std::move(stop)),
      lexer_(plain.text),
      after_{.line = plain.lineAt(plain.text.size()) + 1} {}

const Piece& Pieces::operator[](int index) {
    const int place = index - firstHeld_;
    // One more than is asked for, since the last may yet turn out to be a name.
    while (sizeOf(held_) <= place + 1 && lexer_.peek().kind != Token::End) cutNext();
    return place < 0 ? before_ : (place < sizeOf(held_) ? held_[place] : after_);
}

void Pieces::forgetBefore(int index) {
    for (; firstHeld_ < index && !held_.empty(); ++firstHeld_) held_.pop_front();
}

void Pieces::cutNext() {
    throwIfStopped(stop_);
    const Token token = lexer_.peek();
    if (token.kind == Token::Open && takeTuple()) return;
    // In the text of a PDF, an index stands on the line: the 0 of succ0(0,1,1,1) is no factor.
    if (token.kind == Token::Number &&
        std::string_view(plain_.text).substr(0, offsetOf(token.text)).ends_with("succ")) {
        lexer_.advance();
        return;
    }
    if (token.kind == Token::Number || token.kind == Token::Fraction) {
        if (!takeBareTuple()) takeNumber();
        return;
    }
    lexer_.advance();
    if (token.kind != Token::Percent) add(pieceKindOf(token), token.text);
}

Piece& Pieces::add(Piece::Kind kind, std::string_view text) {
    const std::size_t offset = offsetOf(text);
    return held_.emplace_back(
        Piece{kind, text, offset, plain_.lineAt(offset), plain_.lineAt(offset + text.size() - 1)});
}

void Pieces::takeNumber() {
    const Token first = lexer_.peek();
    CommaReading unused;
    LineParser parser(std::string_view(plain_.text).substr(offsetOf(first.text)), 1, unused);
    try {
        Rational number = parser.looseNumber();
        add(Piece::Number, first.text).number = std::move(number);
        lexer_ = parser.lexer();
    } catch (const ReadError&) {
        // A section's number, a fraction of letters, and the like.
        add(Piece::Other, lexer_.take().text);
    }
}

/// Mostly numbers between brackets. It may be cut short, or have a slip of the finger in it.
bool Pieces::takeTuple() {
    constexpr int mostTokens = 16 * maxPlayers;
    Lexer ahead = lexer_;
    const Token open = ahead.take();
    Token last = open;
    int numbers = 0, strangers = 0, commas = 0;
    for (int count = 0; count < mostTokens && last.kind != Token::Close; ++count) {
        const Token::Kind kind = ahead.peek().kind;
        if (kind == Token::End || kind == Token::Open || kind == Token::Relation ||
            kind == Token::Plus) {
            break;
        }
        const bool isNumber = kind == Token::Number || kind == Token::Fraction;
        const bool isStranger = kind == Token::Word || kind == Token::Unknown;
        if (isStranger && ++strangers > 1) return false;
        numbers += isNumber && last.kind != Token::Slash ? 1 : 0;
        commas += kind == Token::Comma || kind == Token::Semicolon ? 1 : 0;
        last = ahead.peek();
        if (kind == Token::Fraction) {
            ahead.takeArgument();
            ahead.takeArgument();
        }
        ahead.advance();
    }
    const bool isCutShort = last.kind != Token::Close;
    if (numbers < 3 && !(isCutShort && commas > 0 && numbers > 0 && strangers == 0)) return false;

    // "into(2,2,1,1)" is rare, and a name such as s, val or \value is not.
    if (!held_.empty() && isNameBefore(held_.back(), open)) held_.pop_back();
    const std::string_view text(open.text.begin(), last.text.end());
    addTuple(text, text);
    lexer_ = ahead;
    return true;
}

/// "1,1,2,2" or "1 1 2 2" with no brackets. Only a sign beside it tells it from any other list.
bool Pieces::takeBareTuple() {
    Lexer ahead = lexer_;
    const Token first = ahead.take();
    Token last = first;
    int separators = 0, joints = 0;
    // A Number stands for a space, and End for none yet.
    Token::Kind separator = Token::End;
    while (first.kind == Token::Number && ++joints <= 4 * maxPlayers) {
        const Token::Kind joint = ahead.peek().kind;
        const bool separates =
            joint == Token::Comma || joint == Token::Semicolon || joint == Token::Number;
        if (separates ? separator != Token::End && joint != separator : joint != Token::Slash)
            break;
        Lexer further = ahead;
        if (joint != Token::Number) further.advance();
        if (further.peek().kind != Token::Number) break;
        if (joint == Token::Number &&
            plain_.lineAt(offsetOf(further.peek().text)) != plain_.lineAt(offsetOf(last.text)))
            break;
        if (separates) {
            separator = joint;
            ++separators;
        }
        last = further.take();
        ahead = further;
    }
    const bool followsAPart = held_.size() > 1 && held_.end()[-2].kind == Piece::Tuple &&
                              (held_.back().isRelation() || held_.back().kind == Piece::Plus);
    const Piece::Kind next = pieceKindOf(ahead.peek());
    const bool precedesASign =
        next == Piece::Plus || (next >= Piece::AtLeast && next <= Piece::Arrow);
    if (separators < 3 || !(followsAPart || precedesASign)) return false;
    const std::string_view text(first.text.begin(), last.text.end());
    addTuple(text, "(" + std::string(text) + ")");
    lexer_ = ahead;
    return true;
}

void Pieces::addTuple(std::string_view text, std::string_view inBrackets) {
    Piece& tuple = add(Piece::Tuple, text);
    try {
        tuple.position = LineParser(inBrackets, tuple.line, commas_).position();
    } catch (const ReadError& error) {
        tuple.fault = error.cause();
    }
}

}  // namespace splitgame
