#include "modes/searching/picture/picture.h"
#include "support/size.h"
#include "views/board/still_cache.h"
#include "widgets/card_painter.h"
#include "widgets/sheet.h"
#include "base/text.h"

namespace splitgame::app {
namespace {

QString chanceWords(double odds) {
    return valueText(100 * odds, 1) + "%";
}

/// One row of the ray search's table, with a point in it.
class RowPainter {
public:
    RowPainter(const Strokes& strokes, const RayRows& rows, const Viewpoint& viewpoint)
        : strokes_(strokes), palette_(strokes.palette), rows_(rows), q_(nearest(viewpoint.row)) {
        for (int p = 0; p <= rows.last(); ++p) {
            if (gainAt(p) > gainAt(p_)) p_ = p;
        }
        if (viewpoint.along) p_ = nearest(*viewpoint.along);
    }

    QString title() const {
        return "One row: Bob's bit is 1 with chance " + chanceWords(rows_.odds[q_]);
    }

    QString words() const {
        const RayRows::Cell cell = rows_.at(p_, q_);
        if (gainAt(p_) == 0) {
            return QString(
                       "At %1 the profit lies on its envelope, so Alice gains nothing by speaking.")
                .arg(chanceWords(rows_.odds[p_]));
        }
        return QString(
                   "At %1 the envelope lies %2 above the profit. Alice earns that by a message "
                   "that leads to %3 or to %4.")
            .arg(chanceWords(rows_.odds[p_]), qs(smallNumberText(gainAt(p_))),
                 chanceWords(rows_.odds[cell.left]), chanceWords(rows_.odds[cell.right]));
    }

    void markBoard(const QRectF& square, double radius) const {
        const PlotBox board{square, {0, 0, 1, 1}};
        const float q = rows_.odds[q_];
        strokes_.painter.setPen(QPen(palette_.ink, 1, Qt::DashLine));
        strokes_.painter.drawLine(board.map(0, q), board.map(1, q));
        if (radius > 0) paintSplit([&](int p) { return board.map(rows_.odds[p], q); }, radius);
    }

    void paintProfit(const QRectF& box) const {
        float low = 1, high = 0;
        for (int p = 0; p <= rows_.last(); ++p) {
            low = std::min(low, rows_.at(p, q_).unsplit);
            high = std::max(high, rows_.at(p, q_).best);
        }
        const double margin = std::max(1e-3, 0.08 * (high - low));
        const PlotBox plot{box, {0, low - margin, 1, high - low + 2 * margin}};
        const auto onEnvelope = [&](int p) {
            return plot.map(rows_.odds[p], rows_.at(p, q_).best);
        };
        const auto onProfit = [&](int p) {
            return plot.map(rows_.odds[p], rows_.at(p, q_).unsplit);
        };
        paintBackground(box);
        paintCurves(onProfit, onEnvelope);
        const QRectF axis(box.left(), box.bottom() + 2, box.width(), 14);
        strokes_.line(axis, "0", palette_.muted, 11);
        strokes_.line(axis, "1", palette_.muted, 11, Qt::AlignRight);
        strokes_.line(axis, "the chance that Alice's bit is 1", palette_.player(0), 11,
                      Qt::AlignCenter);
        const QRectF key(box.left(), box.top() - 19, box.width(), 16);
        strokes_.line(key, "— profit if Alice does not speak", palette_.muted, 12);
        strokes_.line(key, "— its concave envelope", palette_.good, 12, Qt::AlignRight);
    }

    /// The two curves soon lie too close to tell apart. This is the split alone, tilted to be
    /// level.
    void paintCloseUp(const QRectF& box) const {
        paintBackground(box);
        strokes_.line({box.left(), box.top() - 18, box.width(), 16},
                      "Close up, and tilted so that the envelope is level", palette_.muted, 12);
        if (gainAt(p_) == 0) {
            strokes_.line(box, "The profit has no dip here.", palette_.muted, 12, Qt::AlignCenter);
            return;
        }
        const RayRows::Cell cell = rows_.at(p_, q_);
        const double from = rows_.odds[cell.left], width = rows_.odds[cell.right] - from;
        const double base = rows_.at(cell.left, q_).best;
        const double slope = (rows_.at(cell.right, q_).best - base) / width;
        const auto tilted = [&](int p, double profit) {
            return profit - base - slope * (rows_.odds[p] - from);
        };
        double depth = RayRows::noise;
        for (int p = cell.left; p <= cell.right; ++p)
            depth = std::max(depth, -tilted(p, rows_.at(p, q_).unsplit));
        const PlotBox plot{box.adjusted(0, 24, 0, -8),
                           {from - width / 4, -depth, 1.5 * width, depth}};
        const auto onEnvelope = [&](int p) {
            return plot.map(rows_.odds[p], tilted(p, rows_.at(p, q_).best));
        };
        strokes_.painter.save();
        strokes_.painter.setClipRect(box);
        paintCurves(
            [&](int p) { return plot.map(rows_.odds[p], tilted(p, rows_.at(p, q_).unsplit)); },
            onEnvelope);
        strokes_.painter.restore();
        for (const int part : {cell.left, cell.right}) {
            strokes_.line(centredAt(onEnvelope(part) - QPointF(0, 13), {50, 14}),
                          chanceWords(rows_.odds[part]), palette_.ink, 11, Qt::AlignCenter,
                          QFont::Medium);
        }
    }

private:
    int nearest(float odds) const {
        const auto found = std::ranges::min_element(
            rows_.odds, {}, [odds](float other) { return std::abs(other - odds); });
        return std::clamp(static_cast<int>(found - rows_.odds.begin()), 1, rows_.last() - 1);
    }

