#pragma once

#include <QString>

#include "dice/deck.h"
#include "lessons/lesson.h"

// What a teacher prints, as the bytes of a PDF. These throw Cancelled or std::bad_alloc.
namespace splitgame::app {

/// The rules, the slips, the role cards, Eve's sheet and a tally.
std::string roleCardsPdf(const Deck& deck, const QString& title, const Progress& progress = {});

/// The tasks of a students' copy, with room for the answers.
std::string homeworkPdf(const Lesson& homework, const Progress& progress = {});

}  // namespace splitgame::app
