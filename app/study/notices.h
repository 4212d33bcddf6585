#pragma once

#include <QObject>

#include "base/job.h"

namespace splitgame::app {

/// A message that does not interrupt, with up to two things to do about it.
struct Notice {
    QString text;
    QString actionText;
    std::function<void()> action;
    bool isError = false;
    /// Errors always do.
    bool waitsToBeClosed = false;
    QString otherActionText;
    std::function<void()> otherAction;
    /// For work in progress: the part of it that is done, or 0 while that is not known.
    std::function<double()> done;
    /// If there is one, the notice goes as soon as a snapshot makes it false.
    std::function<bool()> holds;
};

/// Takes messages for the user from anywhere. The notice bar shows them.
class Notices : public QObject {
    Q_OBJECT
public:
    void post(const Notice& notice) { emit posted(notice); }
    /// With no text, it takes the last notice away.
    void tell(const QString& text) { post({text}); }
    /// Says what a job is doing, with a button that cancels it.
    void tellBusy(const QString& text, Job& job, bool cancelKeepsBest = false) {
        post({.text = text,
              .actionText = "Cancel",
              .action = [&job,
                         cancelKeepsBest] { cancelKeepsBest ? job.finishEarly() : job.cancel(); },
              .waitsToBeClosed = true,
              .done = [&job] { return job.done(); },
              .holds = [&job] { return job.isRunning(); }});
    }
    void complain(const QString& what, const QString& reason) {
        post({.text = QString("Could not %1: %2.").arg(what, reason), .isError = true});
    }
    /// For a job: complains with its reason.
    Job::Failed failure(const QString& what) {
        return [this, what](const QString& reason) { complain(what, reason); };
    }

signals:
    void posted(const splitgame::app::Notice& notice);
};

}  // namespace splitgame::app