    double gainAt(int p) const {
        const RayRows::Cell cell = rows_.at(p, q_);
        return cell.isSplit() && cell.best - cell.unsplit > RayRows::noise
                   ? cell.best - cell.unsplit
                   : 0;
    }

    QPolygonF curve(const std::function<QPointF(int)>& pointAt) const {
        QPolygonF points;
        for (int p = 0; p <= rows_.last(); ++p) points += pointAt(p);
        return points;
    }

    void paintCurves(const std::function<QPointF(int)>& onProfit,
                     const std::function<QPointF(int)>& onEnvelope) const {
        QPainter& painter = strokes_.painter;
        QPolygonF between = curve(onEnvelope);
        std::ranges::reverse_copy(curve(onProfit), std::back_inserter(between));
        painter.setPen(Qt::NoPen);
        painter.setBrush(mix(palette_.panel, palette_.good, 0.25));
        painter.drawPolygon(between);
        painter.setPen(QPen(palette_.muted, 1.6));
        painter.drawPolyline(curve(onProfit));
        painter.setPen(QPen(palette_.good, 1.6));
        painter.drawPolyline(curve(onEnvelope));
        paintSplit(onEnvelope, 3.5);
    }

    void paintBackground(const QRectF& box) const {
        strokes_.painter.setPen(QPen(palette_.line, 1));
        strokes_.painter.setBrush(palette_.panel);
        strokes_.painter.drawRect(box);
    }

    void paintSplit(const std::function<QPointF(int)>& pointAt, double radius) const {
        const RayRows::Cell cell = rows_.at(p_, q_);
        if (gainAt(p_) > 0) {
            for (const QPen& pen : {QPen(palette_.panel, 4.5), QPen(palette_.ink, 2.5)}) {
                strokes_.painter.setPen(pen);
                strokes_.painter.drawLine(pointAt(cell.left), pointAt(cell.right));
            }
            for (const int part : {cell.left, cell.right})
                strokes_.dot(pointAt(part), radius, palette_.ink);
        }
        strokes_.dot(pointAt(p_), radius, palette_.ink, false);
    }

