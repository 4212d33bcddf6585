#include "canvas/graph_view.h"

#include <QApplication>
#include <cmath>

#include "play/advisor.h"
#include "support/size.h"
#include "ui/widgets.h"

namespace splitgame::app {
namespace {

constexpr double legibleZoom = 0.62;
constexpr double viewMargin = 18;

double remaining(const QVariantAnimation& animation) {
    return animation.state() == QAbstractAnimation::Running ? animation.currentValue().toDouble()
                                                            : 0;
}

}  // namespace

GraphView::GraphView(Workspace& workspace, Moves& moves) : workspace_(workspace), moves_(moves) {
    named(this, "graph", "Protocol graph");
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(240, 100);
    for (QVariantAnimation* animation : {&glide_, &tokenRun_}) {
        animation->setStartValue(1.0);
        animation->setEndValue(0.0);
        animation->setDuration(animation == &glide_ ? 180 : 380);
        animation->setEasingCurve(QEasingCurve::OutCubic);
        connect(animation, &QVariantAnimation::valueChanged, this, &GraphView::pictureChanged);
    }
    connect(this, &GraphView::pictureChanged, this, qOverload<>(&QWidget::update));
    connect(&workspace, &Workspace::currentChanged, this, [this] { showsOtherDocument_ = true; });
    connect(&workspace, &Workspace::analysisChanged, this, &GraphView::rebuild);
    connect(&workspace, &Workspace::viewChanged, this, &GraphView::rebuild);
    connect(&workspace, &Workspace::selectionChanged, this, &GraphView::followSelection);
    connect(&workspace, &Workspace::tokenChanged, this, &GraphView::followToken);
    connect(&workspace, &Workspace::hintsChanged, this, &GraphView::recolour);
    connect(&Theme::instance(), &Theme::changed, this, &GraphView::recolour);
    rebuild();
}

void GraphView::rebuild() {
    constexpr int quickNodes = 1000;
    const Document& document = workspace_.document();
    drag_.reset();
    if (document.analysis()->graph().size() <= quickNodes) {
        building_.cancel();
        adopt(std::make_shared<Scene>(document.analysis(), document.view()));
        return;
    }
    if (showsOtherDocument_) scene_ = nullptr;
    building_.start(
        [analysis = document.analysis(), spec = document.view()](const Job::Context& job) {
            return std::make_shared<const Scene>(analysis, spec, job.stop);
        },
        [this](ScenePtr scene) { adopt(std::move(scene)); });
    emit pictureChanged();
}

void GraphView::adopt(ScenePtr scene) {
    const QTransform before = scene_ ? camera() : QTransform();
    const ScenePtr old = std::exchange(scene_, std::move(scene));
    const std::vector<Diagram::Item>& items = scene_->diagram.items;
    hovered_ = none;
    selected_ = scene_->diagram.find(workspace_.document().selection());
    glide_.stop();
    if (old && !std::exchange(showsOtherDocument_, false)) {
        std::unordered_map<std::size_t, QPointF> places;
        for (const Diagram::Item& item : old->diagram.items)
            places[item.key] = toRect(item.box).center();
        // An item glides from its old place, and a new one grows out of its parent.
        std::vector<QPointF> offsets;
        for (const Diagram::Item& item : items) {
            const QPointF here = toRect(item.box).center();
            const QPointF parent = item.parent == none ? here
                                                       : toRect(items[item.parent].box).center() +
                                                             offsets[item.parent];
            offsets.push_back((places.contains(item.key) ? places[item.key] : parent) - here);
        }
        std::optional<QTransform>& manual = workspace_.document().camera;
        if (manual && selected_ != none)
            manual->translate(offsets[selected_].x(), offsets[selected_].y());
        startGlide(before);
        glideOffsets_ = std::move(offsets);
    }
    showsOtherDocument_ = false;
    if (std::exchange(fitsNext_, false)) workspace_.document().camera = wholeCamera();
    bringIntoView(selected_);
    recolour();
}

void GraphView::setColouring(Colouring colouring) {
    colouring_ = colouring;
    recolour();
}

void GraphView::recolour() {
    tints_.clear();
    if (scene_ && (colouring_ == Colouring::Payoff ||
                   (colouring_ == Colouring::Gain && workspace_.hintsReady()))) {
        std::vector<double> amounts;
        for (const Diagram::Item& item : scene_->diagram.items) {
            const double rate =
                item.node == none ? 0 : scene_->analysis->approximateRate(item.node);
            amounts.push_back(
                colouring_ == Colouring::Payoff
                    ? rate
                    : std::sqrt(
                          std::max(0.0, Advisor::shared().estimateRate(item.position) - rate)));
        }
        const auto [least, most] = std::ranges::minmax(amounts);
        for (const double amount : amounts)
            tints_.push_back(colors().scale((amount - least) / std::max(1e-9, most - least)));
    }
    emit pictureChanged();
}

void GraphView::followSelection() {
    if (!scene_ || building_.isRunning()) return;
    const Position& selection = workspace_.document().selection();
    if (selected_ == none || scene_->diagram.items[selected_].position != selection)
        selected_ = scene_->diagram.find(selection);
    if (selected_ == none) reveal(workspace_.document().selectedNode());
    bringIntoView(selected_);
    update();
}

/// Unfolds the way to a node if that is short, and otherwise shows its neighbourhood.
void GraphView::reveal(NodeId node) {
    constexpr int shortWay = 12;
    if (node == none) return;
    Document& document = workspace_.document();
    const Graph& graph = document.analysis()->graph();
    const std::vector<Step> way = HeaviestPaths(*document.analysis()).to(node);
    DiagramSpec view = document.view();
    view.only.clear();
    view.loop.clear();
    if (view.centre || sizeOf(way) > shortWay || (way.empty() && node != Graph::start)) {
        view.centre = node == Graph::start ? std::nullopt : std::optional(graph.position(node));
        document.camera.reset();
    } else {
        for (const Step& step : way) {
            view.folded.erase(Ray(graph.split(step.split).whole()));
            view.unfolded.emplace(graph.split(step.split).whole());
        }
    }
    document.setView(std::move(view));
}

void GraphView::bringIntoView(int item) {
    if (item == none || !isVisible()) return;
    const QTransform resting = restingCamera();
    const QRectF box = resting.mapRect(toRect(scene_->diagram.items[item].extent()));
    if (QRectF(rect()).contains(box)) return;
    const QRectF room =
        QRectF(rect()).adjusted(width() / 5.0, height() / 4.0, -width() / 5.0, -height() / 4.0);
    const QPointF at = box.center();
    if (!isMoving()) startGlide(camera());
    workspace_.document().camera =
        resting * QTransform::fromTranslate(std::clamp(at.x(), room.left(), room.right()) - at.x(),
                                            std::clamp(at.y(), room.top(), room.bottom()) - at.y());
}

void GraphView::followToken() {
    tokenRun_.stop();
    if (const std::optional<PlayToken>& token = workspace_.token(); token && scene_) {
        const int item = scene_->diagram.find(workspace_.analysis().graph().position(token->node));
        if (item == none) {
            reveal(token->node);
        } else {
            bringIntoView(item);
        }
        tokenRun_.start();
    }
    update();
}

QTransform GraphView::fitted(double leastZoom) const {
    const QRectF bounds = scene_->bounds(),
                 room = QRectF(rect()).adjusted(viewMargin, viewMargin, -viewMargin, 0);
    const double zoom =
        std::clamp(std::min(room.width() / bounds.width(), room.height() / bounds.height()),
                   leastZoom, presenting_ ? 2.8 : 1.5);
    const bool fitsAcross = bounds.width() * zoom <= room.width() + 1;
    const double middle =
        fitsAcross ? bounds.center().x() : scene_->diagram.items[0].box.centre().x;
    const double spare = std::max(0.0, room.height() - bounds.height() * zoom);
    return {zoom,
            0,
            0,
            zoom,
            room.center().x() - middle * zoom,
            room.top() + std::min(spare / 2, presenting_ ? spare : 50)};
}

QTransform GraphView::restingCamera() const {
    return workspace_.document().camera.value_or(scene_ ? fitted(legibleZoom) : QTransform());
}

QTransform GraphView::camera() const {
    const double left = remaining(glide_);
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
    workspace_.document().camera = camera;
    emit pictureChanged();
}

void GraphView::zoomBy(double factor, QPointF around) {
    const QTransform now = camera();
    factor = std::clamp(now.m11() * factor, 0.002, 5.0) / now.m11();
    setCamera(now * QTransform(factor, 0, 0, factor, around.x() * (1 - factor),
                               around.y() * (1 - factor)));
}

void GraphView::centreOn(QPointF point) {
    const QPointF shift = QRectF(rect()).center() - camera().map(point);
    setCamera(camera() * QTransform::fromTranslate(shift.x(), shift.y()));
}

std::optional<QTransform> GraphView::wholeCamera() const {
    const QTransform all = fitted(0.002);
    return all.m11() < legibleZoom ? std::optional(all) : std::nullopt;
}

void GraphView::fitAll() {
    if (!scene_) return;
    startGlide(camera());
    workspace_.document().camera = wholeCamera();
    emit pictureChanged();
}

void GraphView::setPresenting(bool presenting) {
    presenting_ = presenting;
    workspace_.document().camera.reset();
    emit pictureChanged();
}

void GraphView::resizeEvent(QResizeEvent* /*event*/) {
    emit pictureChanged();
}

void GraphView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), colors().canvas);
    if (!scene_) return;
    const QTransform transform = camera();
    SceneLook look{colors(), transform.m11(), visibleArea(), selected_, hovered_, tints_};
    for (const QPointF& offset : isMoving() ? glideOffsets_ : std::vector<QPointF>())
        look.offsets.push_back(offset * remaining(glide_));
    painter.setTransform(transform);
    paintScene(painter, *scene_, look);
    paintToken(painter);
    if (drag_ && drag_->hasMoved && drag_->leaf != none) {
        QRectF box = toRect(scene_->diagram.items[drag_->leaf].box);
        box.moveTopLeft(transform.inverted().map(drag_->now) + QPointF(8, 8));
        painter.setOpacity(0.85);
        paintCard(painter, box, scene_->faces[drag_->leaf], colors(), {QPen(colors().focus, 1.5)});
    }
    if (workspace_.document().isStale()) {
        painter.resetTransform();
        painter.setOpacity(0.55);
        painter.fillRect(rect(), colors().canvas);
    }
}

