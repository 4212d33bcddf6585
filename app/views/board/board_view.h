#pragma once

#include <QVariantAnimation>

#include "study/drag.h"
#include "views/board/board_hits.h"
#include "views/board/play_show.h"
#include "views/board/still_cache.h"
#include "views/view.h"

namespace splitgame::app {

/// The current study as a board. board_view.cpp keeps it up to date, board_view_painting.cpp
/// paints it, and board_view_input.cpp takes the mouse and the keys.
class BoardView : public View {
    Q_OBJECT
public:
    explicit BoardView(Workspace& workspace);

    /// Null until the first picture is ready.
    const BoardScenePtr& scene() const { return scene_; }
    BoardLook look() const;
    /// Whether the picture is the finished one, and no stand-in.
    bool isSharp() const;
    /// Where the selection lies.
    Spot token() const { return spots_[shown().line.depth()]; }
    /// What is said of the place under the mouse.
    const QStringList& hoverText() const { return hoverText_; }
    const BoardPtr& ghosts() const { return ghosts_; }
    PlayShow& playShow() { return show_; }

    /// After a change to the study's board settings.
    void restyle();
    void zoomBy(double factor, QPointF around);
    void zoomBy(double factor);
    void fitAll();
    /// Sends plays across the board; while some are on their way, takes them to their ends.
    void watch(int count);

signals:
    void sceneChanged();

protected:
    void refresh(Changes changes) override;
    bool event(QEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void rebuild();
    void adopt(BoardContents contents, BoardScenePtr scene);
    bool isCurrent() const { return scene_ && &scene_->board().analysis() == &analysis(); }
    void followSelection();
    void paintLine(QPainter& painter, const BoardFrame& frame) const;
    void paintGhosts(QPainter& painter, const BoardFrame& frame) const;
    void paintWords(QPainter& painter, QPointF at, const QStringList& lines) const;
    void showGhosts();

    void setWindow(QRectF window);
    void panBy(QPointF plain);
    void hover(const Board::Place& place);
    bool isSelected(const Board::Place& place) const;
    /// The selection, if it is among the places.
    Board::Place choiceIn(const Hit& hit) const;
    void pick(const Board::Place& place);
    bool takeHold(QPointF now);
    void walkTowards(QPoint direction);

    BoardContents contents_;
    BoardScenePtr scene_;
    StillCache stills_;
    PlayShow show_;
    /// Where the last single play has left the selection. It stays on show as long as that does.
    LineOfPlay played_;
    Job picking_;
    /// Of the selected line.
    std::vector<Spot> spots_{{}};
    QVariantAnimation glide_;
    Spot glidesFrom_;
    Spot lastToken_;

    Board::Place hovered_;
    QStringList hoverText_;
    struct Press {
        QPointF start;
        QPointF now;
        /// What it would drag; none if it would pan.
        Hit hit;
        /// Where that lies. The marks are made anew when the selection changes.
        Spot spot;
        bool wasSelected = false;
        bool hasMoved = false;
    };
    std::optional<Press> press_;
    Drag drag_;
    /// Of the protocol after the editor's draft; null without one.
    BoardPtr ghosts_;
};

}  // namespace splitgame::app
