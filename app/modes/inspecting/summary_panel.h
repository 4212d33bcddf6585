#pragma once

#include "views/view.h"

namespace splitgame::app {

/// The open protocol's size, in a line.
class SummaryPanel : public View {
public:
    explicit SummaryPanel(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    QLabel* figures_;
};

}  // namespace splitgame::app
