#pragma once

#include "lessons/lesson.h"

namespace splitgame {

/// A lecture on any protocol: split by split, and then its board.
Lesson lectureOf(const Protocol& protocol, const std::string& title);

}  // namespace splitgame
