#pragma once

#include "study/workspace.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// Floats over the views while a split is prepared, and says what it would do to the score.
class ScorePreview : public QFrame {
public:
    /// It takes a corner of `over`. `ghostAreas` says where in that the split is shown.
    ScorePreview(Workspace& workspace, QWidget* over, std::function<QList<QRect>()> ghostAreas);

    /// Goes to the corner in which it covers least of those areas.
    void giveWay();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void refresh(const Snapshot& shown);

    Workspace& workspace_;
    std::function<QList<QRect>()> ghostAreas_;
    int corner_ = 0;
    QLabel* caption_;
    QLabel* score_;
    QLabel* reason_;
};

}  // namespace splitgame::app
