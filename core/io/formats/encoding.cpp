#include "formats/encoding.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <utility>

#include "support/errors.h"

namespace splitgame {
namespace {

using namespace std::string_view_literals;

void append(std::string& text, char32_t character) {
    const int following =
        character < 0x80 ? 0 : (character < 0x800 ? 1 : (character < 0x10000 ? 2 : 3));
    constexpr std::array<char32_t, 4> leads{0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(leads[following] | character >> (6 * following));
    for (int left = following - 1; left >= 0; --left)
        text += static_cast<char>(0x80 | (character >> (6 * left) & 0x3F));
}

/// From "UTF-16LE", "UTF-32BE" and so on. Empty if the text is damaged.
std::optional<std::string> fromWide(std::string_view bytes, std::string_view encoding) {
    const std::size_t width = encoding.starts_with("UTF-16") ? 2 : 4;
    if (bytes.size() % width != 0) return std::nullopt;
    const auto takeUnit = [&] {
        char32_t unit = 0;
        for (std::size_t place = 0; place < width; ++place)
            unit = unit << 8 | static_cast<unsigned char>(
                                   bytes[encoding.ends_with("BE") ? place : width - 1 - place]);
        bytes.remove_prefix(width);
        return unit;
    };
    std::string text;
    while (!bytes.empty()) {
        char32_t character = takeUnit();
        if (width == 2 && character >= 0xD800 && character < 0xDC00 && !bytes.empty()) {
            const char32_t low = takeUnit();
            if (low < 0xDC00 || low >= 0xE000) return std::nullopt;
            character = 0x10000 + ((character - 0xD800) << 10) + (low - 0xDC00);
        }
        if (character > 0x10FFFF || (character >= 0xD800 && character < 0xE000))
            return std::nullopt;
        append(text, character);
    }
    return text;
}

/// It is Latin-1 but for 32 bytes, of which five mean nothing.
std::optional<std::string> fromWindows1252(std::string_view bytes) {
    constexpr std::u32string_view from80 = U"€_‚ƒ„…†‡ˆ‰Š‹Œ_Ž__‘’“”•–—˜™š›œ_žŸ";
    std::string text;
    for (const char byte : bytes) {
        const char32_t code = static_cast<unsigned char>(byte);
        const bool differs = code >= 0x80 && code < 0x80 + from80.size();
        if (differs && from80[code - 0x80] == '_') return std::nullopt;
        append(text, differs ? from80[code - 0x80] : code);
    }
    return text;
}

/// By the byte-order mark, or else by the zero bytes that ASCII has in UTF-16.
const char* wideEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    const std::string_view head = bytes.substr(0, 400);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t index = 0; index < head.size(); ++index) {
        if (head[index] == 0) ++zeros[index % 2];
    }
    if (zeros[1] > head.size() / 4) return "UTF-16LE";
    if (zeros[0] > head.size() / 4) return "UTF-16BE";
    return nullptr;
}

bool isContinuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

/// Goes a word at a time, and always leaves at least one byte.
void skipAscii(std::string_view& bytes) {
    constexpr std::uint64_t highBits = 0x8080'8080'8080'8080;
    for (std::uint64_t word = 0; bytes.size() > sizeof word; bytes.remove_prefix(sizeof word)) {
        std::memcpy(&word, bytes.data(), sizeof word);
        if ((word & highBits) != 0) return;
    }
}

}  // namespace

bool isUtf8(std::string_view bytes) {
    constexpr std::array<char32_t, 5> leastOfLength{0, 0, 0x80, 0x800, 0x10000};
    while (!bytes.empty()) {
        skipAscii(bytes);
        const int length = std::countl_one(static_cast<unsigned char>(bytes.front()));
        const std::size_t before = bytes.size();
        const char32_t character = takeCharacter(bytes);
        if (length == 0) continue;
        if (length == 1 || length > 4 || std::cmp_not_equal(before - bytes.size(), length) ||
            character < leastOfLength[length] || character > 0x10FFFF ||
            (character >= 0xD800 && character < 0xE000)) {
            return false;
        }
    }
    return true;
}

std::string decodeText(std::string bytes) {
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    if (const char* encoding = wideEncoding(bytes)) {
        std::optional<std::string> text = fromWide(bytes, encoding);
        if (!text)
            throw InputError(std::string("this is damaged or cut-off ") + encoding + " text");
        bytes = std::move(*text);
    }
    if (bytes.starts_with(byteOrderMark)) bytes.erase(0, byteOrderMark.size());
    if (!isUtf8(bytes)) {
        std::optional<std::string> text = fromWindows1252(bytes);
        if (!text) throw InputError("this is not text in UTF-8, UTF-16 or Windows-1252");
        bytes = std::move(*text);
    }
    if (bytes.find('\0') != std::string::npos) throw InputError("this is a binary file, not text");
    return bytes;
}

char32_t takeCharacter(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    if (lead < 0x80) return lead;
    int following = lead >= 0xF0 ? 3 : (lead >= 0xE0 ? 2 : 1);
    char32_t character = lead & (0x3F >> following);
    for (; following > 0 && !text.empty() && isContinuation(text.front()); --following) {
        character = character << 6 | (text.front() & 0x3F);
        text.remove_prefix(1);
    }
    return character;
}

std::string_view takeLine(std::string_view& text) {
    // Piece by piece, so that a text with only one kind of line end is not searched for the other.
    constexpr std::size_t pieceSize = 256;
    std::size_t length = 0;
    for (std::size_t taken = pieceSize; taken == pieceSize; length += taken) {
        std::string_view piece = text.substr(length, pieceSize);
        piece = piece.substr(0, piece.find('\n'));
        taken = std::min(piece.size(), piece.find('\r'));
    }
    const std::string_view line = text.substr(0, length);
    text.remove_prefix(line.size());
    if (!text.empty()) text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
    return line;
}

bool isBlank(char32_t character) {
    constexpr char32_t endOfFileMark = 0x1A;
    return character == ' ' || (character >= '\t' && character <= '\r') ||
           character == endOfFileMark || character == 0xA0 ||
           (character >= 0x2000 && character <= 0x200F) || character == 0x202F ||
           character == 0x205F || character == 0x2060 || character == 0x3000 || character == 0xFEFF;
}

std::string_view trimmed(std::string_view text) {
    for (std::string_view rest = text; !rest.empty() && isBlank(takeCharacter(rest));) text = rest;
    while (!text.empty()) {
        std::size_t last = text.size() - 1;
        while (last > 0 && isContinuation(text[last])) --last;
        std::string_view tail = text.substr(last);
        if (!isBlank(takeCharacter(tail))) break;
        text = text.substr(0, last);
    }
    return text;
}

int characterCount(std::string_view text) {
    return static_cast<int>(std::ranges::count_if(text, [](char c) { return !isContinuation(c); }));
}

}  // namespace splitgame
