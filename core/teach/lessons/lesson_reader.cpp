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

Goal asGoal(const Json& value) {
    checkKeys(value, {"answer", "exact", "choices", "right", "event", "select", "reach", "splits",
                      "value", "max_splits", "max_rounds"});
    Goal goal;
    goal.answer = field(value, "answer", asNumber);
    goal.isExact = field(value, "exact", asFlag).value_or(false);
    goal.reach = field(value, "reach", asNumber);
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
                    events::searchEnded, events::sceneEnded, events::polynomialProved,
                    events::polynomialRefuted},
                   "event");
    }
    if (goal.kinds() != 1) {
        throw InputError(
            "a goal is exactly one of: an answer, choices, an event, a selection, a score to "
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

Words keysOfAStep(Lesson::Kind kind, bool isVersionOne) {
    if (kind == Lesson::Lecture)
        return {"heading", "text", "captions", "scene", "protocol", "select", "polynomial"};
    Words keys{"text",   "hint",       "explain", "protocol", "select",           "panel",
               "search", "polynomial", "goal",    "solution", "solved_polynomial"};
    if (!isVersionOne) keys.insert(keys.end(), {"scene", "show", "mistakes"});
    return keys;
}

LessonStep asStep(const Json& value, Lesson::Kind kind, bool isVersionOne) {
    checkKeys(value, keysOfAStep(kind, isVersionOne));
    if (kind == Lesson::Lecture) required(value, "scene");
    if (isVersionOne) required(value, "goal");
    LessonStep step{requiredText(value, "text")};
    step.goal = field(value, "goal", asGoal).value_or(Goal());
    if (value.contains("goal")) {
        step.hint = requiredText(value, "hint");
        step.explanation = requiredText(value, "explain");
    }
    step.protocol = field(value, "protocol", asProtocol);
    step.select = field(value, "select", asPosition);
    step.panel = optionalText(value, "panel");
    if (!step.panel.empty())
        checkOneOf(step.panel, {"search", "conversation", "bounds", "cycles", "slice", "pad"},
                   "panel");
    step.search = field(value, "search", asSearch);
    step.polynomial = optionalText(value, "polynomial");
    step.solvedPolynomial = field(value, "solved_polynomial", asText).value_or(step.polynomial);
    step.solution = field(value, "solution", asSplits).value_or(step.goal.splits);
    step.scene = field(value, "scene", asScene);
    if (!isVersionOne)
        step.shows = field(value, "show", asWindowParts).value_or(asWindowParts(Json::array()));
    // The slice has the place of the pad, which a step of version 1 could speak of without asking.
    step.shows.slice = step.panel == "slice" || step.panel == "pad" ||
                       (isVersionOne && (step.text + step.hint).find(" pad") != std::string::npos);
    step.shows.typing = step.shows.typing || step.shows.slice;
    step.heading = optionalText(value, "heading");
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
void checkScene(const LessonStep& step, const Protocol& board) {
    const Goal& goal = step.goal;
    const auto is = [&](SceneSpec::Kind kind) { return step.scene && step.scene->kind == kind; };
    if (goal.reach && !(step.scene && canBeReached(*goal.reach, *step.scene)))
        throw InputError(
            R"("reach" needs a ladder or a scene with both sliders, and a score that they can reach)");
    if (!step.scene) {
        if (goal.event == events::sceneEnded) throw InputError("there is no scene that could end");
        return;
    }
    const bool isScenesEvent = goal.event == events::sceneEnded ||
                               (goal.event == events::accused && is(SceneSpec::Eve)) ||
                               (goal.event == events::conversationEnded && is(SceneSpec::Alice));
    if (goal.concernsProtocol() || goal.selection || !step.panel.empty() ||
        (!goal.event.empty() && !isScenesEvent))
        throw InputError(
            "a scene takes the place of the graph and the panels, which this step needs");
    if (board.start.players() != 2 && (is(SceneSpec::Alice) || is(SceneSpec::Eve) ||
                                       is(SceneSpec::Ceiling) || is(SceneSpec::Stances)))
        throw InputError("this kind of scene is for two players");
}

void checkMistakes(const LessonStep& step) {
    for (const Mistake& mistake : step.mistakes) {
        if ((mistake.answer && mistake.answer == step.goal.answer) ||
            mistake.choice == std::max(0, step.goal.rightChoice))
            throw InputError(R"(one of the "mistakes" is the right answer)");
    }
}

}  // namespace
}  // namespace fields

Lesson readLesson(std::string bytes) {
    using namespace fields;
    const Json document = readJsonDocument(std::move(bytes), "splitgame-lesson", "lesson", 2);
    checkKeys(document, {"format", "version", "kind", "title", "summary", "steps"});
    const bool isVersionOne = document["version"] == 1;
    const int kind = checkOneOf(
        requiredText(document, "kind"),
        isVersionOne ? Words{"lesson", "puzzle"} : Words{"lesson", "puzzle", "lecture"}, "kind");
    Lesson lesson{requiredText(document, "title"), optionalText(document, "summary"),
                  static_cast<Lesson::Kind>(kind)};
    Protocol board;
    for (const Json& value : requiredList(document, "steps")) {
        try {
            LessonStep step = asStep(value, lesson.kind, isVersionOne);
            board = withSplits(step.protocol.value_or(board), step.solution);
            checkScene(step, board);
            checkMistakes(step);
            if (step.goal.concernsProtocol()) {
                const Analysis solved(board);
                if (const std::string shortfall = step.goal.shortfall(solved); !shortfall.empty())
                    throw InputError("the solution does not meet the goal. " + shortfall);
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
