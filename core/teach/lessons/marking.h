#pragma once

#include "lessons/lesson.h"

// What a lesson says to an attempt.
namespace splitgame {

/// Empty if the text is a number, right or wrong.
std::string faultInNumber(std::string_view typed);

/// Empty if the typed number is right. A decimal or a percentage may be rounded or cut off, with
/// two significant digits or more, unless the step asks for the exact number or the digits
/// fit one of its mistakes as well.
std::string faultInAnswer(const LessonStep& step, std::string_view typed);

std::string faultInChoice(const LessonStep& step, int choice);

/// Empty if the protocol meets the goal. `given` is the one that the step began with.
std::string faultInProtocol(const LessonStep& step, const Analysis& analysis,
                            const Protocol& given);

}  // namespace splitgame
