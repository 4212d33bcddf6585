#pragma once

#include "lessons/lesson.h"

// Lessons that are made from any protocol.
namespace splitgame {

/// Guess each of its heaviest messages. Throws InputError if nobody speaks in it.
Lesson drillOf(const Analysis& analysis);

/// Split by split, and then its board.
Lesson lectureOf(const Protocol& protocol, const std::string& title);

}  // namespace splitgame
