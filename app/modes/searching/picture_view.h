#pragma once

#include <QPointer>
#include <QVariantAnimation>
#include <QWidget>

#include "modes/searching/picture/picture.h"
#include "modes/searching/playhead.h"
#include "views/board/still_cache.h"

namespace splitgame::app {

/// The picture of a playhead's frame, with the mouse and the keys that ask it questions.
class PictureView : public QWidget {
    Q_OBJECT
public:
    PictureView();

    void watch(Playhead& playhead);
    /// Null until the first frame has come.
    const ShownPtr& shown() const { return shown_; }
    const PictureViewpoint& viewpoint() const { return viewpoint_; }
    /// Of the last painting, and the pixels for each of its lengths.
    const Targets& targets() const { return targets_; }
    double zoom() const;

    /// One step back along the value that is being followed.
    void goBack();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    const LatticeFrame* lattice() const;
    void takeFrame();
    std::optional<QPoint> cellAt(QPointF at) const;
    void askAbout(QPoint cell);
    void followSource(int index);
    bool pointAtRow(QPointF at);
    void moveInRows(QPoint step);

    QPointer<Playhead> playhead_;
    ShownPtr shown_;
    StillCache stills_;
    PictureViewpoint viewpoint_;
    Targets targets_;
    QVariantAnimation motion_;
};

}  // namespace splitgame::app
