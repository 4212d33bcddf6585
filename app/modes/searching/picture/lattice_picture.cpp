#include "base/text.h"
#include "modes/searching/picture/picture.h"
#include "support/size.h"
#include "widgets/card_painter.h"
#include "widgets/sheet.h"

namespace splitgame::app {
namespace {

class LatticePainter {
public:
    LatticePainter(const Strokes& strokes, const LatticeFrame& lattice, Shading shading)
        : strokes_(strokes),
          painter_(strokes.painter),
          palette_(strokes.palette),
          lattice_(lattice),
          how_(lattice.shown),
          shading_(shading),
          moveColour_(how_.kind == Derivation::Splitting ? palette_.player(how_.speaker)
                                                         : palette_.cycle) {}

    void paintSlice(const QRectF& square) {
        const SliceFrame& slice = lattice_.slice;
        targets.slice = square;
        strokes_.heading(square.translated(0, -24), "The slice of the table where " +
                                                        sliceText(slice.point, lattice_.players));
        paintCells(square, slice);
        if (square.width() / slice.side >= 26) paintNumbers(slice);
        paintTicks(square, slice.side);
        paintShadingKey(strokes_, square.translated(0, square.height() + 38), shading_,
                        slice.deepest);
        if (slice.cells.back().step < slice.step) {
            const QRectF words(square.right() - 104, square.bottom() + 55, 104, 16);
            paintBox(painter_, centredAt({words.left() - 10, words.center().y()}, {11, 11}),
                     palette_.line, palette_.chrome);
            strokes_.line(words, "not yet reached", palette_.muted, 12);
        }
    }

    /// The position above, and what it rests on below.
    void paintDerivation(const QRectF& area, const PictureViewpoint& viewpoint) {
        strokes_.heading(area, how_.point == lattice_.start ? "The start. " + derivationTitle(how_)
                                                            : derivationTitle(how_));
        const QSizeF size = cardSize(84, lattice_.players);
        const QRectF whole =
            centredAt({area.center().x() - 10, area.top() + 44 + size.height() / 2}, size);
        paintLeader(whole);
        strokes_.card(whole, positionAt(how_.point, lattice_.players), Unit::WholeNumbers,
                      palette_.ink);
        if (lattice_.players <= 6) paintAxes(painter_, whole, lattice_.players, palette_);
        paintRise(
            {whole.right() + 12, whole.center().y() - 20, area.right() - whole.right() - 12, 22});

        const double top = whole.bottom() + 50, wordsHeight = 104;
        const double mapSide =
            std::min(130.0, area.bottom() - wordsHeight - top - size.height() - 46);
        double bottom = whole.bottom();
        painter_.setOpacity(viewpoint.motion);
        for (int index = 0; index < sizeOf(how_.sources); ++index) {
            const double x =
                whole.center().x() + (sizeOf(how_.sources) == 1 ? 0 : 164 * index - 82);
            const QRectF card = centredAt({x, top + size.height() / 2}, size);
            paintEdge(whole, card);
            bottom = paintSource(index, card, mapSide);
        }
        paintMoveName({whole.center().x(), whole.bottom() + 34}, top + size.height() / 2);
        painter_.setOpacity(1);
        const QRectF words(area.left(), bottom + 12, area.width(), 0);
        bottom = strokes_.paragraph(words, derivationText(how_, lattice_.players), palette_.ink);
        if (!viewpoint.isLive()) return;
        strokes_.line({area.left(), bottom + 6, area.width(), 16},
                      how_.sources.empty() ? "Click any cell to see how its value came about."
                      : how_.kind == Derivation::Scaling
                          ? "Click the multiple to follow it back, or any cell."
                          : "Click a part to follow it back, or any cell.",
                      palette_.muted, 12);
    }

    Targets targets;

private:
    bool isInSlice(const LatticeTable::Point& point) const {
        return std::equal(point.begin() + 2, point.end(), lattice_.slice.point.begin() + 2);
    }
    QRectF boxOf(const LatticeTable::Point& point) const {
        return targets.cellBox(point[0], point[1], lattice_.slice.side);
    }
    QColor colourOf(const SliceFrame& slice, const SliceFrame::Cell& cell) const {
        if (cell.step < slice.step && cell.shade == 0) return palette_.chrome;
        return strokes_.shade(shading_, cell.shade, slice.deepest);
    }

