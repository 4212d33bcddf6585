#pragma once

#include <QList>
#include <QString>

#include "lessons/lesson.h"

namespace splitgame::app {

/// A lesson, a puzzle or a lecture, and how far the user has got with it.
struct CourseItem {
    /// The file's name for one that ships with the product, and otherwise a digest of its content.
    /// Without one, no progress is kept.
    QString id;
    Lesson lesson;
    /// Of a user's own.
    QString path;

    /// Throws InputError.
    static CourseItem load(const QString& path);
    bool isUsersOwn() const;

    int savedStep() const;
    void saveStep(int step) const;

    enum Mark : std::uint8_t { Unfinished, Helped, Solved };
    Mark mark() const;
    /// A step that was skipped, or finished by the engine, counts as helped until it is solved.
    void saveResult(int step, bool wasHelped) const;
    /// After its last step. A mark once earned is never lowered.
    void saveFinished() const;
};

/// The lessons, the puzzles and the lecture that ship with the product. Throws InputError.
const QList<CourseItem>& course();

/// The lesson files that the user has opened, the latest first.
QStringList ownLessonFiles();
void rememberLessonFile(const QString& path);
void forgetLessonFile(const QString& path);

}  // namespace splitgame::app
