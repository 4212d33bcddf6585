#pragma once

#include <QVariantAnimation>
#include <QWidget>

#include "study/moves.h"
#include "views/graph/scene.h"
#include "widgets/sizing.h"

namespace splitgame::app {

enum class Colouring : std::uint8_t { Speaker, Payoff, Gain };

/// The picture of the current document. graph_view.cpp keeps it up to date,
/// graph_view_camera.cpp decides what is in view, and graph_view_input.cpp takes the mouse and the
/// keys.
class GraphView : public QWidget {
    Q_OBJECT
public:
    GraphView(Workspace& workspace, Moves& moves);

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
    void editRequested();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;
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

    Workspace& workspace_;
    Moves& moves_;
    ScenePtr scene_;
    ScenePtr ghosts_;
    Job building_;
    /// The line that the scene was built with.
    LineOfPlay drawnLine_;
    Colouring colouring_ = Colouring::Speaker;
    std::vector<QColor> tints_;
    int selected_ = none;
    int hovered_ = none;
    bool fitsNext_ = false;
    /// The next edit comes from the split editor.
    bool wasDrafted_ = false;
    bool showsOtherDocument_ = true;
    /// A large picture is not built while it cannot be seen.
    bool isOutdated_ = false;

    QVariantAnimation glide_;
    QTransform glideFrom_;
    std::vector<QPointF> glideOffsets_;

    struct Drag {
        QPointF start;
        QPointF now;
        /// The leaf that is carried, or `none` when panning.
        int leaf = none;
        bool hasMoved = false;
    };
    std::optional<Drag> drag_;
    /// The last click opened a card by selecting it.
    bool clickOpened_ = false;
};

}  // namespace splitgame::app