    void paintCells(const QRectF& square, const SliceFrame& slice) const {
        QImage image = filledImage({slice.side, slice.side}, palette_.panel);
        for (int cell = 0; cell < sizeOf(slice.cells); ++cell) {
            image.setPixelColor(cell % slice.side, slice.side - 1 - cell / slice.side,
                                colourOf(slice, slice.cells[cell]));
        }
        paintImage(painter_, square, image);
        const double size = square.width() / slice.side;
        painter_.setPen(QPen(palette_.line, 0.6));
        for (int index = 1; index < slice.side && size >= 8; ++index) {
            const double x = square.left() + index * size, y = square.top() + index * size;
            painter_.drawLine(QLineF(x, square.top(), x, square.bottom()));
            painter_.drawLine(QLineF(square.left(), y, square.right(), y));
        }
        paintBox(painter_, square, palette_.line);
    }

    void paintNumbers(const SliceFrame& slice) const {
        for (int index = 0; index < sizeOf(slice.cells); ++index) {
            const SliceFrame::Cell& cell = slice.cells[index];
            const QRectF box = targets.cellBox(index % slice.side, index / slice.side, slice.side);
            QColor ink = cell.step < slice.step ? palette_.muted : palette_.ink;
            if (cell.shade > 0)
                ink = qGray(colourOf(slice, cell).rgb()) > 135 ? Qt::black : Qt::white;
            const int places = (box.width() >= 36 ? 3 : 2) - (cell.value >= 10 ? 1 : 0);
            strokes_.line(box.adjusted(1, 0, -1, 0), qs(valueText(cell.value, places)), ink,
                          std::clamp(box.width() / 3.3, 10.0, 15.0), Qt::AlignCenter);
        }
    }

    void paintTicks(const QRectF& square, int side) const {
        const int stride = side <= 16 ? 1 : (side <= 41 ? 5 : 10);
        for (int count = 0; count < side; count += stride) {
            const QPointF middle = targets.cellBox(count, count, side).center();
            strokes_.line(centredAt({middle.x(), square.bottom() + 10}, {24, 14}),
                          QString::number(count), palette_.muted, 11, Qt::AlignCenter);
            strokes_.line(centredAt({square.left() - 15, middle.y()}, {20, 14}),
                          QString::number(count), palette_.muted, 11, Qt::AlignRight);
        }
        paintAxisTitles(strokes_, square, "Alice's mass on bit 0", "Alice's mass on bit 1",
                        palette_.player(0));
    }

    void paintRing(const QRectF& cell, const QColor& colour) const {
        const double grown = std::max(0.0, 4 - cell.width() / 2);
        for (const QPen& pen : {QPen(palette_.panel, 4), QPen(colour, 2)})
            paintBox(painter_, cell.adjusted(-grown, -grown, grown, grown), pen);
    }

    /// From the cell to its card, along the grid so that it crosses no number.
    void paintLeader(const QRectF& card) const {
        if (!isInSlice(how_.point)) return;
        const QRectF cell = boxOf(how_.point);
        const QPointF edge(targets.slice.right(), cell.bottom()),
            end(card.left() - 48, card.center().y());
        QPainterPath path(cell.bottomRight());
        path.lineTo(edge.x() + 12, edge.y());
        path.lineTo(edge.x() + 12, end.y());
        path.lineTo(end);
        strokes_.arrow(path, palette_.ink, 1.2);
        paintRing(cell, palette_.ink);
    }

    void paintRise(const QRectF& box) const {
        const double gain = how_.value - how_.before;
        const int places = placesToShow(gain);
        strokes_.line(box, "worth " + qs(valueText(how_.value, places)),
                      gain > 0 ? palette_.good : palette_.ink, 16, Qt::AlignLeft, QFont::Bold);
        strokes_.line(box.translated(0, 20),
                      gain > 0 ? "before: " + qs(valueText(how_.before, places)) : "by stopping",
                      palette_.muted, 13);
    }

