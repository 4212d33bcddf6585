#pragma once

#include "base/job.h"
#include "widgets/chart.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// Both bounds against the number of players.
class PlayersView : public QWidget {
public:
    PlayersView();

protected:
    void showEvent(QShowEvent* event) override;

private:
    Chart* chart_;
    QLabel* figures_;
    QLabel* words_;
    Job proving_;
};

}  // namespace splitgame::app