    const Strokes& strokes_;
    const Colors& palette_;
    const RayRows& rows_;
    int q_;
    int p_ = 1;
};

/// Every cell of the table, each as wide as the grid is there.
void paintRayTable(const Strokes& strokes, const QRectF& square, const RaysFrame& rays,
                   Shading shading) {
    constexpr int pixels = 200;
    const RayRows& rows = *rays.rows;
    std::vector<int> nearest;
    for (int pixel = 0, index = 0; pixel < pixels; ++pixel) {
        while (index < rows.last() &&
               rows.odds[index] + rows.odds[index + 1] < (2.0 * pixel + 1) / pixels)
            ++index;
        nearest.push_back(index);
    }
    const double deepest = std::ranges::max(rays.shades);
    QImage image = filledImage({pixels, pixels}, strokes.palette.panel);
    for (int y = 0; y < pixels / 2; ++y) {
        const int q = std::clamp(nearest[y], 1, rows.last() / 2);
        for (int x = 0; x < pixels; ++x) {
            const QRgb colour =
                strokes.shade(shading, rays.shades[rows.indexOf(nearest[x], q)], deepest).rgb();
            image.setPixel(x, pixels - 1 - y, colour);
            image.setPixel(pixels - 1 - x, y, colour);
        }
    }
    paintImage(strokes.painter, square, image);
    strokes.painter.setPen(QPen(strokes.palette.line, 1));
    strokes.painter.setBrush(Qt::NoBrush);
    strokes.painter.drawRect(square);
}

/// A line for the colours, and below it the endings, as far as there is room.
void paintBoardKey(const Strokes& strokes, const QRectF& box, const Legend& legend) {
    QRectF next(box.left(), box.top(), 0, 16);
    const auto write = [&](const QString& text) {
        next.setWidth(QFontMetricsF(uiFont(11)).horizontalAdvance(text) + 1);
        strokes.line(next, text, strokes.palette.muted, 11);
        next.moveLeft(next.right() + 7);
    };
    if (!legend.scale.isEmpty()) {
        const QString lead = "Eve suspects " + legend.low;
        const double spare =
            box.width() - QFontMetricsF(uiFont(11)).horizontalAdvance(lead + legend.high) - 16;
        write(lead);
        const QRectF bar(next.left(), next.top() + 4, std::clamp(spare, 20.0, 110.0), 8);
        QLinearGradient gradient(bar.topLeft(), bar.topRight());
        for (int index = 0; index < legend.scale.size(); ++index)
            gradient.setColorAt(index / (sizeOf(legend.scale) - 1.0), legend.scale[index]);
        strokes.painter.fillRect(bar, gradient);
        next.moveLeft(bar.right() + 7);
        write(legend.high);
    }
    next.moveTopLeft(box.topLeft() + QPointF(0, 17));
    for (const Legend::Entry& entry : legend.entries) {
        const double width = 13 + QFontMetricsF(uiFont(11)).horizontalAdvance(entry.text);
        if (!entry.isEnding) continue;
        if (next.left() + width > box.right()) next.moveTopLeft({box.left(), next.top() + 17});
        if (next.bottom() > box.bottom()) return;
        paintGlyph(strokes.painter, entry.glyph, {next.left() + 4, next.center().y()}, 4,
                   entry.color);
        next.translate(12, 0);
        write(entry.text);
    }
}

}  // namespace

Targets paintRays(const Strokes& strokes, const QRectF& area, const Shown& shown,
                  const RaysFrame& rays, const Viewpoint& viewpoint) {
    constexpr double columnWidth = 340, gap = 14;
    const double boardWidth = std::min(area.width() - columnWidth - gap, area.height() - 12);
    const double left = area.center().x() - (boardWidth + gap + columnWidth) / 2;
    const BoardLook look{
        BoardFrame::within({left - 8, area.top() - 6, boardWidth + 8, boardWidth - 14},
                           {0, 0, 1, 1}),
        {0, 1},
        viewpoint.resolution};
    const QRectF& square = look.frame.square;
    look.frame.paint(strokes.painter, {}, strokes.palette);
    !viewpoint.isLive() || isQuickToPaint(*shown.board)
        ? paintBoard(strokes.painter, *shown.board, look)
        : viewpoint.stills->paint(strokes.painter, shown.board, look);
    strokes.painter.setRenderHint(QPainter::Antialiasing);
    const double keyTop = square.bottom() + 47;
    paintBoardKey(strokes, {left, keyTop, boardWidth, std::max(34.0, area.bottom() - keyTop)},
                  shown.board->legend);

    const QRectF column(left + boardWidth + gap, area.top() + 2, columnWidth, area.height() - 4);
    if (!rays.rows) {
        strokes.painter.setFont(uiFont(13));
        paintPlaceholder(strokes.painter,
                         column.adjusted(0, 6, 0, square.bottom() - column.bottom()),
                         "One row of the table appears here with the first pass.");
        return {};
    }
    const RowPainter row(strokes, *rays.rows, viewpoint);
    row.markBoard(square, 4);
    strokes.heading(column, row.title());
    const double tableSide = std::clamp(column.height() - 420, 90.0, 150.0);
    const double plotHeight = std::min(170.0, (column.height() - tableSide - 146) / 2);
    const QRectF profit(column.left(), column.top() + 42, columnWidth, plotHeight);
    const QRectF closeUp = profit.translated(0, plotHeight + 40);
    row.paintProfit(profit);
    row.paintCloseUp(closeUp);
    strokes.paragraph({column.left(), closeUp.bottom() + 6, columnWidth, 0}, row.words(),
                      strokes.palette.ink);

    const QRectF table(column.left(), closeUp.bottom() + 64, tableSide, tableSide);
    const QRectF beside(table.right() + 10, table.top(), columnWidth - tableSide - 10,
                        Strokes::keyHeight);
    paintRayTable(strokes, table, rays, shown.frame.wish.shading);
    row.markBoard(table, 0);
    strokes.key(beside, shown.frame.wish.shading, std::ranges::max(rays.shades));
    strokes.paragraph(beside.translated(0, 40),
                      QString("Both parts of a message must share Bob's mass. So each pays for "
                              "what it takes, and its profit is its win less that.") +
                          (viewpoint.isLive() ? " Click the board for another row." : ""),
                      strokes.palette.muted, 11);
    return {.boards = {square, table}, .rowPlot = profit};
}

}  // namespace splitgame::app
