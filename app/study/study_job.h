#pragma once

#include <QObject>

#include "base/job.h"

namespace splitgame::app {

class Workspace;

/// Work for the current protocol as it stands. An edit or a change of tab cancels it.
class StudyJob : public QObject {
public:
    explicit StudyJob(Workspace& workspace);

    template <class Work, class Done>
    void start(Work work, Done done, Job::Failed failed = {}) {
        renew();
        job_.start(
            std::move(work),
            [this, done = std::move(done)](const auto& result) {
                if (holds()) done(result);
            },
            std::move(failed));
    }
    Job& job() { return job_; }
    bool isRunning() const { return job_.isRunning() && holds(); }
    /// Whether the protocol is still the one that it is for.
    bool holds() const;
    /// After an edit by the work's owner.
    void renew();

private:
    Workspace& workspace_;
    int edition_ = 0;
    Job job_;
};

}  // namespace splitgame::app
