#include "study/study_job.h"

#include "study/workspace.h"

namespace splitgame::app {

StudyJob::StudyJob(Workspace& workspace) : workspace_(workspace) {
    workspace.watch(this, Change::Protocol | Change::Analysis, [this] {
        if (!holds()) job_.cancel();
    });
}

bool StudyJob::holds() const {
    return workspace_.study().edition() == edition_;
}

void StudyJob::renew() {
    edition_ = workspace_.study().edition();
}

}  // namespace splitgame::app
