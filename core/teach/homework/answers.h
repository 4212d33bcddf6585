#pragma once

#include <map>

#include "lessons/lesson.h"

namespace splitgame {

struct Answer {
    bool operator==(const Answer&) const = default;

    Ask kind = Ask::Nothing;
    /// As it was typed; a choice's number, from 1; a position; or the text of a protocol file.
    std::string text;
};

/// One student's work on one homework. It holds no marks.
struct Answers {
    /// Nothing larger is read for marking.
    static constexpr std::size_t mostBytes = 4 << 20;

    /// Empty work, with an id of its own.
    static Answers begin(const Lesson& homework);
    /// Empty if there is none.
    std::string textAt(int step) const;

    std::string title;
    /// The homework's `fingerprintOf`.
    std::string tasks;
    /// Stays when the name is changed, and so shows a file that was passed on.
    std::string id;
    std::string name;
    /// When it was handed in, by the student's clock: a time in UTC, as ISO 8601 writes it.
    std::string handedIn;
    /// By step, from 0.
    std::map<int, Answer> given;
    /// Of a file that was read: it is not what Splitgame would have written.
    bool wasEdited = false;
};

/// A digest of what a lesson asks. It is the same for a teacher's file and its students' copy, and
/// stays when an answer, a hint or the points are corrected.
std::string fingerprintOf(const Lesson& lesson);
/// Whether the title and the kinds of answer fit. A teacher may have mended the wording since the
/// copy was made, and the fingerprints then differ.
bool mayAnswer(const Answers& answers, const Lesson& lesson);

/// A step with no protocol of its own goes on from the one before, which may have solved it
/// already. Null if there is no answer.
const Answer* answerTo(const Lesson& lesson, int step, const Answers& answers);

std::string writeAnswers(const Answers& answers);
/// Throws InputError. What the answers say is not looked at.
Answers readAnswers(std::string bytes);

}  // namespace splitgame