void GraphView::paintToken(QPainter& painter) const {
    const std::optional<PlayToken>& token = workspace_.token();
    if (!token || scene_->analysis != workspace_.document().analysis()) return;
    const Diagram& diagram = scene_->diagram;
    QPainterPath way;
    int item = diagram.find(scene_->analysis->graph().position(token->node));
    for (int index = 0; index < sizeOf(diagram.edges); ++index) {
        if (diagram.edges[index].step != token->arrivedBy) continue;
        if (way.isEmpty()) way.moveTo(scene_->paths[index].elementAt(0));
        way.connectPath(scene_->paths[index]);
        item = diagram.edges[index].to;
    }
    if (item == none) return;
    const QRectF box = toRect(diagram.items[item].box);
    const bool isTravelling = !way.isEmpty() && remaining(tokenRun_) > 0.01;
    const QColor gold(0xF2B705);
    painter.setPen(QPen(gold, 3));
    painter.setBrush(Qt::NoBrush);
    if (!isTravelling) painter.drawRoundedRect(box.adjusted(-3, -3, 3, 3), 7, 7);
    painter.setPen(QPen(colors().ink, 1.5));
    painter.setBrush(gold);
    painter.drawEllipse(isTravelling ? way.pointAtPercent(1 - remaining(tokenRun_)) : box.topLeft(),
                        7, 7);
}

}  // namespace splitgame::app
