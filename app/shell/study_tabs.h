#pragma once

#include <QTabBar>

#include "study/workspace.h"

namespace splitgame::app {

/// A tab for each open study.
class StudyTabs : public QTabBar {
public:
    StudyTabs(Workspace& workspace, const std::function<void(Study&)>& close);

protected:
    bool event(QEvent* event) override;

private:
    void refresh();

    Workspace& workspace_;
};

}  // namespace splitgame::app
