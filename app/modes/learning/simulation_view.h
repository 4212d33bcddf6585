#pragma once

#include "play/conversation.h"
#include "study/workspace.h"
#include "widgets/chart.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// A million conversations, and their success rate closing on the proved value.
class SimulationView : public QWidget {
public:
    explicit SimulationView(Workspace& workspace);
    void setScript(std::shared_ptr<const Script> script);
    void run() {
        if (!running_.isRunning()) run_->click();
    }

private:
    void toggle();
    void display();

    Workspace& workspace_;
    std::shared_ptr<const Script> script_;
    QList<Simulation> reports_;
    QPushButton* run_;
    QLabel* rate_;
    Chart* chart_;
    Job running_;
};

}  // namespace splitgame::app
