#include "views/board/board_frame.h"

#include <cmath>

#include "base/text.h"
#include "widgets/axis.h"
#include "widgets/card_painter.h"
#include "widgets/shapes.h"

namespace splitgame::app {
namespace {

constexpr QMarginsF frameMargins(64, 14, 16, 44);

QList<std::pair<double, QString>> ticksBetween(double low, double high) {
    if (high - low > 0.7) {
        QList<std::pair<double, QString>> quarters{
            {0, "0"}, {0.25, "¼"}, {0.5, "½"}, {0.75, "¾"}, {1, "1"}};
        quarters.removeIf(
            [&](const auto& tick) { return tick.first < low - 1e-9 || tick.first > high + 1e-9; });
        return quarters;
    }
    QList<std::pair<double, QString>> ticks;
    for (const Axis::Tick& tick : Axis{false, low - 1e-9, high + 1e-9}.ticks(6))
        ticks.emplace_back(tick.units, tick.label);
    return ticks;
}

QString axisTitle(int player, double room) {
    const QString name = qs(playerName(player));
    return room > 300 ? QString("If %1 holds the bit, the chance that it is 1").arg(name)
                      : "Chance of 1, if " + name + " holds it";
}

}  // namespace

BoardFrame BoardFrame::within(const QRectF& area, const QRectF& window) {
    const QRectF inner = area.marginsRemoved(frameMargins);
    const double side = std::floor(std::max(20.0, std::min(inner.width(), inner.height())));
    // On whole numbers, so that a finished image of the field needs no resampling.
    return {QRectF(std::floor(inner.center().x() - side / 2),
                   std::floor(inner.center().y() - side / 2), side, side),
            window};
}

QPointF BoardFrame::unmap(QPointF point) const {
    return {window.left() + (point.x() - square.left()) / square.width() * window.width(),
            window.top() + (square.bottom() - point.y()) / square.height() * window.height()};
}

QRectF BoardFrame::map(const QRectF& other) const {
    const double scale = square.width() / window.width();
    return {square.left() + (other.left() - window.left()) * scale,
            square.bottom() - (other.bottom() - window.top()) * scale, other.width() * scale,
            other.height() * scale};
}

QRectF BoardFrame::withSignsOnTheEdge() const {
    const auto outBy = [](bool isEdge) { return isEdge ? overhang + 6 : 0; };
    return square.adjusted(-outBy(window.left() < 1e-9), -outBy(window.bottom() > 1 - 1e-9),
                           outBy(window.right() > 1 - 1e-9), outBy(window.top() < 1e-9));
}

void BoardFrame::paint(QPainter& painter, const Colors& palette) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(palette.line, 1));
    painter.drawRect(square);
    const QPointF middle = map(Spot{});
    painter.setPen(QPen(palette.line, 1, Qt::DashLine));
    if (middle.x() > square.left() && middle.x() < square.right())
        painter.drawLine(QLineF(middle.x(), square.top(), middle.x(), square.bottom()));
    if (middle.y() > square.top() && middle.y() < square.bottom())
        painter.drawLine(QLineF(square.left(), middle.y(), square.right(), middle.y()));

    painter.setFont(uiFont(11));
    painter.setPen(palette.muted);
    for (const auto& [value, text] : ticksBetween(window.left(), window.right())) {
        const double x = map(Spot{static_cast<float>(value), 0}).x();
        painter.drawLine(QLineF(x, square.bottom(), x, square.bottom() + 4));
        painter.drawText(QRectF(x - 30, square.bottom() + overhang, 60, 14), Qt::AlignCenter, text);
    }
    double widest = 0;
    for (const auto& [value, text] : ticksBetween(window.top(), window.bottom())) {
        const double y = map(Spot{0, static_cast<float>(value)}).y();
        widest = std::max(widest, QFontMetricsF(painter.font()).horizontalAdvance(text));
        painter.drawLine(QLineF(square.left() - 4, y, square.left(), y));
        painter.drawText(QRectF(square.left() - overhang - 61, y - 7, 60, 14),
                         Qt::AlignRight | Qt::AlignVCenter, text);
    }
    painter.setFont(uiFont(12, QFont::Medium));
    painter.setPen(palette.player(0));
    paintFitted(painter, {square.left(), square.bottom() + 25, square.width(), 16},
                axisTitle(0, square.width()));
    painter.setPen(palette.player(1));
    const double left = square.left() - overhang - std::clamp(widest, 16.0, 34.0) - 20;
    paintUpright(painter, {left, square.top(), 16, square.height()}, [&](const QRectF& box) {
        paintFitted(painter, box, axisTitle(1, square.width()));
    });
    painter.restore();
}

}  // namespace splitgame::app
