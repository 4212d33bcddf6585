#include "modes/searching/picture/picture.h"

#include "widgets/colour_key.h"

namespace splitgame::app {

Targets paintPicture(const Strokes& strokes, const QRectF& area, const Shown& shown,
                     const PictureViewpoint& viewpoint) {
    constexpr double figureWidth = 230, headerHeight = 92;
    const Frame& frame = shown.frame;
    const Colors& palette = strokes.palette;
    strokes.painter.setRenderHint(QPainter::Antialiasing);
    strokes.painter.fillRect(area, palette.canvas);
    strokes.painter.fillRect(QRectF(area.topLeft(), QSizeF(area.width(), headerHeight)),
                             palette.panel);
    strokes.painter.fillRect(QRectF(area.left(), area.top() + headerHeight, area.width(), 1),
                             palette.line);

    const Narration words = narrate(frame);
    const QRectF title(area.left() + 16, area.top() + 9, area.width() - figureWidth - 48, 22);
    strokes.line(title, words.title, palette.ink, 16, Qt::AlignLeft, QFont::Bold);
    strokes.paragraph(title.translated(0, 25), words.text, palette.ink);
    const QRectF figure(area.right() - 16 - figureWidth, area.top() + 12, figureWidth, 16);
    strokes.line(figure, words.figureCaption, palette.muted, 12, Qt::AlignRight);
    strokes.line(figure.adjusted(0, 18, 0, 32), words.figure,
                 words.isProved ? palette.good : palette.ink, 23, Qt::AlignRight, QFont::Bold);

    strokes.line(figure.translated(0, 50), words.figureNote, palette.muted, 12, Qt::AlignRight);

    const QRectF body = area.adjusted(16, headerHeight + 12, -16, -6);
    if (frame.lattice) return paintLattice(strokes, body, frame, *frame.lattice, viewpoint);
    if (frame.rays) return paintRays(strokes, body, shown, *frame.rays, viewpoint);
    if (frame.levels) paintLevels(strokes, body, frame, *frame.levels);
    if (frame.folding) paintFolding(strokes, body, frame, viewpoint.motion);
    return {};
}

void paintShadingKey(const Strokes& strokes, const QRectF& box, Shading shading, double deepest) {
    const bool isChange = shading == Shading::Change;
    QRectF line(box.topLeft(), QSizeF(box.width(), 16));
    strokes.line(
        line, isChange ? "Colour: the gain in this pass" : "Colour: the distance to the best known",
        strokes.palette.muted, 12);
    line.translate(0, 17);
    if (deepest <= 0) {
        strokes.line(line, isChange ? "Nothing has been raised." : "None that the hints know of.",
                     strokes.palette.muted, 12);
        return;
    }
    // Exactly 0 has no colour, so the bar begins a trace above.
    const auto colourAt = [&](double part) { return strokes.shade(shading, part + 1e-9, 1); };
    line.setWidth(std::min(210.0, box.width()));
    ColourKey{stopsOf(colourAt), "0", QString::fromStdString(smallNumberText(deepest))}.paint(
        strokes.painter, line, strokes.palette, 12);
}

void paintAxisTitles(const Strokes& strokes, const QRectF& square, const QString& across,
                     const QString& up, const QColor& colour) {
    const auto write = [&](const QRectF& box, const QString& title) {
        strokes.line(box, title, colour, 12, Qt::AlignCenter, QFont::Medium);
    };
    write({square.left(), square.bottom() + 18, square.width(), 16}, across);
    paintUpright(strokes.painter, {square.left() - 42, square.top(), 16, square.height()},
                 [&](const QRectF& box) { write(box, up); });
}

double paintRecipe(const Strokes& strokes, const QRectF& area, const Recipe& recipe) {
    const bool paints = strokes.painter.isActive();
    const Colors& palette = strokes.palette;
    if (paints) strokes.heading(area, recipe.title);
    double y = area.top() + 22;
    for (int index = 0; index < recipe.lines.size(); ++index) {
        const Recipe::Line& line = recipe.lines[index];
        QRectF box(area.left() + 9 + 14 * line.depth, y + 3, 0, 0);
        box.setRight(area.right() - 4);
        box.setHeight(
            QFontMetricsF(uiFont(12)).boundingRect(box, Qt::TextWordWrap, line.text).height());
        const QRectF band(area.left(), y, area.width(), box.height() + 6);
        y = band.bottom();
        if (!paints) continue;
        if (index == recipe.current) {
            strokes.painter.fillRect(band, mix(palette.panel, palette.focus, 0.13));
            strokes.painter.fillRect(QRectF(band.topLeft(), QSizeF(3, band.height())),
                                     palette.focus);
        }
        strokes.paragraph(box, line.text, index == recipe.current ? palette.ink : palette.muted,
                          12);
    }
    return y - area.top();
}

}  // namespace splitgame::app
