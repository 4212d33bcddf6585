#pragma once

#include "study/moves.h"
#include "views/view.h"

namespace splitgame::app {

/// The line of play in words. A click or an arrow key walks it.
class LineBar : public View {
public:
    LineBar(Workspace& workspace, Moves& moves);

protected:
    void refresh() override;
    void keyPressEvent(QKeyEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QString wordsAt(int depth) const;
    void showTurns();

    Moves& moves_;
    QWidget* trail_;
    /// The first turn in view, which moves only when the place would leave the bar.
    int first_ = 1;
};

}  // namespace splitgame::app
