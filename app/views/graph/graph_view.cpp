#include "views/graph/graph_view.h"

#include <cmath>

#include "hints/advisor.h"
#include "hints/hints.h"
#include "layout/ghosts.h"
#include "study/workload.h"
#include "views/spoken.h"
#include "widgets/widgets.h"

namespace splitgame::app {

GraphView::GraphView(Workspace& workspace)
    : View(workspace, Change::Analysis | Change::Lateness | Change::Line | Change::Unit |
                          Change::Outline | Change::Editor | Change::Preview | Change::Spotlight |
                          Change::Hints) {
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
    connect(&Theme::instance(), &Theme::changed, this, &GraphView::recolour);
}

void GraphView::refresh(Changes changes) {
    showsOtherStudy_ = showsOtherStudy_ || (changes & Change::Tab);
    // With hints, a variation also says what it could reach.
    const bool hasOldFigures = (changes & Change::Hints) && scene_ &&
                               std::ranges::count(scene_->diagram.items, Diagram::Kind::Variation,
                                                  &Diagram::Item::kind) > 0;
    // An outline that comes with an edit waits for that edit's analysis.
    const bool hasOldOutline = (changes & Change::Outline) && !shown().isStale;
    if (hasOldFigures || hasOldOutline || (changes & (Change::Analysis | Change::Unit))) {
        rebuild();
    } else if (changes & Change::Line) {
        followSelection();
    }
    if (changes & Change::Hints) recolour();
    if ((changes & Change::Editor) && !(changes & (Change::Protocol | Change::Analysis))) {
        wasDrafted_ = shown().draft().has_value();
        if (wasDrafted_) makeRoomForDraft();
    }
    if (changes & Change::Preview) showGhosts();
    if (changes & (Change::Lateness | Change::Spotlight)) update();
    if (changes & (Change::Line | Change::Unit)) speakSelection(*this, shown());
}

DiagramSpec GraphView::pictureWithFigures() const {
    DiagramSpec spec = shown().picture();
    if (scene_ && !showsOtherStudy_) spec.before = {scene_, &scene_->diagram};
    spec.figuresOf = [of = shown().analysis, withHints = shown().hintsReady,
                      // What it wins may come from plays that are too long.
                      counts = !shown().scoresOverTheLimit(),
                      left = shown().roundLimit ? std::optional(shown().roundsLeft())
                                                : std::nullopt](const Split& split) {
        // Variations may be drawn at different scales, so only their percentages can be compared.
        const WinsAt wins(split.whole(), Unit::Percent);
        const ProvedValue rate = of->valueOf(split).times(1 / split.whole().mass());
        QString figures = "wins " + wins.atLeast(rate);
        const RoundLimit rounds = left ? left->at(of->graph().find(split.whole())) : std::nullopt;
        if (withHints && rounds != 0)
            figures += ", could " +
                       wins.about(std::max(counts ? rate.value.get_d() : 0,
                                           estimateRateAfter(Advisor::shared(), split, rounds)));
        return figures.toStdString();
    };
    return spec;
}

void GraphView::showGhosts() {
    const auto& preview = shown().preview;
    ghosts_ = nullptr;
    update();
    if (!preview || !isCurrent() || selected_ == none) return;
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
    if (isQuickToLayOut(analysis(), *shown().outline)) {
        job().cancel();
        adopt(std::make_shared<Scene>(shown().analysis, pictureWithFigures()));
        return;
    }
    if (showsOtherStudy_) scene_ = nullptr;
    job().start(
        [of = shown().analysis, spec = pictureWithFigures()](const Job::Context& context) {
            return std::make_shared<const Scene>(of, spec, context.stop);
        },
        [this](ScenePtr scene) { adopt(std::move(scene)); });
    emit pictureChanged();
}

void GraphView::adopt(ScenePtr scene) {
    const QTransform before = scene_ ? camera() : QTransform(), resting = restingCamera();
    const ScenePtr old = std::exchange(scene_, std::move(scene));
    GraphCamera& wanted = viewpoint().camera;
    hovered_ = none;
    selected_ = scene_->diagram.itemOf(shown().line);
    if (drag_ && drag_->leaf != none) drag_.reset();
    glide_.stop();
    // A lone card must not stay as small as the picture that was undone.
    if (scene_->diagram.items.size() == 1 && !wanted.isUsersOwn) viewpoint().refit();
    const bool fits = std::exchange(wanted.wantsFit, false);
    const bool isEdited = old && old->analysis != scene_->analysis;
    const bool isByHand = isEdited && std::exchange(wasDrafted_, false);
    if (old && !showsOtherStudy_) {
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
    showsOtherStudy_ = false;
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
    const bool hasHints = shown().hintsReady && isCurrent();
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
    const LineOfPlay& line = shown().line;
    const int item = scene_ && !job().isRunning() && !scene_->diagram.followsLine
                         ? scene_->diagram.itemOf(line)
                         : none;
    if (item == none ||
        (line.next() != nullptr && scene_->diagram.childOf(item, line.next()->step) == none)) {
        rebuild();
        return;
    }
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
    if (isCurrent()) look.nextSplit = shown().selectedSplit();
    const SpotlightPtr spotlight = shown().spotlight;
    // A cycle that is shown alone needs no pointing at.
    if (spotlight && spotlight->of == scene_->analysis && shown().outline->only.empty())
        look.lights = spotlight->amounts;
    for (const QPointF& offset : isMoving() ? glideOffsets_ : std::vector<QPointF>())
        look.offsets.push_back(offset * glideLeft());
    const Scene& drawn = ghosts_ ? *ghosts_ : *scene_;
    if (!look.offsets.empty()) look.offsets.resize(drawn.diagram.items.size());
    if (!look.tints.empty()) look.tints.resize(drawn.diagram.items.size());
    painter.save();
    painter.setTransform(transform, true);
    paintScene(painter, drawn, look);
    if (drag_ && drag_->hasMoved && drag_->leaf != none) {
        QRectF box = toRect(scene_->diagram.items[drag_->leaf].box);
        box.moveTopLeft(transform.inverted().map(drag_->now) + QPointF(8, 8));
        painter.setOpacity(0.85);
        paintCard(painter, box, scene_->faces[drag_->leaf], colors(), {QPen(colors().focus, 1.5)});
    }
    painter.restore();
    if (shown().isLate) {
        painter.setOpacity(0.55);
        painter.fillRect(all, colors().canvas);
    }
}

}  // namespace splitgame::app
