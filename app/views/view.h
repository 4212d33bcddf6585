#pragma once

#include "study/workspace.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// A widget that shows a snapshot. It gets the newest one while it can be seen, and when it
/// appears.
///
/// A view reads only `shown()`, so the node and split ids that it keeps always count in the
/// analysis that it has. To change anything it gives a command to `study()` or `moves()`, and sees
/// the result in its next `refresh`.
class View : public QWidget {
public:
    /// It is refreshed after any of these changes.
    explicit View(Workspace& workspace, Changes interests = Change::Analysis)
        : workspace_(workspace), interests_(interests), shown_(workspace.snapshot()) {
        setRole(this, "panel");
        connect(&workspace, &Workspace::settled, this, [this] {
            if (isVisible()) catchUp();
        });
    }

    const Snapshot& shown() const { return *shown_; }

protected:
    /// `changes` are all since the snapshot that it had before. The first time, they are all.
    virtual void refresh(Changes changes) = 0;

    /// Takes the newest snapshot now, for a command that goes on with the result of another.
    void catchUp() {
        const SnapshotPtr before = std::exchange(shown_, workspace_.snapshot());
        const Changes changes = std::exchange(assumed_, {}) | shown_->since(*before);
        if (changes & interests_ & Change::Analysis) job_.cancel();
        if (changes & interests_) refresh(changes);
    }
    /// For a reason of the view's own: refreshes it as if these had changed.
    void invalidate(Changes changes = Change::Analysis) {
        assumed_ |= changes;
        if (isVisible()) catchUp();
    }
    void showEvent(QShowEvent* /*event*/) override { catchUp(); }

    const Analysis& analysis() const { return *shown_->analysis; }
    Viewpoint& viewpoint() const { return *shown_->viewpoint; }
    /// A line in the shown analysis. It is dropped if the study has another by now.
    void select(const LineOfPlay& line) {
        if (study().analysis() == shown_->analysis) study().select(line);
    }
    /// For work that `refresh` starts. A new analysis cancels it.
    Job& job() { return job_; }

    Workspace& workspace() const { return workspace_; }
    Study& study() const { return workspace_.study(); }
    Moves& moves() const { return workspace_.moves(); }
    const RateBounds* boundsOf(const Position& position, RoundLimit rounds = {}) const {
        return workspace_.bounds().of(position, rounds);
    }
    Notices& notices() const { return workspace_.notices(); }

private:
    Workspace& workspace_;
    Changes interests_;
    SnapshotPtr shown_;
    Changes assumed_ = everyChange;
    Job job_{Job::AfterTheFrame};
};

}  // namespace splitgame::app
