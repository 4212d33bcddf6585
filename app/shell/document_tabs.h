#pragma once

#include <QTabBar>

#include "study/workspace.h"

namespace splitgame::app {

/// A tab for each open document.
class DocumentTabs : public QTabBar {
public:
    DocumentTabs(Workspace& workspace, const std::function<void(Document&)>& close);

protected:
    bool event(QEvent* event) override;

private:
    void refresh();

    Workspace& workspace_;
};

}  // namespace splitgame::app
