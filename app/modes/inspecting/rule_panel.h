#pragma once

#include "modes/inspecting/question.h"

namespace splitgame::app {

class Chart;
class StanceButtons;

/// What the protocol does: the six stances with their jumps, the rule in words, and how well it
/// fits. A click on a stance leaves it alone on the board. A crowd has its roll call instead.
class RulePanel : public Question {
public:
    explicit RulePanel(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    struct Findings;
    void display(const Findings& findings);
    void lightChosen();

    StanceButtons* stances_;
    Chart* rollCall_;
    QLabel* key_;
    QBoxLayout* rule_;
    QPushButton* ladder_;
};

}  // namespace splitgame::app
