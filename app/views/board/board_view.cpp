#include "views/board/board_view.h"

#include <QScopedValueRollback>

#include "views/board/board_words.h"
#include "views/spoken.h"

namespace splitgame::app {

BoardView::BoardView(Workspace& workspace, Moves& moves)
    : View(workspace), moves_(moves), stills_([this] { update(); }), drag_(workspace) {
    named(this, "board", "The board");
    setRole(this, "canvas");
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
        const QScopedValueRollback selecting(isSelectingPlay_, true);
        document().select(show_.plays()[0].line(analysis()));
    });
    connect(&workspace, &Workspace::currentChanged, this, [this] {
        scene_ = nullptr;
        contents_ = {};
        stills_.clear();
    });
    connect(&workspace, &Workspace::analysisChanged, this, [this] {
        picking_.cancel();
        show_.clear();
        hover({});
        followSelection();
    });
    connect(&workspace, &Workspace::selectionChanged, this, [this] {
        followSelection();
        if (BoardScene::isSmall(analysis())) invalidate();
    });
    connect(&workspace, &Workspace::previewChanged, this, &BoardView::showGhosts);
    speakSelection(*this, workspace, [this] {
        return whereabouts(document().selection(), isCurrent() ? pair() : Pair{});
    });
    refreshOn(&Workspace::spotlightChanged);
    connect(&Theme::instance(), &Theme::changed, this, &BoardView::restyle);
}

void BoardView::restyle() {
    invalidate();
}

void BoardView::refresh() {
    constexpr int quickNodes = 2000;
    const SpotlightPtr spotlight = workspace().spotlight();
    const auto build = [old = contents_, of = document().analysis(), settings = document().board,
                        spotlight, line = document().line(),
                        palette = colors()](const std::stop_token& stop) {
        BoardContents contents = old.completedFor(of, settings, spotlight, stop, line);
        auto scene = std::make_shared<const BoardScene>(contents, settings, spotlight, palette);
        return std::pair(std::move(contents), std::move(scene));
    };
    const bool needsOnlyItself =
        !(spotlight && spotlight->other) && document().board.colouring != BoardColouring::Loss;
    if (analysis().graph().size() <= quickNodes &&
        (needsOnlyItself ||
         contents_.suffices(document().analysis(), document().board, spotlight))) {
        auto [contents, scene] = build({});
        adopt(std::move(contents), std::move(scene));
        return;
    }
    job().start([build](const Job::Context& context) { return build(context.stop); },
                [this](std::pair<BoardContents, BoardScenePtr> built) {
                    adopt(std::move(built.first), std::move(built.second));
                },
                [this](const QString& reason) { workspace().complain("draw the board", reason); });
    emit sceneChanged();
    update();
}

void BoardView::adopt(BoardContents contents, BoardScenePtr scene) {
    const bool isOtherBoard = !contents_.board ||
                              &contents.board->analysis() != &contents_.board->analysis() ||
                              contents.board->pair() != pair();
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
    const LineOfPlay& line = document().line();
    const Pair shown = isCurrent() ? pair() : Pair{};
    spots_ = spotsAlong(line, shown);
    picking_.cancel();
    if (!isSelectingPlay_) show_.clear();
    glidesFrom_ = std::exchange(lastToken_, token());
    glide_.stop();
    if (isVisible() && glidesFrom_ != token() && !press_) glide_.start();
    hover({});
    const QRectF window = document().board.window;
    const QPointF at(token().p, token().q);
    if (!window.adjusted(-1e-6, -1e-6, 1e-6, 1e-6).contains(at))
        setWindow(window.translated(at - window.center()));
    update();
}

BoardLook BoardView::look() const {
    const BoardSettings& settings = document().board;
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
        show_.start(scene_->board(), count);
    }
}

void BoardView::showGhosts() {
    const std::optional<Preview>& preview = workspace().preview();
    ghosts_ = nullptr;
    update();
    if (!preview || !isVisible() || !isCurrent() || !BoardScene::isSmall(*preview->after)) return;
    LineOfPlay line = document().line();
    if (Ray(preview->draft.split.whole()) == Ray(line.position()))
        line.advance(preview->draft.split, {none, 0});
    ghosts_ = std::make_shared<const Board>(preview->after, pair(), std::stop_token(),
                                            line.movedTo(*preview->after));
}

}  // namespace splitgame::app
