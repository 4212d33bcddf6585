#pragma once

#include "document/workspace.h"
#include "play/conversation.h"
#include "ui/chart.h"
#include "ui/widgets.h"

namespace splitgame::app {

/// A million conversations, and their success rate closing on the proved value.
class SimulationView : public QWidget {
public:
    explicit SimulationView(Workspace& workspace);
    void setScript(std::shared_ptr<const Script> script);
    void run() {
        if (!running_.isRunning()) run_->click();
    }
    void setCompact(bool compact);

private:
    void toggle();
    void display();

    Workspace& workspace_;
    std::shared_ptr<const Script> script_;
    QList<Simulation> reports_;
    QBoxLayout* header_;
    QPushButton* run_;
    QLabel* rate_;
    Chart* chart_;
    Job running_;
};

}  // namespace splitgame::app
