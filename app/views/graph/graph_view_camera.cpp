#include <QApplication>
#include <cmath>

#include "views/graph/graph_view.h"

namespace splitgame::app {
namespace {

/// A picture shrinks this far to be seen whole. One that is too large for that is shown
/// comfortably.
constexpr double legibleZoom = 0.62;
constexpr double comfortableZoom = 0.85;
constexpr double viewMargin = 14;

QTransform zoomAbout(double factor, QPointF around) {
    return {factor, 0, 0, factor, around.x() * (1 - factor), around.y() * (1 - factor)};
}

}  // namespace

/// The selected card stays where it is on the screen. If that is new, the card above it does, which
/// is the one that was just split.
void GraphView::keepInPlace(const Scene& old, const QTransform& before) {
    const std::vector<Diagram::Item>& items = scene_->diagram.items;
    GraphCamera& wanted = viewpoint().camera;
    for (int anchor = selected_; anchor != none; anchor = items[anchor].parent) {
        const auto twin =
            std::ranges::find(old.diagram.items, items[anchor].key, &Diagram::Item::key);
        if (twin == old.diagram.items.end() || !items[anchor].isPosition()) continue;
        const QPointF at = toRect(items[anchor].box).center(),
                      shift = toRect(twin->box).center() - at;
        wanted.transform = QTransform(before).translate(shift.x(), shift.y());
        if (wanted.isUsersOwn) return;
        // Around that card, the picture shrinks to stay in view while it can still be read.
        const QRectF room = plainRect(this).adjusted(viewMargin, viewMargin, -viewMargin, 0),
                     needed = wanted.transform->mapRect(scene_->bounds());
        const QPointF pivot = wanted.transform->map(at);
        const auto fitting = [](double has, double needs) {
            return needs > has + 1 ? has / needs : 1;
        };
        const double factor =
            std::min({fitting(pivot.x() - room.left(), pivot.x() - needed.left()),
                      fitting(room.right() - pivot.x(), needed.right() - pivot.x()),
                      fitting(pivot.y() - room.top(), pivot.y() - needed.top()),
                      fitting(room.bottom() - pivot.y(), needed.bottom() - pivot.y())});
        *wanted.transform *= zoomAbout(factor * before.m11() < legibleZoom
                                           ? std::min(1.0, comfortableZoom / before.m11())
                                           : factor,
                                       pivot);
        return;
    }
}

/// A picture that has outgrown the view is shown whole again, if it can then be read.
void GraphView::refitIfOutgrown() {
    GraphCamera& wanted = viewpoint().camera;
    if (wanted.isUsersOwn || wholeCamera()) return;
    const QTransform now = restingCamera(), whole = fitted(scene_->bounds(), legibleZoom);
    constexpr double noticeablySmaller = 0.8;
    if (!plainRect(this).contains(now.mapRect(scene_->bounds())) ||
        now.m11() < noticeablySmaller * whole.m11())
        wanted.transform.reset();
}

void GraphView::bringIntoView(const QRectF& area) {
    if (!isVisible()) return;
    const QTransform resting = restingCamera();
    const QRectF box = resting.mapRect(area), all = plainRect(this);
    if (all.contains(box)) return;
    const QRectF room =
        all.adjusted(all.width() / 4, all.height() / 3, -all.width() / 4, -all.height() / 3);
    const QPointF at = box.center();
    if (!isMoving()) startGlide(camera());
    viewpoint().camera.transform =
        resting * QTransform::fromTranslate(std::clamp(at.x(), room.left(), room.right()) - at.x(),
                                            std::clamp(at.y(), room.top(), room.bottom()) - at.y());
}

/// While a split is prepared, so that nothing need move when it is played.
void GraphView::makeRoomForDraft() {
    if (!scene_ || selected_ == none) return;
    const QRectF card = toRect(scene_->diagram.items[selected_].box);
    const QRectF room = card.adjusted(-card.width() - 40, 0, card.width() + 40, card.height() + 80);
    if (plainRect(this).contains(restingCamera().mapRect(room))) return;
    if (GraphCamera& wanted = viewpoint().camera; !wanted.isUsersOwn) {
        startGlide(camera());
        wanted.transform = fitted(scene_->bounds().united(room), legibleZoom);
    }
    bringIntoView(room);
    emit pictureChanged();
}

QTransform GraphView::fitted(const QRectF& bounds, double leastZoom) const {
    const QRectF room = plainRect(this).adjusted(viewMargin, viewMargin, -viewMargin, 0);
    const double whole = std::min(room.width() / bounds.width(), room.height() / bounds.height());
    const double zoom = whole < leastZoom ? comfortableZoom : std::min(whole, 1.35);
    const bool fitsAcross = bounds.width() * zoom <= room.width() + 1;
    const double middle =
        fitsAcross ? bounds.center().x() : scene_->diagram.items[0].box.centre().x;
    const double spare = std::max(0.0, room.height() - bounds.height() * zoom);
    return {zoom,
            0,
            0,
            zoom,
            room.center().x() - middle * zoom,
            room.top() + std::min(spare / 2, 20.0)};
}

QTransform GraphView::restingCamera() const {
    const std::optional<QTransform>& own = viewpoint().camera.transform;
    return own ? *own : (scene_ ? fitted(scene_->bounds(), legibleZoom) : QTransform());
}

QTransform GraphView::camera() const {
    const double left = glideLeft();
    const QTransform to = restingCamera();
    const double zoom = std::lerp(to.m11(), glideFrom_.m11(), left);
    return {zoom,
            0,
            0,
            zoom,
            std::lerp(to.dx(), glideFrom_.dx(), left),
            std::lerp(to.dy(), glideFrom_.dy(), left)};
}

void GraphView::startGlide(const QTransform& from) {
    glide_.stop();
    glideFrom_ = from;
    glideOffsets_.clear();
    if (isVisible() && QApplication::isEffectEnabled(Qt::UI_General)) glide_.start();
}

void GraphView::setCamera(const QTransform& camera) {
    glide_.stop();
    viewpoint().camera = {camera, true};
    emit pictureChanged();
}

void GraphView::zoomBy(double factor, QPointF around) {
    const QTransform now = camera();
    setCamera(now * zoomAbout(std::clamp(now.m11() * factor, 0.002, 5.0) / now.m11(), around));
}

void GraphView::centreOn(QPointF point) {
    const QPointF shift = plainRect(this).center() - camera().map(point);
    setCamera(camera() * QTransform::fromTranslate(shift.x(), shift.y()));
}

std::optional<QTransform> GraphView::wholeCamera() const {
    const QTransform all = fitted(scene_->bounds(), 1e-6);
    return all.m11() < legibleZoom ? std::optional(all) : std::nullopt;
}

void GraphView::fitAll() {
    if (!scene_) return;
    startGlide(camera());
    viewpoint().camera = {wholeCamera()};
    emit pictureChanged();
}

void GraphView::resizeEvent(QResizeEvent* /*event*/) {
    GraphCamera& wanted = viewpoint().camera;
    if (!wanted.isUsersOwn) wanted.transform.reset();
    if (scene_ && selected_ != none && !wanted.isUsersOwn)
        bringIntoView(toRect(scene_->diagram.items[selected_].box));
    emit pictureChanged();
}

}  // namespace splitgame::app
