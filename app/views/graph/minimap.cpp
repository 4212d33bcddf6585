#include "views/graph/minimap.h"

#include <QMouseEvent>

#include "widgets/shapes.h"
#include "widgets/widgets.h"

namespace splitgame::app {

Minimap::Minimap(GraphView& view) : view_(view) {
    named(this, "minimap", "Minimap", "The whole picture. Click or drag to move the view.");
    sized(this, [this] { setFixedSize(px(120), px(66)); });
    connect(&view, &GraphView::pictureChanged, this, [this] {
        const bool isNeeded = view_.scene() && !view_.visibleArea().contains(
                                                   view_.scene()->bounds().adjusted(8, 8, -8, -28));
        const bool hasRoom = view_.width() > 4 * width() && view_.height() > 4 * height();
        if (!view_.isMoving()) setVisible(isNeeded && hasRoom);
        update();
    });
    connect(&Theme::instance(), &Theme::changed, this, [this] { drawn_ = nullptr; });
}

QTransform Minimap::shrinking() const {
    const QRectF bounds = view_.scene()->bounds();
    return QTransform()
        .translate(6, 6)
        .scale((width() - 12) / bounds.width(), (height() - 12) / bounds.height())
        .translate(-bounds.left(), 0);
}

void Minimap::paintEvent(QPaintEvent* /*event*/) {
    if (!view_.scene()) return;
    const QTransform transform = shrinking();
    if (std::exchange(drawn_, view_.scene()) != view_.scene()) {
        picture_ = QImage(size() * devicePixelRatio(), QImage::Format_ARGB32_Premultiplied);
        picture_.setDevicePixelRatio(devicePixelRatio());
        picture_.fill(Qt::transparent);
        QPainter small(&picture_);
        small.setRenderHint(QPainter::Antialiasing);
        paintBox(small, QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), colors().line,
                 colors().panel, 6);
        small.setPen(QPen(colors().muted, 2.5, Qt::SolidLine, Qt::RoundCap));
        for (const Diagram::Item& item : drawn_->diagram.items) {
            if (item.isPosition()) small.drawPoint(transform.map(toRect(item.box).center()));
        }
    }
    QPainter painter(this);
    painter.drawImage(0, 0, picture_);
    QColor shade = colors().focus;
    painter.setPen(shade);
    shade.setAlpha(30);
    painter.setBrush(shade);
    painter.drawRect(
        transform.mapRect(view_.visibleArea()).intersected(rect().adjusted(2, 2, -3, -3)));
}

void Minimap::mousePressEvent(QMouseEvent* event) {
    if (view_.scene()) view_.centreOn(shrinking().inverted().map(event->position()));
}

}  // namespace splitgame::app
