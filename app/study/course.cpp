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

}  // namespace

CourseItem CourseItem::load(const QString& path) {
    const std::string bytes = readFile(pathBytes(path));
    const QByteArray digest =
        QCryptographicHash::hash(QByteArrayView(bytes), QCryptographicHash::Sha256);
    CourseItem item{digestPrefix + QString::fromLatin1(digest.toHex()), readLesson(bytes)};
    adoptProgress(absolutePath(path), item.id);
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

}  // namespace splitgame::app
