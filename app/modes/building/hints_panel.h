#pragma once

#include "study/moves.h"
#include "views/panel.h"

namespace splitgame::app {

/// Good splits for the selected position, and the engine's other help.
class HintsPanel : public Panel {
public:
    HintsPanel(Workspace& workspace, Moves& moves);

protected:
    void refresh() override;

private:
    Moves& moves_;
    QLabel* status_;
    QBoxLayout* rows_;
};

}  // namespace splitgame::app
