#pragma once

#include "modes/inspecting/question.h"
#include "protocol/account.h"
#include "widgets/segments.h"

namespace splitgame::app {

/// Where the protocol falls short of the best known play, or of the ceiling.
class LossPanel : public Question {
public:
    explicit LossPanel(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    void weigh();
    void display(const Shortfall& shortfall);
    void listPlaces(const Shortfall& shortfall);

    Segments* against_;
    bool isAgainstCeiling_ = false;
    /// Until the user chooses, a protocol that loses nothing is held against the ceiling.
    bool hasChosen_ = false;
    QBoxLayout* rows_;
    QLabel* meaning_;
    QBoxLayout* places_;
};

}  // namespace splitgame::app
