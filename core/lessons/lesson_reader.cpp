#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/json_input.h"
#include "formats/reader.h"
#include "lessons/lesson.h"
#include "protocol/editing.h"
#include "shipped/library.h"
#include "support/size.h"

namespace splitgame {
namespace {

using Words = std::initializer_list<std::string_view>;

void checkOneOf(const std::string& word, Words allowed, const char* what) {
    if (std::ranges::find(allowed, word) == allowed.end()) {
        throw InputError(fmt::format(R"("{}" is not a known {}; the choices are {})", word, what,
                                     fmt::join(allowed, ", ")));
    }
}

/// A mistyped key would otherwise be ignored in silence.
void checkKeys(const Json& object, Words allowed) {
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

std::string asText(const Json& value) {
    if (!value.is_string()) throw InputError("expected text in quotation marks");
    return value;
}

std::vector<std::string> asLines(const Json& value) {
    if (!value.is_array()) throw InputError("expected a list in square brackets");
    std::vector<std::string> lines;
    for (const Json& line : value) lines.push_back(asText(line));
    return lines;
}

int asCount(const Json& value) {
    if (!value.is_number_unsigned() || value > 1'000'000)
        throw InputError("expected a whole number from 0 to 1000000");
    return value;
}

bool asFlag(const Json& value) {
    if (!value.is_boolean()) throw InputError("expected true or false");
    return value;
}

Rational asNumber(const Json& value) {
    return readNumber(asText(value));
}

Position asPosition(const Json& value) {
    return readPosition(asText(value));
}

std::vector<Split> asSplits(const Json& value) {
    std::vector<Split> splits;
    for (const std::string& line : asLines(value)) {
        try {
            splits.push_back(readSplit(line));
        } catch (const ReadError& error) {
            throw ReadError(sizeOf(splits) + 1, error.column(), error.cause());
        }
    }
    return splits;
}

Protocol asProtocol(const Json& value) {
    if (value.is_string()) return libraryEntry(value).load()->protocol();
    return readProtocol(fmt::format("{}", fmt::join(asLines(value), "\n")));
}

SearchOptions asSearch(const Json& value) {
    checkKeys(value, {"engine", "size", "iterations", "scaling"});
    const std::string engine = requiredText(value, "engine");
    checkOneOf(engine, {"lattice", "rays"}, "engine");
    return {.engine = engine == "rays" ? EngineKind::Rays : EngineKind::Lattice,
            .size = field(value, "size", asCount),
            .iterations = field(value, "iterations", asCount),
            .scalingStep = field(value, "scaling", asFlag).value_or(true)};
}

Goal asGoal(const Json& value) {
    checkKeys(value, {"answer", "choices", "right", "event", "select", "splits", "value",
                      "max_splits", "max_rounds"});
    Goal goal;
    goal.answer = field(value, "answer", asNumber);
    goal.choices = field(value, "choices", asLines).value_or(goal.choices);
    goal.rightChoice = field(value, "right", asCount).value_or(0) - 1;
    goal.event = optionalText(value, "event");
    goal.selection = field(value, "select", asPosition);
    goal.splits = field(value, "splits", asSplits).value_or(goal.splits);
    goal.value = field(value, "value", asNumber);
    goal.mostSplits = field(value, "max_splits", asCount);
    goal.mostRounds = field(value, "max_rounds", asCount);
    if (!goal.choices.empty() &&
        (goal.rightChoice < 0 || goal.rightChoice >= sizeOf(goal.choices))) {
        throw InputError(R"("right" must be the number of one of the choices, counted from 1)");
    }
    if (!goal.event.empty()) {
        checkOneOf(goal.event,
                   {events::conversationEnded, events::accused, events::simulationEnded,
                    events::searchEnded, events::polynomialProved, events::polynomialRefuted},
                   "event");
    }
    const std::array kinds{goal.answer.has_value(), !goal.choices.empty(), !goal.event.empty(),
                           goal.selection.has_value(), goal.concernsProtocol()};
    if (std::ranges::count(kinds, true) != 1) {
        throw InputError(
            "a goal is exactly one of: an answer, choices, an event, a selection, or splits and a "
            "value");
    }
    return goal;
}

LessonStep asStep(const Json& value) {
    checkKeys(value, {"text", "hint", "explain", "protocol", "select", "panel", "search",
                      "polynomial", "goal", "solution", "solved_polynomial"});
    LessonStep step{requiredText(value, "text"), requiredText(value, "hint"),
                    requiredText(value, "explain")};
    step.protocol = field(value, "protocol", asProtocol);
    step.select = field(value, "select", asPosition);
    step.panel = optionalText(value, "panel");
    if (!step.panel.empty())
        checkOneOf(step.panel, {"search", "conversation", "bounds", "cycles", "pad"}, "panel");
    step.search = field(value, "search", asSearch);
    step.polynomial = optionalText(value, "polynomial");
    step.solvedPolynomial = field(value, "solved_polynomial", asText).value_or(step.polynomial);
    required(value, "goal");
    step.goal = field(value, "goal", asGoal).value_or(Goal());
    step.solution = field(value, "solution", asSplits).value_or(step.goal.splits);
    return step;
}

}  // namespace

Lesson readLesson(std::string bytes) {
    const Json document = readJsonDocument(std::move(bytes), "splitgame-lesson", "lesson");
    checkKeys(document, {"format", "version", "kind", "title", "summary", "steps"});
    const std::string kind = requiredText(document, "kind");
    checkOneOf(kind, {"lesson", "puzzle"}, "kind");
    Lesson lesson{requiredText(document, "title"), optionalText(document, "summary"),
                  kind == "puzzle"};
    Protocol board;
    for (const Json& value : requiredList(document, "steps")) {
        try {
            LessonStep step = asStep(value);
            board = withSplits(step.protocol.value_or(board), step.solution);
            const std::string shortfall =
                step.goal.concernsProtocol() ? step.goal.shortfall(Analysis(board)) : "";
            if (!shortfall.empty())
                throw InputError("the solution does not meet the goal. " + shortfall);
            lesson.steps.push_back(std::move(step));
        } catch (const InputError& error) {
            throw InputError(fmt::format("step {}: {}", lesson.steps.size() + 1, error.what()));
        }
    }
    if (lesson.steps.empty()) throw InputError("a lesson needs at least one step");
    return lesson;
}

}  // namespace splitgame
