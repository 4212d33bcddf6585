#pragma once

#include "views/board/board_view.h"
#include "widgets/range_slider.h"

namespace splitgame::app {

class LegendView;

/// Beside the board: what its colours and signs mean, the choices of what to show, and plays to
/// watch.
class BoardKey : public QWidget {
public:
    explicit BoardKey(BoardView& view);

    void nextColouring();
    void nextMirrors();

private:
    BoardSettings& settings() const { return view_.shown().viewpoint->board; }
    void showScene();
    void showRange();
    void showPlays();

    BoardView& view_;
    QComboBox* colouring_;
    QWidget* colouringBox_;
    LegendView* legend_;
    RangeSlider* range_;
    QLabel* rangeText_;
    QWidget* rangeBox_;
    QComboBox* mirrors_;
    QPushButton* one_;
    QPushButton* many_;
    QLabel* tally_;
    QLabel* handling_;
};

}  // namespace splitgame::app
