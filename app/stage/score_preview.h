#pragma once

#include "document/workspace.h"
#include "ui/widgets.h"

namespace splitgame::app {

/// Floats over the graph while a split is prepared, and says what it would do to the score.
class ScorePreview : public QFrame {
public:
    explicit ScorePreview(Workspace& workspace);

private:
    void refresh();

    Workspace& workspace_;
    QLabel* caption_;
    QLabel* score_;
    QLabel* reason_;
};

}  // namespace splitgame::app
