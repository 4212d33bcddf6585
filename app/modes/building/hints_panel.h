#pragma once

#include "study/moves.h"
#include "views/view.h"

namespace splitgame::app {

/// Good splits for the selected position, and the engine's other help.
class HintsPanel : public View {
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
