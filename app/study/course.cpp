#include "study/course.h"

#include <QSettings>

#include "base/paths.h"
#include "base/text.h"
#include "study/file_store.h"
#include "study/stored_progress.h"
#include "support/files.h"
#include "support/resources.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

constexpr const char* digestPrefix = "sha256-";

constexpr const char* ownLessonsKey = "lessonFiles";

}  // namespace

CourseItem CourseItem::load(const QString& path) {
    const std::string bytes = readFile(pathBytes(path));
    CourseItem item{digestPrefix + QString::fromLatin1(digestOf(bytes)), readLesson(bytes),
                    absolutePath(path)};
    adoptProgress(item.path, item.id);
    return item;
}

bool CourseItem::isUsersOwn() const {
    return id.startsWith(digestPrefix);
}

int CourseItem::savedStep() const {
    const int step = QSettings().value(progressKey(id, "step")).toInt();
    return step >= 0 && step < sizeOf(lesson.steps) ? step : 0;
}

void CourseItem::saveStep(int step) const {
    if (!id.isEmpty()) QSettings().setValue(progressKey(id, "step"), step);
}

CourseItem::Mark CourseItem::mark() const {
    if (QSettings().value(progressKey(id, "done")).toBool()) return Solved;
    return QSettings().value(progressKey(id, "seen")).toBool() ? Helped : Unfinished;
}

void CourseItem::saveResult(int step, bool wasHelped) const {
    if (id.isEmpty()) return;
    QSettings settings;
    QStringList helped =
        settings.value(progressKey(id, "helped")).toString().split(' ', Qt::SkipEmptyParts);
    helped.removeAll(QString::number(step));
    if (wasHelped) helped += QString::number(step);
    settings.setValue(progressKey(id, "helped"), helped.join(' '));
}

void CourseItem::saveFinished() const {
    if (id.isEmpty()) return;
    QSettings settings;
    const bool wasHelped = !settings.value(progressKey(id, "helped")).toString().isEmpty();
    settings.setValue(progressKey(id, wasHelped ? "seen" : "done"), true);
    // The next time through begins with a clean sheet.
    settings.remove(progressKey(id, "helped"));
}

const QList<CourseItem>& course() {
    static const QList<CourseItem> items = [] {
        QList<CourseItem> found;
        // Progress is stored under a file's name, so the order cannot be in the names.
        for (const QString& id :
             qs(readFile(resourcePath("lessons/order.txt"))).simplified().split(' ')) {
            const std::string path = resourcePath("lessons/") + id.toStdString() + ".lesson";
            found.push_back({id, readLesson(readFile(path))});
        }
        return found;
    }();
    return items;
}

QStringList ownLessonFiles() {
    return storedPaths(ownLessonsKey);
}

void rememberLessonFile(const QString& path) {
    constexpr int most = 40;
    forgetLessonFile(path);
    storePaths(ownLessonsKey, (QStringList(path) + ownLessonFiles()).mid(0, most));
}

void forgetLessonFile(const QString& path) {
    QStringList paths = ownLessonFiles();
    paths.removeAll(path);
    storePaths(ownLessonsKey, paths);
}

}  // namespace splitgame::app
