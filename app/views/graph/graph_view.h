#pragma once

#include <QVariantAnimation>

#include "views/graph/scene.h"
#include "views/view.h"

namespace splitgame::app {

enum class Colouring : std::uint8_t { Speaker, Payoff, Gain };

/// The picture of the current study. graph_view.cpp keeps it up to date,
/// graph_view_camera.cpp decides what is in view, and graph_view_input.cpp takes the mouse and the
/// keys.
class GraphView : public View {
    Q_OBJECT
public:
    explicit GraphView(Workspace& workspace);

    /// Null until the first picture is ready.
    const ScenePtr& scene() const { return scene_; }
    /// The same with what a draft would make of it; null without one.
    const ScenePtr& ghosts() const { return ghosts_; }
    int selectedItem() const { return selected_; }
    /// From the diagram's units to plain lengths.
    QTransform camera() const;
    QRectF visibleArea() const { return camera().inverted().mapRect(plainRect(this)); }
    bool isMoving() const { return glide_.state() == QAbstractAnimation::Running; }

    void zoomBy(double factor, QPointF around);
    void zoomBy(double factor) { zoomBy(factor, plainRect(this).center()); }
    void centreOn(QPointF point);
    void fitAll();
    /// Fits the picture that the next change of the view brings.
    void fitNext() { fitsNext_ = true; }
    Colouring colouring() const { return colouring_; }
    void setColouring(Colouring colouring);

signals:
    /// The scene or the camera.
    void pictureChanged();

protected:
    void refresh(Changes changes) override;
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    DiagramSpec pictureWithFigures() const;
    void showGhosts();
    void rebuild();
    void adopt(ScenePtr scene);
    void recolour();
    void followSelection();
    bool isCurrent() const { return scene_ && scene_->analysis == shown().analysis; }
    void keepInPlace(const Scene& old, const QTransform& before);
    void refitIfOutgrown();
    void bringIntoView(const QRectF& area);
    void makeRoomForDraft();
    QTransform fitted(const QRectF& bounds, double leastZoom) const;
    /// Shows all of the picture. Empty if the camera that follows the window does so already.
    std::optional<QTransform> wholeCamera() const;
    QTransform restingCamera() const;
    void setCamera(const QTransform& camera);
    double glideLeft() const { return isMoving() ? glide_.currentValue().toDouble() : 0; }
    void startGlide(const QTransform& from);

    int itemAt(QPointF pixel) const;
    void selectItem(int item);
    QString describe(int index) const;

    ScenePtr scene_;
    ScenePtr ghosts_;
    Colouring colouring_ = Colouring::Speaker;
    std::vector<QColor> tints_;
    int selected_ = none;
    int hovered_ = none;
    bool fitsNext_ = false;
    /// The next edit comes from the split editor.
    bool wasDrafted_ = false;
    bool showsOtherStudy_ = true;

    QVariantAnimation glide_;
    QTransform glideFrom_;
    std::vector<QPointF> glideOffsets_;

    struct Press {
        QPointF start;
        QPointF now;
        /// The leaf that is carried, or `none` when panning.
        int leaf = none;
        bool hasMoved = false;
    };
    std::optional<Press> drag_;
    /// The last click opened a card by selecting it.
    bool clickOpened_ = false;
};

}  // namespace splitgame::app
