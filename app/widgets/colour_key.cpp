#include "widgets/colour_key.h"

#include "widgets/card_painter.h"

namespace splitgame::app {

void ColourKey::paint(QPainter& painter, const QRectF& box, const Colors& palette,
                      double pixels) const {
    constexpr double thickness = 9, gap = 6;
    painter.setFont(uiFont(pixels));
    painter.setPen(palette.muted);
    QRectF bar(box.topLeft(), QSizeF(box.width(), thickness)), words = box;
    if (box.height() >= 2 * pixels) {
        words.setTop(bar.bottom());
    } else {
        const QFontMetricsF metrics(painter.font());
        bar.moveCenter(box.center());
        bar.adjust(metrics.horizontalAdvance(low) + gap, 0, -metrics.horizontalAdvance(high) - gap,
                   0);
    }
    QLinearGradient gradient(bar.topLeft(), bar.topRight());
    for (int stop = 0; stop < scale.size(); ++stop)
        gradient.setColorAt(stop / static_cast<double>(scale.size() - 1), scale[stop]);
    painter.fillRect(bar, gradient);
    paintFitted(painter, words, low, Qt::AlignLeft);
    paintFitted(painter, words, high, Qt::AlignRight);
}

QList<QColor> stopsOf(const std::function<QColor(double)>& colourAt) {
    constexpr int steps = 8;
    QList<QColor> stops;
    for (int stop = 0; stop <= steps; ++stop) stops += colourAt(1.0 * stop / steps);
    return stops;
}

}  // namespace splitgame::app
