#include "formats/plain_split.h"

#include <array>
#include <limits>

#include "formats/line_parser.h"
#include "game/wide.h"

namespace splitgame {
namespace {

/// Reads nearly all lines of a large file, many times faster than LineParser: those like
/// "6 (1,1,2,2) >= 1/2 (12,0,12,12) + (0,6,6,6)", spaced just so, with numbers that fit a word.
class WordScanner {
public:
    explicit WordScanner(std::string_view line) : rest_(line) {}

    /// Empty for a line of any other form. Throws InputError for one that breaks the rules.
    std::optional<Split> split() {
        if (!scanPosition() || !skip(" >= ")) return std::nullopt;
        Position whole = position();
        if (!scanPosition()) return std::nullopt;
        std::vector<Position> parts;
        parts.reserve(rest_.empty() ? 1 : 2);
        parts.push_back(position());
        if (skip(" + ")) {
            if (!scanPosition()) return std::nullopt;
            parts.push_back(position());
        }
        if (!rest_.empty()) return std::nullopt;
        return Split(std::move(whole), std::move(parts));
    }

private:
    bool skip(std::string_view prefix) { return takePrefix(rest_, prefix); }

    /// A leading zero may be a fault, which is for LineParser to say.
    bool scanWord(std::uint64_t& word) {
        std::uint64_t value = 0;
        std::size_t digits = 0;
        for (; digits < rest_.size() && isDigit(rest_[digits]); ++digits)
            value = 10 * value + (rest_[digits] - '0');
        if (digits == 0 || digits > std::numeric_limits<std::uint64_t>::digits10 ||
            (digits > 1 && rest_[0] == '0')) {
            return false;
        }
        rest_.remove_prefix(digits);
        word = value;
        return true;
    }

    bool scanPosition() {
        std::uint64_t top = 1, bottom = 1;
        if (!skip("(") && !(scanWord(top) && (!skip("/") || scanWord(bottom)) && skip(" (")))
            return false;
        if (bottom == 0) return false;
        unit_.get_num() = gmpWord(top);
        unit_.get_den() = gmpWord(bottom);
        if (bottom != 1) unit_.canonicalize();
        size_ = 0;
        do {
            if (size_ == counts_.size() || !scanWord(counts_[size_])) return false;
            ++size_;
        } while (skip(","));
        return skip(")");
    }

    Position position() const {
        return Position::fromWords(unit_, std::span(counts_).first(size_));
    }

    std::string_view rest_;
    /// Of the position that was scanned last.
    Rational unit_;
    std::array<std::uint64_t, std::size_t{2} * maxPlayers> counts_{};
    std::size_t size_ = 0;
};

}  // namespace

std::optional<Split> plainSplit(std::string_view line) {
    try {
        if (std::optional<Split> split = WordScanner(line).split()) return split;
        if (line.empty() || line.find_first_not_of("0123456789(),/ >=+") != std::string_view::npos)
            return std::nullopt;
        CommaReading commas;
        Split split = LineParser(line, 1, commas).split();
        if (commas.doubtfulLine == 0 && commas.listLine == 0) return split;
    } catch (const InputError&) {
        return std::nullopt;
    }
    return std::nullopt;
}

}  // namespace splitgame
