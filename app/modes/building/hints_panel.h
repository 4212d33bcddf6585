#pragma once

#include "views/view.h"

namespace splitgame::app {

/// Good splits for the selected position, and the engine's other help.
class HintsPanel : public View {
public:
    explicit HintsPanel(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    QLabel* status_;
    QBoxLayout* rows_;
};

}  // namespace splitgame::app
