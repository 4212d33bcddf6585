#pragma once

#include <QTreeWidget>

#include "document/panel.h"

namespace splitgame::app {

/// The current protocol against another open one.
class ComparePanel : public Panel {
public:
    explicit ComparePanel(Workspace& workspace);

protected:
    void refresh() override;

private:
    void compareWithChosen();
    void display(const Analysis& other, const Comparison& comparison);

    QComboBox* other_;
    QLabel* summary_;
    QTreeWidget* differences_;
    QTreeWidget* shared_;
    std::vector<AnalysisPtr> choices_;
};

}  // namespace splitgame::app
