#pragma once

#include <QGridLayout>
#include <QTreeWidget>

#include "modes/inspecting/question.h"
#include "protocol/account.h"

namespace splitgame::app {

/// Another protocol laid over the current one on the board, and the two accounts side by side.
class ComparePanel : public Question {
public:
    explicit ComparePanel(Workspace& workspace);

protected:
    void refresh() override;
    void forget() override;

private:
    struct Findings {
        AnalysisPtr other;
        std::array<Account, 2> accounts;
        Comparison comparison;
    };
    void compareWithChosen();
    void showAccounts(const Findings& findings);
    void showPositions(const Analysis& other, const Comparison& comparison);

    QComboBox* other_;
    QLabel* summary_;
    QGridLayout* table_;
    QTreeWidget* differences_;
    QTreeWidget* shared_;
    /// Each gives its protocol, on any thread.
    std::vector<std::function<AnalysisPtr()>> choices_;
    /// The name that the user has picked.
    QString wanted_;
};

}  // namespace splitgame::app
