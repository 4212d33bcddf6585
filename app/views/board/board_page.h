#pragma once

#include "views/board/board_key.h"

namespace splitgame::app {

/// The board with its key, and a line below that says how to read it. Where room is short, a button
/// opens the key: beside a smaller board, or over it.
class BoardPage : public QWidget {
public:
    explicit BoardPage(Workspace& workspace);

    BoardView& view() const { return *view_; }
    BoardKey& key() const { return *key_; }
    /// Of the advice and the buttons below the board.
    int footerHeight() const { return height() - area_->height(); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitExplanation();
    void arrange();

    QWidget* area_;
    BoardView* view_;
    BoardKey* key_;
    QWidget* keyBox_;
    QLabel* explanation_;
    QToolButton* keyButton_;
};

}  // namespace splitgame::app
