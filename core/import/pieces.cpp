#include "import/pieces.h"

namespace splitgame {
namespace {

class PieceCutter {
public:
    PieceCutter(const Undressed& plain, CommaReading& commas)
        : plain_(plain), commas_(commas), lexer_(plain.text) {}

    std::vector<Piece> run(const std::stop_token& stop) {
        while (lexer_.peek().kind != Token::End) {
            throwIfStopped(stop);
            const Token token = lexer_.peek();
            if (token.kind == Token::Open && takeTuple()) continue;
            if (token.kind == Token::Number || token.kind == Token::Fraction) {
                if (!takeBareTuple()) takeNumber();
                continue;
            }
            lexer_.advance();
            if (token.kind != Token::Percent) add(kindOf(token), token.text);
        }
        pieces_.push_back({.line = plain_.lineAt(plain_.text.size()) + 1});
        return std::move(pieces_);
    }

private:
    static Piece::Kind kindOf(const Token& token) {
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

    std::size_t offsetOf(std::string_view text) const { return text.data() - plain_.text.data(); }

    Piece& add(Piece::Kind kind, std::string_view text) {
        const std::size_t offset = offsetOf(text);
        return pieces_.emplace_back(Piece{kind, text, offset, plain_.lineAt(offset),
                                          plain_.lineAt(offset + text.size() - 1)});
    }

    void takeNumber() {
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
    bool takeTuple() {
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
        if (numbers < 3 && !(isCutShort && commas > 0 && numbers > 0 && strangers == 0))
            return false;

        // "into(2,2,1,1)" is rare, and a name such as s, val or \value is not.
        if (!pieces_.empty() && isName(pieces_.back(), open)) pieces_.pop_back();
        const std::string_view text(open.text.begin(), last.text.end());
        addTuple(text, text);
        lexer_ = ahead;
        return true;
    }

    /// "1,1,2,2" with no brackets. Only a sign beside it tells it from any other list of numbers.
    bool takeBareTuple() {
        Lexer ahead = lexer_;
        const Token first = ahead.take();
        Token last = first;
        int commas = 0, joints = 0;
        while (first.kind == Token::Number &&
               (ahead.peek().kind == Token::Comma || ahead.peek().kind == Token::Slash)) {
            Lexer further = ahead;
            const bool isComma = further.take().kind == Token::Comma;
            if (further.peek().kind != Token::Number || ++joints > 4 * maxPlayers) break;
            commas += isComma ? 1 : 0;
            last = further.take();
            ahead = further;
        }
        const bool followsAPart =
            pieces_.size() > 1 && pieces_.end()[-2].kind == Piece::Tuple &&
            (pieces_.back().isRelation() || pieces_.back().kind == Piece::Plus);
        if (commas < 3 || !(followsAPart || ahead.peek().kind == Token::Relation)) return false;
        const std::string_view text(first.text.begin(), last.text.end());
        addTuple(text, "(" + std::string(text) + ")");
        lexer_ = ahead;
        return true;
    }

    void addTuple(std::string_view text, std::string_view inBrackets) {
        Piece& tuple = add(Piece::Tuple, text);
        try {
            tuple.position = LineParser(inBrackets, 1, commas_).position();
        } catch (const ReadError& error) {
            tuple.fault = error.cause();
        }
    }

    static bool isName(const Piece& before, const Token& open) {
        if (before.kind == Piece::Other) return before.text.starts_with('\\');
        return before.kind == Piece::Word && !before.isWord("start") && !before.isWord("into") &&
               (!open.spaced || before.isWord("s") || before.isWord("v") || before.isWord("val"));
    }

    const Undressed& plain_;
    CommaReading& commas_;
    Lexer lexer_;
    std::vector<Piece> pieces_;
};

}  // namespace

std::vector<Piece> cutIntoPieces(const Undressed& plain, CommaReading& commas,
                                 const std::stop_token& stop) {
    return PieceCutter(plain, commas).run(stop);
}

}  // namespace splitgame
