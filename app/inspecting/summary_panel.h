#pragma once

#include "document/panel.h"

namespace splitgame::app {

/// The open protocol in a few figures.
class SummaryPanel : public Panel {
public:
    explicit SummaryPanel(Workspace& workspace);

protected:
    void refresh() override;

private:
    QLabel* positions_;
    QLabel* splits_;
    QLabel* rounds_;
    QLabel* payoff_;
};

}  // namespace splitgame::app
