#pragma once

#include "lessons/lesson.h"

namespace splitgame {

/// A lecture on any protocol: split by split, the laps of its main cycle, its board, and then plays
/// with the room as Eve.
Lesson lectureOf(const Analysis& analysis, const std::string& title);

/// One slide, for a play as Alice or as Eve that is under way already.
Lesson playOf(SceneSpec::Kind role, const std::string& title);

}  // namespace splitgame
