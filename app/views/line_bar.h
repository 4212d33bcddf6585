#pragma once

#include "views/view.h"

namespace splitgame::app {

/// The line of play in words. A click or an arrow key walks it.
class LineBar : public View {
public:
    explicit LineBar(Workspace& workspace);

protected:
    void refresh(Changes changes) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QString wordsAt(int depth) const;
    /// The first button is the start's.
    int depthOf(int button) const { return button == 0 ? 0 : first_ + button - 1; }
    void addButton();
    void showTurn(QToolButton& button, int depth) const;
    void showTurns();

    QWidget* trail_;
    QLabel* before_;
    QLabel* after_;
    QList<QToolButton*> buttons_;
    /// The first turn in view, which moves only when the place would leave the bar.
    int first_ = 1;
};

}  // namespace splitgame::app
