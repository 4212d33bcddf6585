#include "study/course.h"

#include <QCryptographicHash>
#include <QSettings>
#include <QUrl>

#include "base/paths.h"
#include "base/text.h"
#include "support/files.h"
#include "support/resources.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

QString progressKey(const QString& id, const char* what) {
    return "learn/" + QUrl::toPercentEncoding(id) + "/" + what;
}

constexpr const char* digestPrefix = "sha256-";

/// Releases up to 1.1 kept the progress with a user's file under its path. It goes to the first
/// content that is opened from there.
void adoptProgress(const QString& path, const QString& id) {
    QSettings settings;
    for (const char* what : {"step", "helped", "seen", "done"}) {
        const QString old = progressKey(path, what);
        if (!settings.contains(old)) continue;
        if (!settings.contains(progressKey(id, what)))
            settings.setValue(progressKey(id, what), settings.value(old));
        settings.remove(old);
    }
}

/// For each step of a lesson as it was, the step that has taken its place.
struct MovedLesson {
    const char* from;
    const char* to;
    std::vector<int> steps;
};

void moveSteps(QSettings& settings, const MovedLesson& moved) {
    const auto movedStep = [&](int step) {
        return moved.steps[std::clamp(step, 0, sizeOf(moved.steps) - 1)];
    };
    const auto take = [&](const char* what) {
        const QVariant value = settings.value(progressKey(moved.from, what));
        settings.remove(progressKey(moved.from, what));
        return value;
    };
    if (const int step = take("step").toInt(); step > 0)
        settings.setValue(progressKey(moved.to, "step"), movedStep(step));
    QStringList helped;
    for (const QString& step : take("helped").toString().split(' ', Qt::SkipEmptyParts))
        helped += QString::number(movedStep(step.toInt()));
    if (!helped.isEmpty()) settings.setValue(progressKey(moved.to, "helped"), helped.join(' '));
}

constexpr const char* ownLessonsKey = "lessonFiles";

}  // namespace

CourseItem CourseItem::load(const QString& path) {
    const std::string bytes = readFile(pathBytes(path));
    const QByteArray digest =
        QCryptographicHash::hash(QByteArrayView(bytes), QCryptographicHash::Sha256);
    CourseItem item{digestPrefix + QString::fromLatin1(digest.toHex()), readLesson(bytes),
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

void carryOverProgress() {
    QSettings settings;
    if (settings.value("courseEdition").toInt() >= 2) return;
    settings.setValue("courseEdition", 2);
    const MovedLesson three{"lesson-9-three-players", "lesson-13-more-players", {0, 1, 2}},
        crowd{"lesson-10-crowd", three.to, {2, 4, 5, 6, 6}};
    const auto has = [&](const MovedLesson& old, const char* mark) {
        return settings.value(progressKey(old.from, mark)).toBool();
    };
    const auto wasFinished = [&](const MovedLesson& old) {
        return has(old, "done") || has(old, "seen");
    };
    // The lesson on the crowd came second, so whoever finished it has reached the end.
    if (wasFinished(crowd)) {
        settings.setValue(
            progressKey(crowd.to, has(crowd, "done") && (has(three, "done") || !has(three, "seen"))
                                      ? "done"
                                      : "seen"),
            true);
    } else if (wasFinished(three)) {
        settings.setValue(progressKey(crowd.to, "step"), crowd.steps[0]);
    }
    for (const MovedLesson& moved : {three,
                                     crowd,
                                     {"lesson-3-two-bit", "lesson-3-two-bit", {0, 1, 4, 5}},
                                     {"lesson-6-cycle", "lesson-6-cycle", {2, 3, 4, 5, 6, 7, 8}},
                                     {"lesson-7-search", "lesson-7-search", {0, 3, 2, 4, 5}}})
        moveSteps(settings, moved);
    // The lecture has a new third slide. Its other new ones come near the end.
    if (const int slide = settings.value(progressKey("lecture", "step")).toInt(); slide >= 2)
        settings.setValue(progressKey("lecture", "step"), slide + (slide < 33 ? 1 : 4));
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
