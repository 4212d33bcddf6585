#include "base/text.h"
#include "modes/searching/picture/picture.h"
#include "views/board/still_cache.h"
#include "widgets/card_painter.h"
#include "widgets/envelope_plot.h"
#include "widgets/plot_painter.h"
#include "widgets/sheet.h"

namespace splitgame::app {
namespace {

QString chanceWords(double odds) {
    return qs(valueText(100 * odds, 1)) + "%";
}

/// One row of the ray search's table, with a point in it.
class RowPainter {
public:
    RowPainter(const Strokes& strokes, const RayRows& rows, const PictureViewpoint& viewpoint)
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
        const auto placeOf = [&](int p) { return board.map(rows_.odds[p], rows_.odds[q_]); };
        paintLine(strokes_.painter, {palette_.ink, 1, Qt::DashLine},
                  {placeOf(0), placeOf(rows_.last())});
        if (radius == 0) return;
        if (gainAt(p_) > 0) {
            const QPolygonF parts{placeOf(rows_.at(p_, q_).left), placeOf(rows_.at(p_, q_).right)};
            paintLine(strokes_.painter, {palette_.panel, 4.5}, parts);
            paintLine(strokes_.painter, {palette_.ink, 2.5}, parts);
            for (const QPointF part : parts) strokes_.dot(part, radius, palette_.ink);
        }
        strokes_.dot(placeOf(p_), radius, palette_.ink, false);
    }

    void paintEnvelope(const QRectF& box) const {
        EnvelopePlot envelope{.xTitle = "the chance that Alice's bit is 1",
                              .yTitle = "Profit",
                              .valueName = "if Alice does not speak",
                              .envelopeName = "its concave envelope"};
        for (int p = 0; p <= rows_.last(); ++p) {
            envelope.value += QPointF(rows_.odds[p], rows_.at(p, q_).unsplit);
            envelope.envelope += QPointF(rows_.odds[p], rows_.at(p, q_).best);
        }
        envelope.position = envelope.value[p_];
        if (gainAt(p_) > 0)
            envelope.chord = {envelope.envelope[rows_.at(p_, q_).left],
                              envelope.envelope[rows_.at(p_, q_).right]};
        const Plot plot = envelope.plot();
        strokes_.painter.save();
        strokes_.painter.translate(box.topLeft());
        paintPlot(strokes_.painter, {plot, Axes::fitting(plot), box.size()}, palette_);
        strokes_.painter.restore();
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
    paintBox(strokes.painter, square, strokes.palette.line);
}

/// The colours in this line, and the three kinds of ending in the next.
void paintBoardKey(const Strokes& strokes, const QRectF& line, const Legend& legend) {
    std::array<int, 2> taken{};
    for (const Legend::Entry& entry : legend.entries) {
        const int row = entry.kind == Legend::Entry::Ending ? 1 : 0;
        if (entry.kind == Legend::Entry::Sign) continue;
        const QRectF next(line.left() + taken[row]++ * line.width() / 3,
                          line.top() + row * (line.height() + 1), line.width() / 3, line.height());
        paintGlyph(strokes.painter, entry.glyph, {next.left() + 4, next.center().y()}, 4,
                   entry.color);
        strokes.line(next.adjusted(12, 0, -4, 0), entry.text, strokes.palette.muted, 11);
    }
}

}  // namespace

Targets paintRays(const Strokes& strokes, const QRectF& area, const Shown& shown,
                  const RaysFrame& rays, const PictureViewpoint& viewpoint) {
    constexpr double columnWidth = 340, gap = 14;
    const double boardWidth = std::min(area.width() - columnWidth - gap, area.height() - 12);
    const double left = area.center().x() - (boardWidth + gap + columnWidth) / 2;
    const BoardLook look{
        BoardFrame::within({left - 8, area.top() - 6, boardWidth + 8, boardWidth - 14},
                           {0, 0, 1, 1}),
        {0, 1},
        viewpoint.resolution};
    const QRectF& square = look.frame.square;
    look.frame.paint(strokes.painter, strokes.palette);
    !viewpoint.isLive() || isQuickToPaint(*shown.board)
        ? paintBoard(strokes.painter, *shown.board, look)
        : viewpoint.stills->paint(strokes.painter, shown.board, look);
    strokes.painter.setRenderHint(QPainter::Antialiasing);

    paintBoardKey(strokes, {left, square.bottom() + 47, boardWidth, 16}, shown.board->legend);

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
    constexpr double tableSide = 80, wordsHeight = 58, priceHeight = 84;
    const QRectF chart(
        column.left(), column.top() + 22, columnWidth,
        std::min(340.0, column.height() - tableSide - wordsHeight - priceHeight - 30));
    row.paintEnvelope(chart);
    strokes.paragraph({column.left(), chart.bottom() + 6, columnWidth, 0}, row.words(),
                      strokes.palette.ink);

    const double below = chart.bottom() + wordsHeight;
    strokes.paragraph(
        {column.left(), below, columnWidth, 0},
        QString("A message's two parts must share Bob's mass. Each part pays a price for what it "
                "takes, here %1 a unit, and so can be judged alone. Its profit is what it wins, "
                "less that. The search keeps the price at which the parts take just what there is.")
            .arg(qs(valueText(rays.rows->price, 3))),
        strokes.palette.muted, 12);

    const QRectF table(column.left(), below + priceHeight, tableSide, tableSide);
    paintRayTable(strokes, table, rays, shown.frame.wish.shading);
    row.markBoard(table, 0);
    paintShadingKey(strokes, {table.right() + 10, table.top(), columnWidth - tableSide - 10, 0},
                    shown.frame.wish.shading, std::ranges::max(rays.shades));
    return {.boards = {square, table}};
}

}  // namespace splitgame::app
