#include "views/graph/graph_view.h"

#include <cmath>

#include "hints/advisor.h"
#include "hints/hints.h"
#include "layout/ghosts.h"
#include "views/spoken.h"
#include "widgets/widgets.h"

namespace splitgame::app {

GraphView::GraphView(Workspace& workspace, Moves& moves) : workspace_(workspace), moves_(moves) {
    named(this, "graph", "Protocol graph");
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    glide_.setStartValue(1.0);
    glide_.setEndValue(0.0);
    glide_.setDuration(180);
    glide_.setEasingCurve(QEasingCurve::OutCubic);
    connect(&glide_, &QVariantAnimation::valueChanged, this, &GraphView::pictureChanged);
    connect(&glide_, &QVariantAnimation::finished, this, &GraphView::pictureChanged);
    connect(this, &GraphView::pictureChanged, this, qOverload<>(&QWidget::update));
    connect(&workspace, &Workspace::currentChanged, this, [this] { showsOtherDocument_ = true; });
    for (const auto signal :
         {&Workspace::analysisChanged, &Workspace::viewChanged, &Workspace::unitChanged})
        connect(&workspace, signal, this, &GraphView::rebuild);
    connect(&workspace, &Workspace::selectionChanged, this, &GraphView::followSelection);
    connect(&workspace, &Workspace::draftChanged, this, [this] {
        wasDrafted_ = workspace_.draft().has_value();
        makeRoomForDraft();
    });
    connect(&workspace, &Workspace::previewChanged, this, &GraphView::showGhosts);
    connect(&workspace, &Workspace::hintsChanged, this, [this] {
        const bool hasVariations =
            scene_ && std::ranges::count(scene_->diagram.items, Diagram::Kind::Variation,
                                         &Diagram::Item::kind) > 0;
        hasVariations ? rebuild() : recolour();
    });
    speakSelection(*this, workspace);
    connect(&workspace, &Workspace::spotlightChanged, this, qOverload<>(&QWidget::update));
    connect(&Theme::instance(), &Theme::changed, this, &GraphView::recolour);
    rebuild();
}

DiagramSpec GraphView::pictureWithFigures() const {
    DiagramSpec spec = workspace_.document().picture();
    if (scene_ && !showsOtherDocument_) spec.before = {scene_, &scene_->diagram};
    spec.figuresOf = [of = workspace_.document().analysis(),
                      withHints = workspace_.hintsReady()](const Split& split) {
        // Variations may be drawn at different scales, so only their percentages can be compared.
        const WinsAt wins(split.whole(), Unit::Percent);
        QString figures =
            "wins " + wins.atLeast(of->valueOf(split).times(1 / split.whole().mass()));
        if (withHints)
            figures += ", could " + wins.about(estimateRateAfter(Advisor::shared(), split));
        return figures.toStdString();
    };
    return spec;
}

void GraphView::showGhosts() {
    const std::optional<Preview>& preview = workspace_.preview();
    ghosts_ = nullptr;
    update();
    if (!preview || !scene_ || selected_ == none ||
        scene_->analysis != workspace_.document().analysis())
        return;
    const Diagram& diagram = scene_->diagram;
    const Position& position = diagram.items[selected_].position;
    if (Ray(preview->draft.split.whole()) != Ray(position)) return;
    ghosts_ = std::make_shared<const Scene>(
        scene_->analysis,
        preview->draft.replaces == none
            ? withGhostParts(diagram, selected_, playedAt(preview->draft.split, position))
            : withGhostsOf(diagram, preview->after->protocol()));
}

void GraphView::rebuild() {
    constexpr int quickNodes = 1000;
    const Study& document = workspace_.document();
    drawnLine_ = document.line();
    if (document.analysis()->graph().size() <= quickNodes) {
        building_.cancel();
        isOutdated_ = false;
        adopt(std::make_shared<Scene>(document.analysis(), pictureWithFigures()));
        return;
    }
    if (showsOtherDocument_) scene_ = nullptr;
    isOutdated_ = !isVisible();
    if (isOutdated_) {
        building_.cancel();
        return;
    }
    building_.start(
        [analysis = document.analysis(), spec = pictureWithFigures()](const Job::Context& job) {
            return std::make_shared<const Scene>(analysis, spec, job.stop);
        },
        [this](ScenePtr scene) { adopt(std::move(scene)); });
    emit pictureChanged();
}

void GraphView::showEvent(QShowEvent* /*event*/) {
    if (isOutdated_) rebuild();
}

void GraphView::adopt(ScenePtr scene) {
    const QTransform before = scene_ ? camera() : QTransform(), resting = restingCamera();
    const ScenePtr old = std::exchange(scene_, std::move(scene));
    Study::Camera& wanted = workspace_.document().camera;
    hovered_ = none;
    selected_ = scene_->diagram.itemOf(workspace_.document().line());
    if (drag_ && drag_->leaf != none) drag_.reset();
    glide_.stop();
    // A lone card must not stay as small as the picture that was undone.
    if (scene_->diagram.items.size() == 1 && !wanted.isUsersOwn) workspace_.document().refit();
    const bool fits = std::exchange(wanted.wantsFit, false);
    const bool isEdited = old && old->analysis != scene_->analysis;
    const bool isByHand = isEdited && std::exchange(wasDrafted_, false);
    if (old && !showsOtherDocument_) {
        std::unordered_map<std::size_t, QPointF> places;
        for (const Diagram::Item& item : old->diagram.items)
            places[item.key] = toRect(item.box).center();
        // An item glides from its old place, and a new one grows out of its parent.
        const std::vector<Diagram::Item>& items = scene_->diagram.items;
        std::vector<QPointF> offsets;
        for (const Diagram::Item& item : items) {
            const QPointF here = toRect(item.box).center();
            const QPointF parent = item.parent == none ? here
                                                       : toRect(items[item.parent].box).center() +
                                                             offsets[item.parent];
            offsets.push_back((places.contains(item.key) ? places[item.key] : parent) - here);
        }
        if (!fits) keepInPlace(*old, resting);
        // A card that is being split stays under the hand. Other edits are followed.
        if (isEdited && !isByHand) refitIfOutgrown();
        startGlide(before);
        glideOffsets_ = std::move(offsets);
    }
    showsOtherDocument_ = false;
    if (std::exchange(fitsNext_, false)) wanted = {wholeCamera()};
    if (selected_ != none) bringIntoView(toRect(scene_->diagram.items[selected_].box));
    showGhosts();
    recolour();
}

void GraphView::setColouring(Colouring colouring) {
    colouring_ = colouring;
    recolour();
}

void GraphView::recolour() {
    tints_.clear();
    // The hints are ready for the current game, and a large picture may lag behind that.
    const bool hasHints =
        workspace_.hintsReady() && scene_ && scene_->analysis == workspace_.document().analysis();
    if (scene_ &&
        (colouring_ == Colouring::Payoff || (colouring_ == Colouring::Gain && hasHints))) {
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
    const LineOfPlay& line = workspace_.document().line();
    if (line == drawnLine_) return;
    const int item =
        scene_ && !isOutdated_ && !building_.isRunning() && !scene_->diagram.followsLine
            ? scene_->diagram.itemOf(line)
            : none;
    if (item == none ||
        (line.next() != nullptr && scene_->diagram.childOf(item, line.next()->step) == none)) {
        rebuild();
        return;
    }
    drawnLine_ = line;
    selected_ = item;
    bringIntoView(toRect(scene_->diagram.items[item].extent()));
    emit pictureChanged();
}

void GraphView::paintEvent(QPaintEvent* /*event*/) {
    PlainPainter painter(this);
    const QRectF all = plainRect(this).adjusted(0, 0, 1, 1);
    painter.fillRect(all, colors().canvas);
    if (!scene_) return;
    const QTransform transform = camera();
    SceneLook look{colors(), transform.m11() * sizeFactor(), visibleArea(), selected_, hovered_,
                   tints_};
    if (scene_->analysis == workspace_.document().analysis())
        look.nextSplit = workspace_.document().selectedSplit();
    const SpotlightPtr spotlight = workspace_.spotlight();
    // A cycle that is shown alone needs no pointing at.
    if (spotlight && spotlight->of == scene_->analysis && workspace_.document().view().only.empty())
        look.lights = spotlight->amounts;
    for (const QPointF& offset : isMoving() ? glideOffsets_ : std::vector<QPointF>())
        look.offsets.push_back(offset * glideLeft());
    const Scene& shown = ghosts_ ? *ghosts_ : *scene_;
    if (!look.offsets.empty()) look.offsets.resize(shown.diagram.items.size());
    if (!look.tints.empty()) look.tints.resize(shown.diagram.items.size());
    painter.save();
    painter.setTransform(transform, true);
    paintScene(painter, shown, look);
    if (drag_ && drag_->hasMoved && drag_->leaf != none) {
        QRectF box = toRect(scene_->diagram.items[drag_->leaf].box);
        box.moveTopLeft(transform.inverted().map(drag_->now) + QPointF(8, 8));
        painter.setOpacity(0.85);
        paintCard(painter, box, scene_->faces[drag_->leaf], colors(), {QPen(colors().focus, 1.5)});
    }
    painter.restore();
    if (workspace_.document().isStale()) {
        painter.setOpacity(0.55);
        painter.fillRect(all, colors().canvas);
    }
}

}  // namespace splitgame::app
