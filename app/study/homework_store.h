#pragma once

#include <QTimer>

#include "homework/answers.h"
#include "study/notices.h"

namespace splitgame::app {

/// Keeps a student's answers between sittings: one file for each homework, in the data folder.
class HomeworkStore {
public:
    explicit HomeworkStore(Notices& notices);
    ~HomeworkStore() { flush(); }
    HomeworkStore(const HomeworkStore&) = delete;
    HomeworkStore& operator=(const HomeworkStore&) = delete;

    /// What was kept, or else empty work.
    Answers load(const Lesson& homework);
    /// After a moment, so that typing does not wait for the disk.
    void keep(const Answers& answers);
    /// In the place of other work on the same homework, which is set aside. Returns whether that
    /// could be done.
    bool replace(const Answers& answers);
    /// Returns whether all is on the disk.
    bool flush();

private:
    bool setAside(const std::string& tasks, const QString& why);

    Notices& notices_;
    std::optional<Answers> pending_;
    QTimer pause_;
};

}  // namespace splitgame::app
