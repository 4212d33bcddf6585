#include "modes/learning/exhibits/canvas.h"

#include "base/text.h"
#include "layout/diagram.h"
#include "notation/card_text.h"
#include "notation/words.h"
#include "support/size.h"
#include "views/board/board_painter.h"
#include "widgets/card_painter.h"

namespace splitgame::app {

Canvas::Canvas(QPainter& target, const Colors& colours, Audience viewers)
    : strokes{target, colours}, painter(target), palette(colours), audience(viewers) {
    painter.setRenderHint(QPainter::Antialiasing);
}

double Canvas::widthOf(const QString& words, QFont::Weight weight, double pixels) {
    return QFontMetricsF(uiFont(pixels, weight)).horizontalAdvance(words);
}

void Canvas::text(const QRectF& box, const QString& words, const QColor& color,
                  Qt::Alignment alignment, QFont::Weight weight, double pixels) {
    if (words.isEmpty()) return;
    const QString fitting =
        QFontMetricsF(uiFont(pixels, weight)).elidedText(words, Qt::ElideRight, box.width() + 1);
    strokes.line(box.adjusted(0, 0, 1, 0), fitting, color, pixels, alignment, weight);
    written += fitting;
    if (fitting != words) cut += words;
}

void Canvas::label(QPointF centre, const QString& words, const QColor& color, QFont::Weight weight,
                   double pixels) {
    text(centredAt(centre, {widthOf(words, weight, pixels) + 4, lineHeight}), words, color,
         Qt::AlignCenter, weight, pixels);
}

void Canvas::figure(QPointF centre, const QString& words, const QColor& color) {
    panel(centredAt(centre, {widthOf(words, QFont::DemiBold) + 8, 26}), palette.canvas);
    label(centre, words, color, QFont::DemiBold);
}

double Canvas::paragraph(const QRectF& box, const QString& words, const QColor& color,
                         double pixels, Qt::Alignment alignment) {
    const QFontMetricsF metrics(uiFont(pixels));
    const auto fits = [&](const QString& text) {
        return box.height() <= 0 || metrics.boundingRect({0, 0, box.width(), 0},
                                                         Qt::TextWordWrap | Qt::TextDontClip, text)
                                            .height() <= box.height();
    };
    QString fitting = words;
    while (fitting.size() > 1 && !fits(fitting))
        fitting = fitting.left(fitting.size() * 9 / 10 - 1) + "…";
    written += fitting;
    if (fitting != words) cut += words;
    return strokes.paragraph(box, fitting, color, pixels, alignment);
}

void Canvas::panel(const QRectF& box, const QColor& fill, const QColor& outline) const {
    paintBox(painter, box, {outline, 2}, fill, 10);
}

void Canvas::arrow(const QPainterPath& path, const QColor& color) const {
    constexpr double boldness = 2;
    painter.save();
    painter.scale(boldness, boldness);
    strokes.arrow(QTransform::fromScale(1 / boldness, 1 / boldness).map(path), color, 1.8);
    painter.restore();
}

QSizeF Canvas::cardSize(const Position& position, Unit unit) {
    double widest = 52;
    for (const std::string& cell : cellTexts(position, unit))
        widest = std::max(widest, widthOf(qs(cell), QFont::Medium, 28));
    return {2 * widest + 36,
            position.players() == 2 ? 104.0 : std::min(150, 38 * position.players())};
}

void Canvas::card(QPointF centre, const Position& position, Unit unit, bool hasAxes,
                  const QColor& outline) {
    const QRectF box = centredAt(centre, cardSize(position, unit));
    const double rowHeight = box.height() / position.players();
    // With many players, the shades alone must do.
    const bool hasText = rowHeight > 28;
    paintCard(painter, box, CardFace(position, unit), palette,
              {.outline = outline.isValid() ? QPen(outline, 3) : QPen(palette.line, 2),
               .fontPixels = position.players() == 2 ? 28 : smallText,
               .hasText = hasText});
    written += qs(positionText(position, unit));
    for (int bit = 0; hasAxes && position.players() <= Diagram::mostRows && bit < 2; ++bit)
        label({centre.x() + (bit - 0.5) * box.width() / 2, box.top() - 18},
              QString("bit %1").arg(bit), palette.muted);
    for (int player = 0; hasAxes && hasText && player < position.players(); ++player) {
        text({box.left() - 90, box.top() + player * rowHeight, 80, rowHeight},
             qs(playerName(player)), palette.player(player), Qt::AlignRight, QFont::DemiBold);
    }
}

void Canvas::person(QPointF centre, double radius, int player) const {
    const QColor color = player == none ? palette.ink : palette.player(player);
    painter.save();
    painter.translate(centre);
    painter.scale(radius / 40, radius / 40);
    QPainterPath disc, figure;
    disc.addEllipse(QPointF(), 40, 40);
    figure.addEllipse(QPointF(0, -9), 16, 16);
    figure.addEllipse(QPointF(0, 39), 29, 29);
    painter.fillPath(disc, mix(palette.panel, color, 0.16));
    painter.setClipPath(disc, Qt::IntersectClip);
    painter.fillPath(figure, color);
    if (player == none) {
        // Her headphones.
        painter.setPen(QPen(color, 3));
        painter.drawArc(QRectF(-22, -31, 44, 44), 0, 180 * 16);
        for (const double side : {-26.0, 18.0}) painter.fillRect(QRectF(side, -15, 8, 16), color);
    }
    painter.restore();
}

QRectF Canvas::board(const QRectF& area) {
    const double side = std::min(520.0, area.height() - 66);
    const QRectF square(area.left() + 60, area.top() + 14, side, side);
    paintBox(painter, square, {palette.faint, 1.5}, palette.panel);
    const auto axis = [&](int player, const QRectF& box) {
        text(box, "0", palette.muted);
        text(box, "1", palette.muted, Qt::AlignRight);
        text(box, qs(playerName(player)) + "'s likely bit", palette.player(player), Qt::AlignCenter,
             QFont::DemiBold);
    };
    axis(0, {square.left(), square.bottom() + 18, side, lineHeight});
    paintUpright(painter, {square.left() - 52, square.top(), lineHeight, side},
                 [&](const QRectF& box) { axis(1, box); });
    return square;
}

QRectF Canvas::board(const QRectF& area, const BoardScene& scene) {
    const QRectF square = board(area);
    const double boldness = scene.layers.front().isSmall ? 1.5 : 0.8;
    painter.save();
    painter.translate(square.topLeft());
    painter.scale(boldness, boldness);
    const double resolution = audience == Audience::Paper ? 2 : painter.deviceTransform().m11();
    paintBoard(painter, scene, {{QRectF(QPointF(), square.size() / boldness)}, {0, 1}, resolution});
    painter.restore();
    return square;
}

void Canvas::legend(const QRectF& box, const Legend& legend) {
    // At twice the window's size, its text is large enough.
    constexpr double boldness = 2;
    painter.save();
    painter.translate(box.topLeft());
    painter.scale(boldness, boldness);
    legend.paint(painter, QRectF(QPointF(), box.size() / boldness), palette);
    painter.restore();
    written += legend.text();
}

void Canvas::oneThird(const PlotBox& plot) {
    const QPointF left(plot.box.left(), plot.map(0, 1.0 / 3).y());
    paintLine(painter, {palette.ink, 1.5, Qt::DashLine}, {left, {plot.box.right(), left.y()}});
    label(left - QPointF(28, 0), "1/3", palette.ink);
}

void Canvas::button(const QRectF& box, const QString& name, int id, bool isPrimary) {
    if (audience == Audience::Paper) return;
    panel(box, isPrimary ? palette.ink : palette.panel, isPrimary ? palette.ink : palette.faint);
    text(box, name, isPrimary ? palette.panel : palette.ink, Qt::AlignCenter, QFont::DemiBold);
    controls += {box, id, name};
}

void Canvas::slider(const QRectF& track, double part, const QColor& color, int id) {
    const QPointF from(track.left(), track.center().y()),
        handle = from + QPointF(part * track.width(), 0);
    paintLine(painter, {palette.line, 8, Qt::SolidLine, Qt::RoundCap},
              {from, {track.right(), from.y()}});
    paintLine(painter, {color, 8, Qt::SolidLine, Qt::RoundCap}, {from, handle});
    strokes.dot(handle, 14, color);
    strokes.dot(handle, 5, palette.panel);
    controls += {track, id, {}};
}

void SplitPicture::paint(Canvas& canvas, const QRectF& area) const {
    const bool isShort =
        hasShortEntries(whole) && (!split || std::ranges::all_of(split->parts(), hasShortEntries));
    const Unit unit = isShort ? Unit::WholeNumbers : Unit::Percent;
    const QSizeF size = Canvas::cardSize(whole, unit);
    const QPointF top(area.center().x(),
                      split ? area.top() + 36 + size.height() / 2 : area.center().y());
    canvas.card(top, whole, unit, true, canvas.palette.ink);
    const double right = top.x() + size.width() / 2 + 18;
    canvas.paragraph({right, top.y() - 16, area.right() - right, 0}, wholeNote,
                     canvas.palette.good);
    if (!split) return;

    const QColor colour = canvas.palette.player(speakerOf(*split));
    const double y = area.bottom() - 40 - size.height() / 2,
                 reach = std::min(170.0, area.width() / 4);
    const double from = top.y() + size.height() / 2 + 4, to = y - size.height() / 2 - 8,
                 middle = (from + to) / 2;
    canvas.painter.setOpacity(canvas.motion);
    for (int part = 0; part < sizeOf(split->parts()); ++part) {
        const double side = sizeOf(split->parts()) == 1 ? 0 : 2 * part - 1,
                     x = top.x() + side * reach;
        QPainterPath path({top.x(), from});
        path.cubicTo({top.x(), middle}, {x, middle - 10}, {x, to});
        canvas.arrow(path, colour);
        const double room = area.width() / 2 - reach / 2;
        canvas.text({side < 0 ? area.left() : area.right() - room, from, room - (side < 0 ? 0 : 1),
                     Canvas::lineHeight},
                    qs(turnText(*split, part)), colour, side < 0 ? Qt::AlignRight : Qt::AlignLeft,
                    QFont::DemiBold);
        canvas.card({x, y}, split->parts()[part], unit, false);
        canvas.label({x, area.bottom() - 18}, partNotes.value(part), canvas.palette.good);
    }
    canvas.painter.setOpacity(1);
}

QString winsOnStopping(const Position& position) {
    if (position.isZero()) return {};
    return qs(winsText(position, position.stopPayoff(), unitFor(position)));
}

}  // namespace splitgame::app
