#pragma once

#include "views/panel.h"

namespace splitgame::app {

/// The open protocol's size, in a line.
class SummaryPanel : public Panel {
public:
    explicit SummaryPanel(Workspace& workspace);

protected:
    void refresh() override;

private:
    QLabel* figures_;
};

}  // namespace splitgame::app
