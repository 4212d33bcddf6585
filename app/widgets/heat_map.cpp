#include "widgets/heat_map.h"

#include <QKeyEvent>
#include <QToolTip>
#include <algorithm>

#include "widgets/card_painter.h"
#include "widgets/widgets.h"

namespace splitgame::app {
namespace {

constexpr double titleRoom = 16;
constexpr double mapKeyRoom = 50;

}  // namespace

HeatMap::HeatMap(const char* id, const QString& name) {
    named(this, id, name);
    setMouseTracking(true);
    setFocusPolicy(Qt::TabFocus);
    withLeastSize(this, 160, 150);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void HeatMap::setGrid(Grid grid) {
    grid_ = std::move(grid);
    if (cursor_.x() >= grid_.side || cursor_.y() >= grid_.side) cursor_ = {};
    update();
}

QRectF HeatMap::area() const {
    const QSizeF room = plainRect(this).size() - QSizeF(titleRoom + mapKeyRoom, titleRoom + 2);
    const double side = std::min(room.width(), room.height());
    return {titleRoom + (room.width() - side) / 2, 1 + (room.height() - side) / 2, side, side};
}

QRectF HeatMap::cellBox(int x, int y) const {
    const double size = area().width() / std::max(1, grid_.side);
    return {area().left() + x * size, area().bottom() - (y + 1) * size, size, size};
}

void HeatMap::paintEvent(QPaintEvent* /*event*/) {
    PlainPainter painter(this);
    painter.setFont(uiFont(11));
    if (grid_.cells.empty()) {
        paintPlaceholder(painter, plainRect(this), grid_.placeholder);
        return;
    }
    const auto [least, most] = std::ranges::minmax(grid_.cells, {}, &Cell::value);
    QImage image(grid_.side, grid_.side, QImage::Format_RGB32);
    QList<QPointF> marks;
    for (int index = 0; index < grid_.side * grid_.side; ++index) {
        const Cell& cell = grid_.cells[index];
        const QColor color =
            colors().scale((cell.value - least.value) / std::max(1e-12, most.value - least.value));
        image.setPixelColor(index % grid_.side, grid_.side - 1 - index / grid_.side, color);
        if (cell.isMarked) marks += cellBox(index % grid_.side, index / grid_.side).center();
    }
    const QRectF box = area();
    painter.drawImage(box, image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colors().ink, std::min(4.0, cellBox(0, 0).width() * 0.45), Qt::SolidLine,
                        Qt::RoundCap));
    painter.drawPoints(marks);
    painter.setPen(QPen(colors().ink, 1.5));
    painter.drawEllipse(cellBox(grid_.chosen.x(), grid_.chosen.y()).center(), 5, 5);
    painter.setPen(QPen(colors().focus, 2));
    if (hasFocus() || underMouse()) painter.drawRect(cellBox(cursor_.x(), cursor_.y()));
    painter.setPen(colors().muted);
    paintKey(painter, least.value, most.value);
    paintFitted(painter, {box.left() - 12, box.bottom() + 2, box.width() + 24, titleRoom - 2},
                grid_.xTitle);
    painter.translate(box.left() - titleRoom, box.bottom());
    painter.rotate(-90);
    paintFitted(painter, {0, 0, box.height(), titleRoom - 2}, grid_.yTitle);
}

void HeatMap::paintKey(QPainter& painter, double low, double high) const {
    const QRectF key(area().right() + 5, area().top(), mapKeyRoom - 5, 14);
    QLinearGradient gradient(area().bottomLeft(), area().topLeft());
    for (const double stop : {0.0, 0.5, 1.0}) gradient.setColorAt(stop, colors().scale(stop));
    painter.fillRect(QRectF(key.left(), key.bottom() + 2, 8, area().height() - 32), gradient);
    paintFitted(painter, key, QString::number(high, 'g', 2), Qt::AlignLeft);
    paintFitted(painter, key.translated(0, area().height() - 14), QString::number(low, 'g', 2),
                Qt::AlignLeft);
}

bool HeatMap::pointAt(QPointF pixel) {
    if (grid_.cells.empty() || !area().contains(pixel)) return false;
    const auto index = [this](double offset) {
        return std::min(grid_.side - 1, static_cast<int>(offset / area().width() * grid_.side));
    };
    cursor_ = {index(pixel.x() - area().left()), index(area().bottom() - pixel.y())};
    update();
    return true;
}

void HeatMap::mouseMoveEvent(QMouseEvent* event) {
    const bool inside = pointAt(plainPoint(event->position())) && grid_.describe;
    QToolTip::showText(event->globalPosition().toPoint(),
                       inside ? plainTip(grid_.describe(cursor_.x(), cursor_.y())) : QString(),
                       this);
}

void HeatMap::mousePressEvent(QMouseEvent* event) {
    if (pointAt(plainPoint(event->position()))) emit chosen(cursor_.x(), cursor_.y());
}

void HeatMap::keyPressEvent(QKeyEvent* event) {
    const QPoint step = arrowStep(event->key());
    if (grid_.cells.empty() ||
        (step.isNull() && !isEnter(event->key()) && event->key() != Qt::Key_Space)) {
        event->ignore();
    } else if (step.isNull()) {
        emit chosen(cursor_.x(), cursor_.y());
    } else {
        cursor_ = {std::clamp(cursor_.x() + step.x(), 0, grid_.side - 1),
                   std::clamp(cursor_.y() + step.y(), 0, grid_.side - 1)};
        update();
    }
}

}  // namespace splitgame::app
