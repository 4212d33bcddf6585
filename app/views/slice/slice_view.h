#pragma once

#include <QTimer>
#include <QVariantAnimation>

#include "hints/slice_gesture.h"
#include "play/drawing_lots.h"
#include "views/slice/slice_painter.h"
#include "views/view.h"

namespace splitgame::app {

/// The slice through the selected position. slice_view.cpp keeps it up to date and paints it, and
/// slice_view_input.cpp takes the mouse and the keys.
class SliceView : public View {
    Q_OBJECT
public:
    explicit SliceView(Workspace& workspace);

    const SliceSight& sight() const { return sight_; }
    const SlicePicture& picture() const { return picture_; }
    /// In plain lengths.
    QRectF square() const { return SlicePicture::squareIn(plainRect(this)); }

    void setLayer(SliceLayer layer);
    void zoomBy(double factor);
    void fitAll();
    /// Lets chance play once, and walks that line. While it does, goes to the line's end.
    void watch();
    bool isWatching() const { return walking_.isActive(); }

signals:
    void sightChanged();

protected:
    void refresh(Changes changes) override;
    bool event(QEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// What lies under the pointer. At most one of these is not `none`.
    struct Hit {
        int end = none;
        int dot = none;
        int other = none;
        int ring = none;
    };
    struct Press {
        QPointF start;
        QPointF now;
        Hit hit;
        bool hasMoved = false;
    };
    /// While a split is dragged, the picture keeps its plane and its window.
    struct Hold {
        SliceGesture gesture;
        SliceSight sight;
        Draft::Placing placing;
    };

    void findField();
    void findMarks();
    void walkOn();
    void stopWatching();

    Masses massesAt(QPointF plain) const;
    Hit hitAt(QPointF plain) const;
    QString tipAt(QPointF plain) const;
    void setWindow(std::optional<SliceWindow> window);
    void zoomBy(double factor, Masses around);
    void takeHold(const Hit& hit);
    void dragTo(QPointF plain);
    void click(const Hit& hit);
    int nextSpeakerIn(const SliceScene::Dot& dot, bool movesOn) const;

    SliceSight sight_;
    SlicePicture picture_;
    /// What the contours take over from the protocol.
    std::vector<SliceScore> scores_;
    Job fieldJob_;
    std::vector<Landing> landings_;
    std::optional<Press> press_;
    std::optional<Hold> hold_;

    /// Where each player stood before the last step along the line.
    std::vector<Point> glidesFrom_;
    QVariantAnimation glide_;
    /// The play that is being watched, at the place that it has come to.
    LineOfPlay played_;
    QTimer walking_;
    Random random_{std::random_device()()};
};

}  // namespace splitgame::app
