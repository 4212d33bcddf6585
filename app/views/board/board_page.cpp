#include "views/board/board_page.h"

#include "views/board/board_words.h"

namespace splitgame::app {

BoardPage::BoardPage(Workspace& workspace)
    : area_(new QWidget),
      view_(new BoardView(workspace)),
      key_(new BoardKey(*view_)),
      keyBox_(holding(padded(row({makeScrollable(key_)}), 10, 10))),
      explanation_(makeParagraph("boardExplanation", {}, "small")),
      keyButton_(makeToolButton("boardKey", "Key", "The legend, the colours, and plays to watch")) {
    setRole(this, "canvas");
    setRole(key_, "canvas");
    view_->setParent(area_);
    keyBox_->setParent(area_);
    keyButton_->setCheckable(true);
    QLayout* zoom = makeZoomButtons(
        "board", [this](int way) { view_->zoomBy(std::pow(1.6, way)); },
        [this] { view_->fitAll(); });
    setLayout(
        column({{area_, 1}, padded(row({{explanation_, 1}, keyButton_, zoom}, 8), 12, 5)}, 0));
    area_->installEventFilter(this);
    view_->installEventFilter(this);
    sized(this, [this] {
        fitExplanation();
        arrange();
    });
    connect(keyButton_, &QToolButton::toggled, this, &BoardPage::arrange);
    connect(view_, &BoardView::sceneChanged, this, [this] {
        if (!view_->scene()) return;
        const Board& board = view_->scene()->board();
        const QString advice = dragAdvice(board, view_->shown().line, !view_->shown().isInLesson);
        explanation_->setText(advice.isEmpty() ? boardExplanation : advice);
    });
}

bool BoardPage::eventFilter(QObject* watched, QEvent* event) {
    if (watched == view_) {
        // A key that lies over the board goes when that is used.
        if (event->type() == QEvent::MouseButtonPress &&
            view_->geometry().intersects(keyBox_->geometry()))
            keyButton_->setChecked(false);
        return false;
    }
    if (event->type() == QEvent::Resize) arrange();
    return false;
}

void BoardPage::resizeEvent(QResizeEvent* /*event*/) {
    fitExplanation();
}

/// It has room for the longest advice, so that the board does not move under a drag.
void BoardPage::fitExplanation() {
    explanation_->setFixedHeight(px(width() > px(760) ? 30 : (width() > px(520) ? 46 : 76)));
}

void BoardPage::arrange() {
    const int keyWidth = px(212), height = area_->height(), wanted = height + px(22);
    const int room = width() - keyWidth;
    const bool isAlwaysOpen = room >= std::min(wanted, px(580));
    const bool isBeside = isAlwaysOpen || (keyButton_->isChecked() && room >= px(240));
    const int boardWidth = isBeside ? std::min(wanted, room) : width();
    const int left = isBeside ? (room - boardWidth) / 2 : 0;
    view_->setGeometry(left, 0, boardWidth, height);
    keyButton_->setHidden(isAlwaysOpen);
    keyBox_->setVisible(isAlwaysOpen || keyButton_->isChecked());
    setRole(keyBox_, isBeside ? "canvas" : "card");
    keyBox_->setGeometry(
        isBeside ? QRect(left + boardWidth, 0, keyWidth, height)
                 : QRect(room - px(6), px(6), keyWidth, std::min(height - px(8), px(440))));
}

}  // namespace splitgame::app
