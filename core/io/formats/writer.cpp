#include "formats/writer.h"

#include <algorithm>

#include "formats/encoding.h"
#include "formats/reader.h"

namespace splitgame {

std::string onOneLine(std::string text) {
    std::ranges::replace_if(
        text, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }, ' ');
    return text;
}

std::string writeProtocol(const Protocol& protocol, std::vector<int>* splitLines) {
    std::string text;
    int lines = 0;
    const auto addLine = [&](const std::string& line) {
        text.append(line).push_back('\n');
        ++lines;
    };
    const auto addNote = [&](std::string_view note) {
        while (!note.empty()) {
            std::string line(takeLine(note));
            std::erase(line, '\0');
            addLine(line.empty() ? "#" : "# " + line);
        }
    };
    addLine("splitgame " + std::to_string(formatVersion));
    // Trimmed as the reader would, so that saving again changes nothing.
    const std::string title(trimmed(onOneLine(protocol.title)));
    if (!title.empty()) addLine("title " + title);
    addNote(protocol.note);
    addLine("start " + protocol.start.text());
    if (!protocol.splits.empty()) addLine("");
    for (const Split& split : protocol.splits) {
        addNote(split.note());
        addLine(split.text());
        if (splitLines != nullptr) splitLines->push_back(lines);
    }
    return text;
}

}  // namespace splitgame
