#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "study/workspace.h"
#include "widgets/widgets.h"
#include "widgets/work_bar.h"

namespace splitgame::app {

/// Shows the workspace's notices over the stage. A plain one fades; an error waits to be closed.
class NoticeBar : public QFrame {
public:
    explicit NoticeBar(Workspace& workspace);

private:
    void present(const Notice& notice);
    void dismiss();

    QLabel* text_;
    WorkBar* work_;
    QPushButton* action_;
    QPushButton* otherAction_;
    Notice notice_;
    QTimer fade_;
    QElapsedTimer age_;
};

}  // namespace splitgame::app
