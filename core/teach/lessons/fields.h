#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/json_input.h"
#include "lessons/lesson.h"
#include "support/errors.h"

// The values of a lesson file. All of it throws InputError.
namespace splitgame::fields {

using Words = std::vector<std::string_view>;

/// Returns its place among them.
inline int checkOneOf(const std::string& word, const Words& allowed, const char* what) {
    const auto found = std::ranges::find(allowed, word);
    if (found == allowed.end()) {
        throw InputError(fmt::format(R"("{}" is not a known {}; the choices are {})", word, what,
                                     fmt::join(allowed, ", ")));
    }
    return static_cast<int>(found - allowed.begin());
}

/// A mistyped key would otherwise be ignored in silence.
inline void checkKeys(const Json& object, const Words& allowed) {
    if (!object.is_object()) throw InputError("expected an object in curly brackets");
    for (const auto& item : object.items()) checkOneOf(item.key(), allowed, "key");
}

/// Reads the value under `key`, if there is one. A fault in it names the key.
template <class Read>
auto field(const Json& object, const char* key, Read read)
    -> std::optional<decltype(read(object))> {
    if (!object.contains(key)) return std::nullopt;
    try {
        return read(object[key]);
    } catch (const InputError& error) {
        throw InputError(fmt::format(R"(in "{}": {})", key, error.what()));
    }
}

inline std::string asText(const Json& value) {
    if (!value.is_string()) throw InputError("expected text in quotation marks");
    return value;
}

inline std::vector<std::string> asLines(const Json& value) {
    if (!value.is_array()) throw InputError("expected a list in square brackets");
    std::vector<std::string> lines;
    for (const Json& line : value) lines.push_back(asText(line));
    return lines;
}

inline auto within(int least, int most) {
    return [least, most](const Json& value) {
        if (!value.is_number_unsigned() || value < least || value > most)
            throw InputError(fmt::format("expected a whole number from {} to {}", least, most));
        return value.get<int>();
    };
}

inline int asCount(const Json& value) {
    return within(0, 1'000'000)(value);
}

inline bool asFlag(const Json& value) {
    if (!value.is_boolean()) throw InputError("expected true or false");
    return value;
}

inline Json readLessonDocument(std::string bytes) {
    return readJsonDocument(std::move(bytes), "splitgame-lesson", "lesson", Lesson::newestVersion);
}

SceneSpec asScene(const Json& value);

}  // namespace splitgame::fields
