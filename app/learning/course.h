#pragma once

#include <QList>
#include <QString>

#include "lessons/lesson.h"

namespace splitgame::app {

/// A lesson or a puzzle, and how far the user has got with it.
struct CourseItem {
    /// The file's name for one that ships with the product, and otherwise its whole path.
    QString id;
    Lesson lesson;

    /// Throws InputError.
    static CourseItem load(const QString& path);

    int savedStep() const;
    bool isDone() const;
    void saveProgress(int step, bool done) const;
};

/// The lessons and then the puzzles that ship with the product. Throws InputError.
const QList<CourseItem>& course();

}  // namespace splitgame::app
