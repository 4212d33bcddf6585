#pragma once

#include "modes/inspecting/question.h"
#include "notation/explanation.h"

namespace splitgame::app {

/// Where the score comes from, as a sum whose rows light their endings.
class AccountPanel : public Question {
public:
    explicit AccountPanel(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    void display(const Account& account);
    void choose(const QPushButton* chosen, AccountRow::Kind kind);

    QBoxLayout* rows_;
    QBoxLayout* why_;
};

}  // namespace splitgame::app