    /// A split leads down to its parts, and a multiple's value comes up.
    void paintEdge(const QRectF& whole, const QRectF& source) const {
        QPointF from(whole.center().x(), whole.bottom() + 3),
            to(source.center().x(), source.top() - 4);
        if (how_.kind == Derivation::Scaling) std::swap(from, to);
        const double middle = (from.y() + to.y()) / 2;
        QPainterPath path(from);
        path.cubicTo({from.x(), middle}, {to.x(), middle}, to);
        strokes_.arrow(path, moveColour_, 2);
    }

    void paintMoveName(QPointF at, double sourcesMiddle) const {
        if (how_.kind == Derivation::Scaling) {
            strokes_.line({at.x() + 10, at.y() - 16, 150, 16},
                          QString("value ÷ %1").arg(how_.factor), moveColour_, 13, Qt::AlignLeft,
                          QFont::DemiBold);
            strokes_.line(centredAt({at.x() + 114, sourcesMiddle}, {120, 16}),
                          QString("every entry × %1").arg(how_.factor), palette_.muted, 12);
        } else if (how_.kind == Derivation::Splitting) {
            strokes_.line(centredAt(at + QPointF(0, 6), {100, 16}),
                          qs(playerName(how_.speaker)) + " speaks", moveColour_, 12,
                          Qt::AlignCenter, QFont::DemiBold);
            strokes_.line(centredAt({at.x(), sourcesMiddle}, {30, 20}), "+", palette_.muted, 18,
                          Qt::AlignCenter);
        }
    }

    /// Its card, and its cell in its own slice if there is room. Returns where that ends.
    double paintSource(int index, const QRectF& card, double mapSide) {
        const Derivation::Source& source = how_.sources[index];
        strokes_.card(card, positionAt(source.point, lattice_.players), Unit::WholeNumbers,
                      palette_.line);
        QRectF words = centredAt({card.center().x(), card.bottom() + 12}, {156, 16});
        const bool wasScaled = lattice_.sourceKinds[index] == Derivation::Scaling;
        strokes_.line(
            words,
            "worth " + qs(valueText(source.value, placesToShow(how_.value - how_.before))) +
                (wasScaled ? ", by scaling" : ""),
            wasScaled ? palette_.cycle : palette_.ink, 13, Qt::AlignCenter, QFont::DemiBold);
        if (mapSide >= 50) {
            const SliceFrame& slice = lattice_.sources[index];
            const QRectF map(card.center().x() - mapSide / 2, words.bottom() + 6, mapSide, mapSide);
            paintCells(map, slice);
            paintRing(Targets{map}.cellBox(source.point[0], source.point[1], slice.side),
                      moveColour_);
            words.moveTop(map.bottom() + 3);
            strokes_.line(words, "where " + sliceText(source.point, lattice_.players),
                          palette_.muted, 11, Qt::AlignCenter);
        }
        targets.sources += card | words;
        return words.bottom();
    }

    const Strokes& strokes_;
    QPainter& painter_;
    const Colors& palette_;
    const LatticeFrame& lattice_;
    const Derivation& how_;
    Shading shading_;
    QColor moveColour_;
};

}  // namespace

Targets paintLattice(const Strokes& strokes, const QRectF& area, const Frame& frame,
                     const LatticeFrame& lattice, const PictureViewpoint& viewpoint) {
    constexpr double axisRoom = 44, gap = 34, leastColumn = 340, mostColumn = 400;
    const double side = std::min(area.height() - 100, area.width() - axisRoom - gap - leastColumn);
    const double column = std::min(mostColumn, area.width() - axisRoom - gap - side);
    const double left = area.center().x() - (axisRoom + side + gap + column) / 2 + axisRoom;
    LatticePainter painter(strokes, lattice, frame.wish.shading);
    painter.paintSlice({left, area.top() + 26, side, side});
    painter.paintDerivation({left + side + gap, area.top() + 2, column, area.height()}, viewpoint);
    return painter.targets;
}

}  // namespace splitgame::app
