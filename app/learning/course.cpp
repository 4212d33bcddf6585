#include "learning/course.h"

#include <QSettings>
#include <QUrl>

#include "document/paths.h"
#include "support/files.h"
#include "support/resources.h"
#include "support/size.h"
#include "ui/text.h"

namespace splitgame::app {
namespace {

QString progressKey(const QString& id, const char* what) {
    return "learn/" + QUrl::toPercentEncoding(id) + "/" + what;
}

}  // namespace

CourseItem CourseItem::load(const QString& path) {
    return {absolutePath(path), readLesson(readFile(pathBytes(path)))};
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
            found.push_back(CourseItem::load(qs(resourcePath("lessons/")) + id + ".lesson"));
            found.back().id = id;
        }
        return found;
    }();
    return items;
}

}  // namespace splitgame::app
