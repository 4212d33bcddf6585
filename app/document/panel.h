#pragma once

#include "document/workspace.h"
#include "ui/widgets.h"

namespace splitgame::app {

/// A view of the current document that does its work only while it can be seen.
class Panel : public QWidget {
public:
    explicit Panel(Workspace& workspace) : workspace_(workspace) {
        setRole(this, "panel");
        refreshOn(&Workspace::analysisChanged);
        refreshOn(&Workspace::unitChanged);
    }

protected:
    virtual void refresh() = 0;

    void refreshOn(void (Workspace::*signal)()) {
        connect(&workspace_, signal, this, &Panel::invalidate);
    }
    void invalidate() {
        isOutdated_ = !isVisible();
        job_.cancel();
        if (!isOutdated_) refresh();
    }

    void showEvent(QShowEvent* /*event*/) override {
        if (std::exchange(isOutdated_, false)) refresh();
    }

    Workspace& workspace() const { return workspace_; }
    Document& document() const { return workspace_.document(); }
    const Analysis& analysis() const { return workspace_.analysis(); }

    /// For work that `refresh` starts. It is cancelled whenever the panel falls out of date.
    Job& job() { return job_; }

private:
    Workspace& workspace_;
    Job job_;
    bool isOutdated_ = true;
};

}  // namespace splitgame::app
