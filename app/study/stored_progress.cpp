#include "study/stored_progress.h"

#include <QSettings>
#include <QUrl>
#include <algorithm>

#include "support/size.h"

namespace splitgame::app {
namespace {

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

}  // namespace

QString progressKey(const QString& id, const char* what) {
    return "learn/" + QUrl::toPercentEncoding(id) + "/" + what;
}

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

}  // namespace splitgame::app
