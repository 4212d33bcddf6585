#include "formats/lexer.h"
#include "formats/reader.h"
#include "lessons/fields.h"
#include "lessons/lesson.h"
#include "lessons/two_sliders.h"
#include "protocol/editing.h"
#include "shipped/library.h"
#include "support/size.h"

namespace splitgame {
namespace fields {
namespace {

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

/// A key of version 3 in an older file is named as that.
void checkKeysOf(int version, const Json& object, Words keys, const Words& sinceThree) {
    for (const std::string_view key : sinceThree) {
        if (version < 3 && object.contains(key))
            throw InputError(fmt::format(R"("{}" needs "version": 3)", key));
        keys.push_back(key);
    }
    checkKeys(object, keys);
}

/// The parts of a goal that a student may know.
Goal asTask(const Json& value) {
    Goal goal;
    goal.isExact = field(value, "exact", asFlag).value_or(false);
    goal.choices = field(value, "choices", asLines).value_or(goal.choices);
    goal.value = field(value, "value", asNumber);
    goal.mostSplits = field(value, "max_splits", asCount);
    goal.mostRounds = field(value, "max_rounds", asCount);
    return goal;
}

Goal asWithheldGoal(const Json& value) {
    checkKeys(value, {"ask", "exact", "choices", "value", "max_splits", "max_rounds"});
    Goal goal = asTask(value);
    goal.withheld =
        static_cast<Ask>(1 + checkOneOf(requiredText(value, "ask"),
                                        {askNames.begin() + 1, askNames.end()}, "kind of answer"));
    if (goal.asks() != goal.withheld || (goal.withheld == Ask::Choice && goal.choices.empty()))
        throw InputError(R"(the other keys do not fit what "ask" names)");
    return goal;
}

Goal asGoal(const Json& value, int version) {
    checkKeysOf(version, value,
                {"answer", "exact", "choices", "right", "event", "select", "reach", "splits",
                 "value", "max_splits", "max_rounds"},
                {"written"});
    Goal goal = asTask(value);
    goal.answer = field(value, "answer", asNumber);
    goal.isWritten = field(value, "written", asFlag).value_or(false);
    goal.reach = field(value, "reach", asNumber);
    goal.rightChoice = field(value, "right", asCount).value_or(0) - 1;
    goal.event = optionalText(value, "event");
    goal.selection = field(value, "select", asPosition);
    goal.splits = field(value, "splits", asSplits).value_or(goal.splits);
    if (!goal.choices.empty() &&
        (goal.rightChoice < 0 || goal.rightChoice >= sizeOf(goal.choices))) {
        throw InputError(R"("right" must be the number of one of the choices, counted from 1)");
    }
    if (!goal.event.empty()) {
        checkOneOf(goal.event,
                   {events::conversationEnded, events::accused, events::simulationEnded,
                    events::searchEnded, events::sceneEnded, events::polynomialProved,
                    events::polynomialRefuted},
                   "event");
    }
    if (goal.kinds() != 1) {
        throw InputError(
            "a goal is exactly one of: an answer, choices, a written answer, an event, a "
            "selection, a score to "
            "reach, or splits and a value");
    }
    return goal;
}

Mistake asMistake(const Json& value) {
    checkKeys(value, {"say", "answer", "choice", "split", "speaker"});
    if (value.size() != 2)
        throw InputError(
            R"(a mistake has "say", and one of "answer", "choice", "split" and "speaker")");
    return {requiredText(value, "say"), field(value, "answer", asNumber),
            field(value, "choice", asCount).value_or(0) - 1,
            field(value, "split", [](const Json& text) { return readSplit(asText(text)); }),
            field(value, "speaker", [](const Json& name) {
                return checkOneOf(asText(name), {"Alice", "Bob", "Carol", "Dave"}, "speaker");
            }).value_or(none)};
}

std::vector<Mistake> asMistakes(const Json& value) {
    if (!value.is_array()) throw InputError("expected a list in square brackets");
    std::vector<Mistake> mistakes;
    for (const Json& mistake : value) mistakes.push_back(asMistake(mistake));
    return mistakes;
}

WindowParts asWindowParts(const Json& value) {
    std::array<bool, 7> named{};
    for (const std::string& word : asLines(value)) {
        named.at(checkOneOf(word,
                            {"score", "landmarks", "line", "zoom", "position", "typing", "help"},
                            "part of the window")) = true;
    }
    return {named[0] || named[1], named[1], named[2], named[3], named[4], named[5], named[6]};
}

void checkKeysOfAStep(const Json& step, Lesson::Kind kind, int version) {
    if (kind == Lesson::Lecture) {
        checkKeysOf(version, step,
                    {"heading", "text", "captions", "scene", "protocol", "select", "polynomial"},
                    {"notes"});
        required(step, "scene");
        return;
    }
    Words keys{"text", "hint", "protocol", "select", "panel", "search", "polynomial", "goal"};
    if (version > 1) keys.insert(keys.end(), {"scene", "show"});
    if (kind != Lesson::Homework)
        keys.insert(keys.end(), {"explain", "solution", "solved_polynomial"});
    if (kind != Lesson::Homework && version > 1) keys.emplace_back("mistakes");
    checkKeysOf(version, step, keys, {"points"});
    if (version == 1) required(step, "goal");
    if (version < 3 && step.contains("goal")) {
        required(step, "hint");
        required(step, "explain");
    }
}

std::string asPanel(const Json& step, const Goal& goal, int version) {
    std::string panel = optionalText(step, "panel");
    Words known{"search", "conversation", "bounds", "cycles", "slice", "pad"};
    if (version >= 3) known.emplace_back("board");
    if (!panel.empty()) checkOneOf(panel, known, "panel");
    // Nothing else in a lesson's window could bring these about.
    const bool waitsForAPlay = goal.event == events::accused ||
                               goal.event == events::conversationEnded ||
                               goal.event == events::simulationEnded;
    return panel.empty() && waitsForAPlay && !step.contains("scene") ? "conversation" : panel;
}

bool hasWord(const std::string& text, std::string_view word) {
    const std::string spaced = " " + text + " ";
    for (std::size_t at = 0; (at = spaced.find(word, at + 1)) != std::string::npos;) {
        if (!isLetter(spaced[at - 1]) && !isLetter(spaced[at + word.size()])) return true;
    }
    return false;
}

LessonStep asStep(const Json& value, Lesson::Kind kind, int version) {
    checkKeysOfAStep(value, kind, version);
    LessonStep step{requiredText(value, "text"), optionalText(value, "hint"),
                    optionalText(value, "explain")};
    step.goal = field(value, "goal", [&](const Json& goal) {
                    return kind == Lesson::Homework ? asWithheldGoal(goal) : asGoal(goal, version);
                }).value_or(Goal());
    step.points = field(value, "points", within(0, 1000)).value_or(step.points);
    step.protocol = field(value, "protocol", asProtocol);
    step.select = field(value, "select", asPosition);
    step.panel = asPanel(value, step.goal, version);
    step.search = field(value, "search", asSearch);
    step.polynomial = optionalText(value, "polynomial");
    step.solvedPolynomial = field(value, "solved_polynomial", asText).value_or(step.polynomial);
    step.solution = field(value, "solution", asSplits).value_or(step.goal.splits);
    step.scene = field(value, "scene", asScene);
    if (version > 1)
        step.shows = field(value, "show", asWindowParts).value_or(asWindowParts(Json::array()));
    // The slice has the place of the pad, which a step of version 1 could speak of without asking.
    step.shows.slice = step.panel == "slice" || step.panel == "pad" ||
                       (version == 1 && (hasWord(step.text, "pad") || hasWord(step.hint, "pad")));
    step.shows.board = step.panel == "board";
    step.shows.typing = step.shows.typing || step.shows.slice;
    step.heading = optionalText(value, "heading");
    step.notes = optionalText(value, "notes");
    step.captions = field(value, "captions", asLines).value_or(step.captions);
    step.mistakes = field(value, "mistakes", asMistakes).value_or(step.mistakes);
    return step;
}

bool canBeReached(const Rational& score, const SceneSpec& sliders) {
    if (sliders.kind == SceneSpec::Ladder) return sliders.ladder.reaching(score).has_value();
    if (sliders.kind != SceneSpec::Sliders) return false;
    for (int lean = 50; lean <= SceneSpec::mostLean; ++lean) {
        for (int early = 0; early <= SceneSpec::mostEarly && sliders.level > 1; ++early) {
            if (TwoSliders(fraction(lean, 100), fraction(early, 100)).score() >= score) return true;
        }
    }
    return false;
}

/// A student must never be left at a step that cannot be done.
void checkScene(const LessonStep& step, const Protocol& protocol) {
    const Goal& goal = step.goal;
    const auto is = [&](SceneSpec::Kind kind) { return step.scene && step.scene->kind == kind; };
    if (goal.reach && !(step.scene && canBeReached(*goal.reach, *step.scene)))
        throw InputError(
            R"("reach" needs a ladder or a scene with both sliders, and a score that they can reach)");
    if (step.shows.board && protocol.start.players() != 2)
        throw InputError("the board is for two players");
    if (!step.scene) {
        if (goal.event == events::sceneEnded) throw InputError("there is no scene that could end");
        return;
    }
    const bool isScenesEvent = goal.event == events::sceneEnded ||
                               (goal.event == events::accused && is(SceneSpec::Eve)) ||
                               (goal.event == events::conversationEnded && is(SceneSpec::Alice));
    if (goal.concernsProtocol() || goal.asks() == Ask::Position || !step.panel.empty() ||
        (!goal.event.empty() && !isScenesEvent))
        throw InputError(
            "a scene takes the place of the graph and the panels, which this step needs");
    if (protocol.start.players() != 2 && (is(SceneSpec::Ceiling) || is(SceneSpec::Stances)))
        throw InputError("this kind of scene is for two players");
}

void checkMistakes(const LessonStep& step) {
    for (const Mistake& mistake : step.mistakes) {
        if ((mistake.answer && mistake.answer == step.goal.answer) ||
            (mistake.choice != none && mistake.choice == step.goal.rightChoice))
            throw InputError(R"(one of the "mistakes" is the right answer)");
    }
}

}  // namespace
}  // namespace fields

Lesson readLesson(std::string bytes) {
    using namespace fields;
    const Json document = readLessonDocument(std::move(bytes));
    checkKeys(document, {"format", "version", "kind", "title", "summary", "steps"});
    const int version = document["version"];
    // Each version has brought one more kind.
    const Words kinds{"lesson", "puzzle", "lecture", "homework"};
    const int kind = checkOneOf(requiredText(document, "kind"),
                                {kinds.begin(), kinds.begin() + version + 1}, "kind");
    Lesson lesson{requiredText(document, "title"), optionalText(document, "summary"),
                  static_cast<Lesson::Kind>(kind)};
    Protocol protocol;
    for (const Json& value : requiredList(document, "steps")) {
        try {
            LessonStep step = asStep(value, lesson.kind, version);
            protocol = withSplits(step.protocol.value_or(protocol), step.solution);
            checkScene(step, protocol);
            checkMistakes(step);
            if (step.goal.concernsProtocol() && lesson.kind != Lesson::Homework) {
                const Analysis solved(protocol);
                if (const std::string shortfall = step.goal.shortfall(solved); !shortfall.empty())
                    throw InputError(fmt::format(
                        "the solution does not meet the goal{}. {}",
                        step.solution.empty() ? R"(, since the step has no "solution")" : "",
                        shortfall));
                step.goal.valueOfSplits = solved.successProbability().value;
            }
            lesson.steps.push_back(std::move(step));
        } catch (const InputError& error) {
            throw InputError(fmt::format("step {}: {}", lesson.steps.size() + 1, error.what()));
        }
    }
    if (lesson.steps.empty()) throw InputError("a lesson needs at least one step");
    return lesson;
}

}  // namespace splitgame
