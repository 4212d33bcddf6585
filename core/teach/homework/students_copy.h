#pragma once

#include "lessons/lesson.h"

namespace splitgame {

/// A lesson without its answers, solutions, explanations and replies to mistakes.
struct StudentsCopy {
    std::string bytes;
    Lesson homework;
    /// A sentence for each thing that the teacher may not have meant.
    std::vector<std::string> warnings;
};

/// From the bytes of a teacher's lesson file. Throws InputError.
StudentsCopy studentsCopyOf(const std::string& teachersFile, bool keepsHints);

/// Throws InputError unless the lesson has answers to mark by.
void checkIsTeachers(const Lesson& lesson);

/// "The target is a score of at least 1/3, with at most 2 splits." Empty if the text says all that
/// is demanded.
std::string targetText(const Goal& goal);

}  // namespace splitgame
