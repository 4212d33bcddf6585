#include "views/slice/slice_view.h"

#include "play/conversation.h"
#include "study/workload.h"
#include "views/spoken.h"
#include "widgets/shapes.h"

namespace splitgame::app {
namespace {

/// Whether a message moves its speaker far enough to be seen.
bool isStride(const Turn& turn) {
    if (turn.speaker() == none) return false;
    const Segment segment = Slice(turn.split.whole(), turn.speaker()).segmentOf(turn.split);
    const Segment::End& end = segment.ends[turn.step.part];
    const Masses way = end.own - segment.from * end.share;
    return std::hypot(way.zero, way.one) > 0.1 * end.share * segment.from.sum();
}

}  // namespace

SliceView::SliceView(Workspace& workspace)
    : View(workspace, Change::Analysis | Change::Line | Change::Unit | Change::Editor |
                          Change::Preview | Change::Hints),
      sight_(shown().sliceSight()),
      picture_{{sight_, *shown().stances}} {
    named(this, "slice", "The slice");
    setRole(this, "canvas");
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    glide_.setStartValue(0.0);
    glide_.setEndValue(1.0);
    glide_.setDuration(260);
    glide_.setEasingCurve(QEasingCurve::InOutQuad);
    connect(&glide_, &QVariantAnimation::valueChanged, this, qOverload<>(&QWidget::update));
    walking_.setInterval(420);
    walking_.callOnTimeout(this, &SliceView::walkOn);
}

void SliceView::refresh(Changes changes) {
    // Esc resets the editor, and so ends a drag.
    if (hold_ && ((changes & Change::Line) ||
                  (hold_->sight.split && hold_->sight.id == none && !shown().isEditorTouched))) {
        hold_.reset();
        press_.reset();
    }
    // What was pressed counts in the picture that is about to go.
    if (press_ && (changes & Change::Line)) press_->hit = {};
    if ((changes & Change::Line) && shown().line != played_) stopWatching();
    const SliceScene before = picture_.scene;
    sight_ = hold_ ? hold_->sight : shown().sliceSight();
    const SliceScene& scene = picture_.scene = {sight_, *shown().stances};
    if (sight_.window && (changes & Change::Line) &&
        !QRectF(0, 0, 1, 1).contains(scene.place.x, scene.place.y)) {
        const double side = scene.window.side;
        setWindow(SliceWindow{scene.slice.placeOf(scene.slice.speaker()) - Masses{side, side} * 0.5,
                              side});
        return;
    }

    const bool isOtherPlane = scene.slice != before.slice || scene.window != before.window;
    if (changes & Change::Tab) picture_.contours = nullptr;
    const bool isOtherField = isOtherPlane || scene.layer != before.layer || !picture_.contours;
    if (isOtherField) picture_.isBehind = true;
    if (std::vector<SliceScore> scores = hold_ ? scores_ : scene.scores(analysis());
        std::exchange(scores_, scores) != scores || isOtherField)
        findField();
    if (isOtherPlane || (changes & Change::Analysis)) findMarks();
    if ((changes & Change::Line) && !(changes & Change::Analysis)) {
        glidesFrom_.clear();
        for (int player = 0; player < before.slice.position().players(); ++player)
            glidesFrom_.push_back(before.placeOf(before.slice.placeOf(player)));
        glide_.stop();
        glide_.start();
    }
    if (changes & (Change::Line | Change::Unit)) speakSelection(*this, shown());
    emit sightChanged();
    update();
}

/// Where the old contours say nothing any more, a rough grid comes first.
void SliceView::findField() {
    constexpr int roughSteps = 16;
    const auto adopt = [this](const Contours& contours) {
        picture_.contours = std::make_shared<const Contours>(contours);
        picture_.isBehind = false;
        update();
    };
    fieldJob_.start(
        [scene = picture_.scene, scores = scores_, isBehind = picture_.isBehind,
         adopt](const Job::Context& job) {
            if (isBehind)
                job.post([adopt, rough = scene.contours(roughSteps, scores, job.stop)] {
                    adopt(rough);
                });
            return scene.contours(scene.fineSteps(), scores, job.stop);
        },
        adopt, notices().failure("draw the slice"));
}

void SliceView::findMarks() {
    using Others = std::vector<SliceScene::Other>;
    const SliceScene& scene = picture_.scene;
    picture_.others.clear();
    picture_.rings.clear();
    landings_.clear();
    job().cancel();
    if (!isSeenWhole(analysis().protocol())) {
        job().start(
            [scene, of = shown().analysis, stances = shown().stances](const Job::Context& context) {
                return scene.others(*of, *stances, context.stop);
            },
            [this](Others others) {
                picture_.others = std::move(others);
                update();
            });
        return;
    }
    picture_.others = scene.others(analysis(), *shown().stances);
    landings_ = landings(analysis(), scene.slice.position(), scene.slice.speaker());
    const Rational mass = scene.slice.position().mass();
    for (const auto& [zero, one, node] : landings_)
        picture_.rings.push_back(
            {scene.placeOf({Rational(zero / mass).get_d(), Rational(one / mass).get_d()}), node,
             !analysis().graph().splitsAt(node).empty()});
}

void SliceView::setLayer(SliceLayer layer) {
    viewpoint().slice.layer = layer;
    invalidate(Change::Hints);
}

void SliceView::watch() {
    if (isWatching()) {
        stopWatching();
        select(played_.atDepth(sizeOf(played_.turns())));
        return;
    }
    select(randomLine(shown().analysis, random_));
    played_ = study().line();
    walking_.start();
    emit sightChanged();
}

/// Steps too small to see are passed over, and a long play takes several strides at a time.
void SliceView::walkOn() {
    constexpr int mostPauses = 40;
    const int last = sizeOf(played_.turns());
    int depth = played_.depth();
    for (auto strides = 1 + std::ranges::count_if(played_.turns(), isStride) / mostPauses;
         strides > 0 && depth < last;)
        strides -= isStride(played_.turns()[depth++]) ? 1 : 0;
    select(played_.atDepth(depth));
    played_ = study().line();
    if (depth == last) stopWatching();
}

void SliceView::stopWatching() {
    walking_.stop();
    emit sightChanged();
}

void SliceView::hideEvent(QHideEvent* /*event*/) {
    stopWatching();
}

void SliceView::paintEvent(QPaintEvent* /*event*/) {
    PlainPainter painter(this);
    painter.fillRect(plainRect(this), colors().canvas);
    picture_.paint({painter, colors()}, square());
    const SliceScene& scene = picture_.scene;
    if (glide_.state() != QAbstractAnimation::Running ||
        sizeOf(glidesFrom_) != scene.slice.position().players())
        return;
    painter.setRenderHint(QPainter::Antialiasing);
    for (int player = 0; player < sizeOf(glidesFrom_); ++player) {
        const QLineF way(placeIn(square(), glidesFrom_[player]),
                         placeIn(square(), scene.placeOf(scene.slice.placeOf(player))));
        if (way.length() > 3 * dotRadius)
            paintDisc(painter, way.pointAt(glide_.currentValue().toDouble()), 7, colors().canvas,
                      colors().player(player));
    }
}

}  // namespace splitgame::app
