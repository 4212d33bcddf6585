#include "formats/shown_text.h"

#include "formats/encoding.h"
#include "support/size.h"

namespace splitgame {

std::vector<std::string> wrapped(std::string_view text, int width, int mostLines) {
    std::vector<std::string> lines;
    while (!text.empty() && sizeOf(lines) < mostLines) {
        std::string line;
        // Where the line and the text stood after the last space.
        std::size_t lineAtSpace = 0;
        std::string_view textAtSpace;
        for (int count = 0; count < width && !text.empty(); ++count) {
            const std::string_view before = text;
            const char32_t character = takeCharacter(text);
            const std::string_view bytes = before.substr(0, before.size() - text.size());
            if (character <= ' ' || (character >= 0x7F && character < 0xA0)) {
                lineAtSpace = line.size();
                textAtSpace = text;
                line += ' ';
            } else {
                line += isUtf8(bytes) && (character & 0xFFFE) != 0xFFFE ? bytes : "\uFFFD";
            }
        }
        if (!text.empty() && lineAtSpace > 0) {
            line.resize(lineAtSpace);
            text = textAtSpace;
        }
        lines.push_back(std::move(line));
    }
    if (!text.empty() && !lines.empty()) lines.back() += "...";
    return lines;
}

}  // namespace splitgame
