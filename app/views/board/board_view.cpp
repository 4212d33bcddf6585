#include "views/board/board_view.h"

#include "study/workload.h"
#include "views/board/board_words.h"
#include "views/spoken.h"

namespace splitgame::app {

BoardView::BoardView(Workspace& workspace)
    : View(workspace, Change::Analysis | Change::Lateness | Change::Line | Change::Unit |
                          Change::Preview | Change::Spotlight),
      stills_([this] { update(); }),
      drag_(workspace) {
    named(this, "board", "The board");
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    glide_.setStartValue(1.0);
    glide_.setEndValue(0.0);
    glide_.setDuration(220);
    glide_.setEasingCurve(QEasingCurve::OutCubic);
    connect(&glide_, &QVariantAnimation::valueChanged, this, qOverload<>(&QWidget::update));
    connect(&show_, &PlayShow::advanced, this, qOverload<>(&QWidget::update));
    connect(&show_, &PlayShow::finished, this, [this] {
        if (show_.plays().size() != 1) return;
        lastToken_ = show_.plays()[0].spots.back();
        select(show_.plays()[0].line(analysis()));
        played_ = study().line();
    });
    connect(&Theme::instance(), &Theme::changed, this, &BoardView::restyle);
}

/// A new spotlight, too, changes only the colours.
void BoardView::restyle() {
    invalidate(Change::Spotlight);
}

void BoardView::refresh(Changes changes) {
    if (changes & Change::Tab) {
        scene_ = nullptr;
        contents_ = {};
        stills_.clear();
    }
    if (changes & Change::Analysis) show_.clear();
    // A stance's sheet may lie outside what a zoom shows, and so may a play.
    if ((changes & Change::Spotlight) && shown().spotlight && shown().spotlight->stance &&
        !(scene_ && scene_->layers[0].only == shown().spotlight->stance))
        fitAll();
    if (changes & Change::Line) followSelection();
    // A small board is laid out along the selected line.
    if ((changes & (Change::Analysis | Change::Spotlight)) ||
        ((changes & Change::Line) && BoardScene::isSmall(analysis())))
        rebuild();
    if (changes & Change::Preview) showGhosts();
    if (changes & Change::Lateness) update();
    if (changes & (Change::Line | Change::Unit))
        speakSelection(*this, shown(), whereabouts(shown().selection()));
}

void BoardView::rebuild() {
    const SpotlightPtr spotlight = shown().spotlight;
    const auto build = [old = contents_, of = shown().analysis, settings = viewpoint().board,
                        spotlight, line = shown().line,
                        palette = colors()](const std::stop_token& stop) {
        BoardContents contents = old.completedFor(of, settings, spotlight, stop, line);
        auto scene = std::make_shared<const BoardScene>(contents, settings, spotlight, palette);
        return std::pair(std::move(contents), std::move(scene));
    };
    const bool needsOnlyItself =
        !(spotlight && spotlight->other) && viewpoint().board.colouring != BoardColouring::Loss;
    if (isQuickToDraw(analysis()) &&
        (needsOnlyItself || contents_.suffices(shown().analysis, viewpoint().board, spotlight))) {
        job().cancel();
        auto [contents, scene] = build({});
        adopt(std::move(contents), std::move(scene));
        return;
    }
    job().start([build](const Job::Context& context) { return build(context.stop); },
                [this](std::pair<BoardContents, BoardScenePtr> built) {
                    adopt(std::move(built.first), std::move(built.second));
                },
                notices().failure("draw the board"));
    emit sceneChanged();
    update();
}

void BoardView::adopt(BoardContents contents, BoardScenePtr scene) {
    const bool isOtherBoard =
        !contents_.board || &contents.board->analysis() != &contents_.board->analysis();
    contents_ = std::move(contents);
    scene_ = std::move(scene);
    hover({});
    if (isOtherBoard) {
        followSelection();
        glide_.stop();
    }
    emit sceneChanged();
    update();
}

void BoardView::hideEvent(QHideEvent* /*event*/) {
    show_.clear();
}

void BoardView::followSelection() {
    const LineOfPlay& line = shown().line;
    spots_ = spotsAlong(line);
    picking_.cancel();
    if (line != played_) show_.clear();
    glidesFrom_ = std::exchange(lastToken_, token());
    glide_.stop();
    if (isVisible() && glidesFrom_ != token() && !press_) glide_.start();
    hover({});
    const QRectF window = viewpoint().board.window;
    const QPointF at(token().p, token().q);
    if (!window.adjusted(-1e-6, -1e-6, 1e-6, 1e-6).contains(at))
        setWindow(window.translated(at - window.center()));
    update();
}

BoardLook BoardView::look() const {
    const BoardSettings& settings = viewpoint().board;
    return {BoardFrame::within(plainRect(this), settings.window), settings.suspicion,
            sizeFactor() * devicePixelRatioF()};
}

bool BoardView::isSharp() const {
    return isCurrent() && (isQuickToPaint(*scene_) || stills_.shows(scene_, look()));
}

void BoardView::watch(int count) {
    if (show_.isRunning()) {
        show_.finish();
    } else if (isCurrent()) {
        fitAll();
        show_.start(scene_->board(), count);
    }
}

void BoardView::showGhosts() {
    const auto& preview = shown().preview;
    ghosts_ = nullptr;
    update();
    if (!preview || !isCurrent() || !BoardScene::isSmall(*preview->after)) return;
    LineOfPlay line = shown().line;
    if (Ray(preview->draft.split.whole()) == Ray(line.position()))
        line.advance(preview->draft.split, {none, 0});
    ghosts_ = std::make_shared<const Board>(preview->after, std::stop_token(),
                                            line.movedTo(*preview->after));
}

}  // namespace splitgame::app
