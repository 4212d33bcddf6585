#include "formats/encoding.h"

#include <iconv.h>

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

std::optional<std::string> convertToUtf8(std::string& bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string text;
    std::array<char, 1 << 14> buffer{};
    char* input = bytes.data();
    std::size_t inputLeft = bytes.size();
    while (inputLeft > 0) {
        char* output = buffer.data();
        std::size_t room = buffer.size();
        iconv(converter, &input, &inputLeft, &output, &room);
        if (output == buffer.data()) break;
        text.append(buffer.data(), output);
    }
    iconv_close(converter);
    if (inputLeft > 0 || !isUtf8(text)) return std::nullopt;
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
        std::optional<std::string> text = convertToUtf8(bytes, encoding);
        if (!text)
            throw InputError(std::string("this is damaged or cut-off ") + encoding + " text");
        bytes = std::move(*text);
    }
    if (bytes.starts_with(byteOrderMark)) bytes.erase(0, byteOrderMark.size());
    if (!isUtf8(bytes)) {
        std::optional<std::string> text = convertToUtf8(bytes, "WINDOWS-1252");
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
