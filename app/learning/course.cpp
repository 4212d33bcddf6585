#include "learning/course.h"

#include <QDir>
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

bool CourseItem::isDone() const {
    return QSettings().value(progressKey(id, "done")).toBool();
}

void CourseItem::saveProgress(int step, bool done) const {
    QSettings settings;
    settings.setValue(progressKey(id, "step"), step);
    if (done) settings.setValue(progressKey(id, "done"), true);
}

const QList<CourseItem>& course() {
    static const QList<CourseItem> items = [] {
        QList<CourseItem> found;
        for (const QFileInfo& file : QDir(qs(resourcePath("lessons")))
                                         .entryInfoList({"*.lesson"}, QDir::Files, QDir::Name)) {
            found.push_back(CourseItem::load(file.filePath()));
            found.back().id = file.completeBaseName();
        }
        return found;
    }();
    return items;
}

}  // namespace splitgame::app
