#include "study/homework_store.h"

#include <QDateTime>
#include <QDir>

#include "base/paths.h"
#include "base/text.h"
#include "support/files.h"

namespace splitgame::app {
namespace {

QString keptAnswersPath(const std::string& tasks, const QString& suffix = {}) {
    const QString folder = dataFolder() + "/homework";
    QDir().mkpath(folder);
    return folder + "/" + qs(tasks) + suffix + ".answers";
}

}  // namespace

HomeworkStore::HomeworkStore(Notices& notices) : notices_(notices) {
    pause_.setSingleShot(true);
    pause_.setInterval(400);
    pause_.callOnTimeout([this] { flush(); });
}

Answers HomeworkStore::load(const Lesson& homework) {
    Answers fresh = Answers::begin(homework);
    if (!flush() && pending_->tasks == fresh.tasks) return *pending_;
    const QString path = keptAnswersPath(fresh.tasks);
    if (!QFile::exists(path)) return fresh;
    try {
        Answers kept = readAnswers(readFile(pathBytes(path)));
        kept.tasks = fresh.tasks;
        return kept;
    } catch (const InputError& error) {
        setAside(fresh.tasks,
                 QString("Your earlier answers could not be read: %1. They are").arg(error.what()));
        return fresh;
    }
}

void HomeworkStore::keep(const Answers& answers) {
    pending_ = answers;
    if (!pause_.isActive()) pause_.start();
}

bool HomeworkStore::replace(const Answers& answers) {
    if (!flush()) return false;
    const QString path = keptAnswersPath(answers.tasks);
    const auto isSame = [&] {
        QFile file(path);
        return file.open(QIODevice::ReadOnly) &&
               file.readAll().toStdString() == writeAnswers(answers);
    };
    if (QFile::exists(path) && !isSame() &&
        !setAside(answers.tasks, "The answers that were on this computer are"))
        return false;
    pending_ = answers;
    return flush();
}

bool HomeworkStore::setAside(const std::string& tasks, const QString& why) {
    const QString aside =
        keptAnswersPath(tasks, QDateTime::currentDateTime().toString("-yyyyMMdd-HHmmsszzz"));
    if (!QFile::rename(keptAnswersPath(tasks), aside)) {
        notices_.complain("set the earlier answers aside", aside + " cannot be written");
        return false;
    }
    notices_.tell(why + " kept in " + aside + ".");
    return true;
}

bool HomeworkStore::flush() {
    if (!pending_) return true;
    try {
        replaceFile(pathBytes(keptAnswersPath(pending_->tasks)), writeAnswers(*pending_));
        pending_.reset();
    } catch (const FileError& error) {
        notices_.complain("keep your answers for the next sitting",
                          QString(error.what()) + ". Use Hand in to save them elsewhere");
    }
    return !pending_;
}

}  // namespace splitgame::app
