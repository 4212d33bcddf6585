#include "stage/board/board_view.h"

#include <QScopedValueRollback>

#include "notation/words.h"
#include "stage/board/board_words.h"
#include "support/size.h"
#include "ui/card_painter.h"

namespace splitgame::app {

BoardView::BoardView(Workspace& workspace, Moves& moves)
    : Panel(workspace), moves_(moves), stills_([this] { update(); }), drag_(workspace) {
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
        if (BoardScene::isSmall(analysis())) invalidate();
        followSelection();
    });
    connect(&workspace, &Workspace::previewChanged, this, &BoardView::showGhosts);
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
    setAccessibleDescription(
        (whereabouts(line.position(), shown)
         << (line.next() == nullptr ? "The players stop" : qs(splitText(line.next()->split))))
            .join(". "));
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

void BoardView::paintEvent(QPaintEvent* /*event*/) {
    PlainPainter painter(this);
    const BoardLook seen = look();
    painter.fillRect(plainRect(this).adjusted(0, 0, 1, 1), colors().canvas);
    seen.frame.paint(painter, pair(), colors());
    if (!scene_) {
        paintPlaceholder(painter, seen.frame.square.adjusted(40, 40, -40, -40),
                         "Drawing the board…");
        return;
    }
    isQuickToPaint(*scene_) ? paintBoard(painter, *scene_, seen)
                            : stills_.paint(painter, scene_, seen);
    if (!drag_.isHeld() && (!isCurrent() || document().isStale())) {
        painter.setOpacity(0.45);
        painter.fillRect(seen.frame.withOverhang(), colors().canvas);
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(seen.frame.withOverhang());
    show_.isRunning() ? show_.paint(painter, seen.frame, colors()) : paintLine(painter, seen.frame);
    paintGhosts(painter, seen.frame);
    painter.setClipping(false);
    if (drag_.isHeld()) {
        paintGlyph(painter, Glyph::Ring, seen.frame.map(drag_.spot()), 10, colors().focus);
        paintWords(painter, seen.frame.map(drag_.spot()), drag_.words());
    } else if (hovered_.mark != none) {
        const QPointF at = seen.frame.map(scene_->board().spotOf(hovered_));
        paintGlyph(painter, Glyph::Ring, at, 8, colors().focus);
        paintWords(painter, at, hoverText_);
    }
}

void BoardView::paintLine(QPainter& painter, const BoardFrame& frame) const {
    const LineOfPlay& line = document().line();
    const auto colourOf = [&](const Turn& turn) { return colors().player(turn.speaker()); };
    const double left =
        glide_.state() == QAbstractAnimation::Running ? glide_.currentValue().toDouble() : 0;
    const QPointF at = frame.map(glidesFrom_) * left + frame.map(token()) * (1 - left);
    QPolygonF way;
    for (const Spot spot : std::span(spots_).first(line.depth() + 1)) way += frame.map(spot);
    if (line.depth() > 0 && glidesFrom_ == spots_[line.depth() - 1]) way.back() = at;
    if (BoardScene::isSmall(scene_->board())) {
        // A band that leaves the segments under it their colours and widths.
        for (int depth = 0; depth < line.depth(); ++depth) {
            QColor band = colourOf(line.turns()[depth]);
            band.setAlpha(60);
            painter.setPen(QPen(band, 12, Qt::SolidLine, Qt::RoundCap));
            if (way[depth] != way[depth + 1]) painter.drawLine(way[depth], way[depth + 1]);
        }
    } else {
        paintTrail(painter, way, colors());
    }
    // The selected split may be a faint image, or one dot of a field.
    for (int part = 0;
         line.next() != nullptr && left == 0 && part < sizeOf(line.next()->split.parts()); ++part) {
        const QPointF end =
            frame.map(PairEntries(line.next()->split.parts()[part], pair()).spot(token()));
        if (QLineF(at, end).length() < 1) continue;
        if (!BoardScene::isSmall(scene_->board())) {
            painter.setPen(QPen(colors().canvas, 4.5));
            painter.drawLine(at, end);
        }
        const Spot landed = PairEntries(line.next()->split.parts()[part], pair()).spot(token());
        const QPointF corner =
            frame.map(line.next()->speaker() == pair().up ? Spot{token().p, landed.q}
                                                          : Spot{landed.p, token().q});
        painter.setPen(QPen(colourOf(*line.next()), 2.2, Qt::SolidLine, Qt::FlatCap));
        if (line.next()->speaker() != none) painter.drawLine(at, corner);
        paintGlyph(painter, Glyph::Ring, end, 4.5, colourOf(*line.next()));
    }
    paintToken(painter, at, colors());
    if (line.depth() > 0 || line.root() != analysis().protocol().start) return;
    painter.setFont(uiFont(11, QFont::Medium));
    const bool invites =
        line.next() == nullptr && BoardScene::isOpen(scene_->board(), Graph::start);
    const QString text = invites ? "start: drag out of it" : "start";
    const QRectF label(at + QPointF(11, 7),
                       QSizeF(painter.fontMetrics().horizontalAdvance(text) + 12, 17));
    painter.setPen(Qt::NoPen);
    painter.setBrush(colors().ink);
    painter.drawRoundedRect(label, 4, 4);
    painter.setPen(colors().panel);
    painter.drawText(label, Qt::AlignCenter, text);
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

void BoardView::paintGhosts(QPainter& painter, const BoardFrame& frame) const {
    if (!ghosts_) return;
    for (const Board::Mark& mark : ghosts_->marks()) {
        if (mark.isEnding() || !mark.isHome) continue;
        const Split& split = ghosts_->analysis().graph().split(mark.split);
        if (std::ranges::count(analysis().protocol().splits, split) > 0) continue;
        for (const Board::Arm& arm : mark.arms) {
            if (arm.node == none) continue;
            painter.setPen(QPen(colors().focus, 1.8, Qt::DashLine));
            painter.drawPolyline(
                QPolygonF{frame.map(mark.at), frame.map(arm.spoken), frame.map(arm.landed)});
            paintGlyph(painter, Glyph::Ring, frame.map(arm.landed), 5, colors().focus);
        }
    }
}

void BoardView::paintWords(QPainter& painter, QPointF at, const QStringList& lines) const {
    painter.setFont(uiFont(12));
    const QString text = lines.join('\n');
    const QRectF all = plainRect(this).adjusted(4, 4, -4, -4);
    QRectF box = painter.boundingRect(all, 0, text).adjusted(-8, -5, 8, 5);
    box.moveBottomLeft(at + QPointF(14, -14));
    if (box.right() > all.right()) box.moveLeft(std::max(all.left(), at.x() - 14 - box.width()));
    if (box.top() < all.top()) box.moveTop(at.y() + 14);
    box.moveTop(std::clamp(box.top(), all.top(), std::max(all.top(), all.bottom() - box.height())));
    painter.setPen(Qt::NoPen);
    painter.setBrush(colors().ink);
    painter.drawRoundedRect(box, 6, 6);
    painter.setPen(colors().panel);
    painter.drawText(box.adjusted(8, 5, 0, 0), text);
}

}  // namespace splitgame::app
