#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "lessons/scene.h"
#include "lessons/window_parts.h"
#include "protocol/analysis.h"
#include "search/options.h"

namespace splitgame {

/// What a student hands in for a step. A goal that is met by watching or trying asks nothing.
enum class Ask : std::uint8_t { Nothing, Number, Choice, Position, Protocol, Words };
/// As files name them.
inline constexpr std::array askNames{"nothing",  "number",   "choice",
                                     "position", "protocol", "words"};

/// What a step waits for. All the conditions that it has must hold.
struct Goal {
    /// A question: a number to type, or the right one of some choices.
    std::optional<Rational> answer;
    /// Whether a rounded decimal will not do.
    bool isExact = false;
    std::vector<std::string> choices;
    int rightChoice = 0;

    /// An answer in the student's own words, which only a person can mark.
    bool isWritten = false;
    /// In a students' copy: what is asked, since the right answer is not there to show it.
    Ask withheld = Ask::Nothing;

    /// Something done in the window; docs/lesson-format.md lists the events.
    std::string event;
    std::optional<Position> selection;
    /// The score to reach with a scene's sliders.
    std::optional<Rational> reach;

    /// Conditions on the open protocol.
    std::vector<Split> splits;
    std::optional<Rational> value;
    std::optional<int> mostSplits;
    std::optional<int> mostRounds;

    /// What `splits` earn. Whatever earns more will do as well.
    std::optional<Rational> valueOfSplits;

    Ask asks() const;
    bool concernsProtocol() const { return asks() == Ask::Protocol; }
    /// How many of the kinds of goal it is. A step that only tells has none.
    int kinds() const;
    std::string valueText() const;
    /// What the protocol still lacks, for people; empty if it meets the conditions.
    std::string shortfall(const Analysis& analysis) const;
};

/// A likely wrong answer of one kind, and what is said to it.
struct Mistake {
    std::string reply;
    std::optional<Rational> answer;
    int choice = none;
    std::optional<Split> split;
    int speaker = none;
};

struct LessonStep {
    std::string text;
    std::string hint;
    std::string explanation;

    /// How the window is set up. Without a protocol, the last step's stays.
    std::optional<Protocol> protocol;
    std::optional<Position> select;
    std::string panel;
    std::optional<SearchOptions> search;
    std::string polynomial;
    std::optional<SceneSpec> scene;
    WindowParts shows;

    /// In a lecture: above the scene, and below it for each beat after the first.
    std::string heading;
    std::vector<std::string> captions;
    /// For the speaker's eyes only.
    std::string notes;

    Goal goal;
    /// What a right answer counts in homework.
    int points = 1;
    std::vector<Mistake> mistakes;
    /// The splits that meet the goal, which skipping the step plays.
    std::vector<Split> solution;
    /// The polynomial that skipping the step checks.
    std::string solvedPolynomial;
};

/// A puzzle is a lesson of one step, and a lecture one that is shown to a room and asks nothing.
/// Homework is the students' copy of a lesson, which has no answers in it.
struct Lesson {
    enum Kind : std::uint8_t { Course, Puzzle, Lecture, Homework };
    static constexpr int newestVersion = 3;

    /// A step's own protocol, or else the one before with that step's solution.
    Protocol protocolAtStart(int step) const;

    std::string title;
    std::string summary;
    Kind kind = Course;
    std::vector<LessonStep> steps;
};

/// The events that a goal can wait for.
namespace events {
inline constexpr const char* conversationEnded = "conversation-ended";
inline constexpr const char* accused = "accused";
inline constexpr const char* simulationEnded = "simulation-ended";
inline constexpr const char* searchEnded = "search-ended";
inline constexpr const char* sceneEnded = "scene-ended";
inline constexpr const char* polynomialProved = "polynomial-proved";
inline constexpr const char* polynomialRefuted = "polynomial-refuted";
/// No goal: the engine has made a move for the user.
inline constexpr const char* helped = "helped";
}  // namespace events

/// Reads a lesson file, and checks that each solution meets its goal. Throws InputError.
Lesson readLesson(std::string bytes);

}  // namespace splitgame
