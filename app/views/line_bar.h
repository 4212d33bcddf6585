#pragma once

#include "notation/stance_words.h"
#include "views/view.h"

namespace splitgame::app {

/// The line of play in words, with runs of small steps folded. A click or an arrow key walks it.
class LineBar : public View {
public:
    explicit LineBar(Workspace& workspace);

protected:
    void refresh(Changes changes) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QString wordsFor(const FoldedTurn& step) const;
    /// The first button is the start's.
    const FoldedTurn& stepOf(int button) const {
        return steps_[button == 0 ? 0 : first_ + button - 1];
    }
    void addButton();
    void showTurn(QToolButton& button, const FoldedTurn& step) const;
    void showTurns();

    QWidget* trail_;
    QToolButton* before_;
    QToolButton* after_;
    /// The step after the last that is shown.
    int end_ = 1;
    QList<QToolButton*> buttons_;
    /// The start, and then the line's turns.
    std::vector<FoldedTurn> steps_{{}};
    /// The first step in view, which moves only when the place would leave the bar.
    int first_ = 1;
};

}  // namespace splitgame::app
