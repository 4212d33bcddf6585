#include "base/text.h"
#include "modes/searching/picture/picture.h"
#include "views/board/still_cache.h"
#include "widgets/card_painter.h"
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
        const float q = rows_.odds[q_];
        paintLine(strokes_.painter, {palette_.ink, 1, Qt::DashLine},
                  {board.map(0, q), board.map(1, q)});
        if (radius > 0) paintSplit(curve(board, [q](int /*p*/) { return q; }), radius);
    }

    void paintProfit(const QRectF& box) const {
        float low = 1, high = 0;
        for (int p = 0; p <= rows_.last(); ++p) {
            low = std::min(low, rows_.at(p, q_).unsplit);
            high = std::max(high, rows_.at(p, q_).best);
        }
        const double margin = std::max(1e-3, 0.08 * (high - low));
        const PlotBox plot{box, {0, low - margin, 1, high - low + 2 * margin}};
        paintBox(strokes_.painter, box, palette_.line, palette_.panel);
        paintCurves(plot, 0);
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
        paintBox(strokes_.painter, box, palette_.line, palette_.panel);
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
        const double level = base - slope * from;
        double depth = RayRows::noise;
        for (int p = cell.left; p <= cell.right; ++p)
            depth = std::max(depth, level + slope * rows_.odds[p] - rows_.at(p, q_).unsplit);
        const PlotBox plot{box.adjusted(0, 24, 0, -8),
                           {from - width / 4, level - depth, 1.5 * width, depth}};
        strokes_.painter.save();
        strokes_.painter.setClipRect(box);
        paintCurves(plot, slope);
        strokes_.painter.restore();
        for (const int part : {cell.left, cell.right}) {
            strokes_.line(centredAt(plot.map(rows_.odds[part], level) - QPointF(0, 13), {50, 14}),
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

    /// A point for each odds of the row.
    QPolygonF curve(const PlotBox& plot, const std::function<double(int)>& heightAt) const {
        QPolygonF points;
        for (int p = 0; p <= rows_.last(); ++p) points += plot.map(rows_.odds[p], heightAt(p));
        return points;
    }

    /// The profit and its envelope, both less `slope` times the odds.
    void paintCurves(const PlotBox& plot, double slope) const {
        const auto tilted = [&](float RayRows::Cell::* height) {
            return curve(plot,
                         [&](int p) { return rows_.at(p, q_).*height - slope * rows_.odds[p]; });
        };
        const QPolygonF profit = tilted(&RayRows::Cell::unsplit),
                        envelope = tilted(&RayRows::Cell::best);
        paintBetween(strokes_.painter, envelope, profit, mix(palette_.panel, palette_.good, 0.25));
        paintLine(strokes_.painter, {palette_.muted, 1.6}, profit);
        paintLine(strokes_.painter, {palette_.good, 1.6}, envelope);
        paintSplit(envelope, 3.5);
    }

    void paintSplit(const QPolygonF& points, double radius) const {
        const RayRows::Cell cell = rows_.at(p_, q_);
        if (gainAt(p_) > 0) {
            const QPolygonF parts{points[cell.left], points[cell.right]};
            paintLine(strokes_.painter, {palette_.panel, 4.5}, parts);
            paintLine(strokes_.painter, {palette_.ink, 2.5}, parts);
            for (const QPointF part : parts) strokes_.dot(part, radius, palette_.ink);
        }
        strokes_.dot(points[p_], radius, palette_.ink, false);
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
    look.frame.paint(strokes.painter, {}, strokes.palette);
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
    const double tableSide = std::clamp(column.height() - 420, 90.0, 150.0);
    const double plotHeight = std::min(170.0, (column.height() - tableSide - 146) / 2);
    const QRectF profit(column.left(), column.top() + 42, columnWidth, plotHeight);
    const QRectF closeUp = profit.translated(0, plotHeight + 40);
    row.paintProfit(profit);
    row.paintCloseUp(closeUp);
    strokes.paragraph({column.left(), closeUp.bottom() + 6, columnWidth, 0}, row.words(),
                      strokes.palette.ink);

    const QRectF table(column.left(), closeUp.bottom() + 64, tableSide, tableSide);
    const QRectF beside(table.right() + 10, table.top(), columnWidth - tableSide - 10, 0);
    paintRayTable(strokes, table, rays, shown.frame.wish.shading);
    row.markBoard(table, 0);
    paintShadingKey(strokes, beside, shown.frame.wish.shading, std::ranges::max(rays.shades));
    strokes.paragraph(beside.translated(0, 40),
                      QString("Both parts of a message must share Bob's mass. So each pays for "
                              "what it takes, and its profit is its win less that.") +
                          (viewpoint.isLive() ? " Click the board for another row." : ""),
                      strokes.palette.muted, 11);
    return {.boards = {square, table}, .rowPlot = profit};
}

}  // namespace splitgame::app
