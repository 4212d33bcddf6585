#pragma once

#include "study/workspace.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// A view of the current document that does its work only while it can be seen.
///
/// Node and split ids belong to one analysis. A panel that keeps any drops them in `forget`, since
/// a hidden one still gets signals, and is not refreshed until it is shown.
class View : public QWidget {
public:
    explicit View(Workspace& workspace) : workspace_(workspace) {
        setRole(this, "panel");
        connect(&workspace_, &Workspace::analysisExpiring, this, [this] {
            isOutdated_ = true;
            job_.cancel();
            forget();
        });
        refreshOn(&Workspace::analysisChanged);
        refreshOn(&Workspace::unitChanged);
    }

protected:
    virtual void refresh() = 0;
    /// The analysis is about to be replaced, by an edit or by another tab's.
    virtual void forget() {}

    void refreshOn(void (Workspace::*signal)()) {
        connect(&workspace_, signal, this, &View::invalidate);
    }
    void invalidate() {
        isOutdated_ = !isVisible();
        job_.cancel();
        if (!isOutdated_) refresh();
    }
    /// Whether what it holds may be of another analysis.
    bool isOutdated() const { return isOutdated_; }
    /// For a command that needs the panel's state, whether that can be seen or not.
    void catchUp() {
        if (std::exchange(isOutdated_, false)) refresh();
    }

    void showEvent(QShowEvent* /*event*/) override { catchUp(); }

    Workspace& workspace() const { return workspace_; }
    Study& document() const { return workspace_.document(); }
    const Analysis& analysis() const { return workspace_.analysis(); }

    /// For work that `refresh` starts. It is cancelled whenever the panel falls out of date.
    Job& job() { return job_; }

private:
    Workspace& workspace_;
    Job job_;
    bool isOutdated_ = true;
};

}  // namespace splitgame::app
