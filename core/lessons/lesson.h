#pragma once

#include <optional>
#include <string>
#include <vector>

#include "protocol/analysis.h"
#include "search/options.h"

namespace splitgame {

/// What a step waits for. All the conditions that it has must hold.
struct Goal {
    /// A question: a number to type, or the right one of some choices.
    std::optional<Rational> answer;
    std::vector<std::string> choices;
    int rightChoice = 0;

    /// Something done in the window; docs/teaching.md lists the events.
    std::string event;
    std::optional<Position> selection;

    /// Conditions on the open protocol.
    std::vector<Split> splits;
    std::optional<Rational> value;
    std::optional<int> mostSplits;
    std::optional<int> mostRounds;

    bool isQuestion() const { return answer || !choices.empty(); }
    bool concernsProtocol() const { return !splits.empty() || value; }
    /// What the protocol still lacks, for people; empty if it meets the conditions.
    std::string shortfall(const Analysis& analysis) const;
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

    Goal goal;
    /// The splits that meet the goal, which skipping the step plays.
    std::vector<Split> solution;
    /// The polynomial that skipping the step checks.
    std::string solvedPolynomial;
};

/// A lesson, or a puzzle, which is a lesson of one step.
struct Lesson {
    std::string title;
    std::string summary;
    bool isPuzzle = false;
    std::vector<LessonStep> steps;
};

/// The events that a goal can wait for.
namespace events {
inline constexpr const char* conversationEnded = "conversation-ended";
inline constexpr const char* accused = "accused";
inline constexpr const char* simulationEnded = "simulation-ended";
inline constexpr const char* searchEnded = "search-ended";
inline constexpr const char* polynomialProved = "polynomial-proved";
inline constexpr const char* polynomialRefuted = "polynomial-refuted";
}  // namespace events

/// Reads a lesson file, and checks that each solution meets its goal. Throws InputError.
Lesson readLesson(std::string bytes);

}  // namespace splitgame
