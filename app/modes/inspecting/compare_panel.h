#pragma once

#include <QGridLayout>

#include "modes/inspecting/question.h"
#include "protocol/account.h"

namespace splitgame::app {

/// Another protocol laid over the current one on the board, and the two accounts side by side.
class ComparePanel : public Question {
public:
    explicit ComparePanel(Workspace& workspace);
    void chooseVersion(const QString& id);

protected:
    void refresh(Changes changes) override;

private:
    struct Findings {
        AnalysisPtr other;
        std::array<Account, 2> accounts;
    };
    void compareWithChosen();
    void showAccounts(const Findings& findings);

    QComboBox* other_;
    QLabel* summary_;
    QGridLayout* table_;
    /// Each gives its protocol, on any thread.
    std::vector<std::function<AnalysisPtr()>> choices_;
    /// The id of the one that the user has picked.
    QString wanted_;
    int players_ = 0;
};

}  // namespace splitgame::app
