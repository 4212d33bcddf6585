#pragma once

#include "document/job.h"
#include "ui/chart.h"
#include "ui/widgets.h"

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
