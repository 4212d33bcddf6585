#include "views/board/legend.h"

namespace splitgame::app {
namespace {

constexpr double glyphColumn = 20;
constexpr double scaleHeight = 34;
constexpr double entryGap = 3;
constexpr int wrapped = Qt::TextWordWrap;

double legendTextHeight(const QString& text, double width) {
    if (text.isEmpty()) return 0;
    return QFontMetricsF(uiFont(12)).boundingRect({0, 0, width, 0}, wrapped, text).height() +
           entryGap;
}

}  // namespace

void paintGlyph(QPainter& painter, Glyph glyph, QPointF centre, double radius,
                const QColor& color) {
    const QPointF across(1.5 * radius, 0), up(0, 1.5 * radius);
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    switch (glyph) {
        case Glyph::Across:
        case Glyph::Up:
            painter.setPen(QPen(color, 2.5, Qt::SolidLine, Qt::FlatCap));
            glyph == Glyph::Up ? painter.drawLine(centre - up, centre + up)
                               : painter.drawLine(centre - across, centre + across);
            return;
        case Glyph::Arrow:
            painter.drawPolygon(QPolygonF{centre + across, centre + up / 2, centre - up / 2});
            painter.setPen(QPen(color, 1.5));
            painter.drawLine(centre - across, centre);
            return;
        case Glyph::Dotted:
        case Glyph::Trail:
            painter.setPen(QPen(color, 1.5, glyph == Glyph::Dotted ? Qt::DotLine : Qt::SolidLine));
            painter.drawLine(centre - across, centre + across);
            return;
        case Glyph::Square:
            painter.drawRect(
                QRectF(centre, QSizeF())
                    .adjusted(-0.85 * radius, -0.85 * radius, 0.85 * radius, 0.85 * radius));
            return;
        case Glyph::Diamond:
            painter.drawPolygon(QPolygonF{centre + 0.8 * across, centre + 0.8 * up,
                                          centre - 0.8 * across, centre - 0.8 * up});
            return;
        case Glyph::Plus:
            painter.setPen(QPen(color, 1.3));
            painter.setBrush(Qt::NoBrush);
            for (const QPointF way : {across, up})
                painter.drawLine(centre - 0.36 * way, centre + 0.36 * way);
            break;
        case Glyph::Ring:
        case Glyph::DottedRing:
            painter.setPen(
                QPen(color, 1.5, glyph == Glyph::Ring ? Qt::SolidLine : Qt::DotLine, Qt::FlatCap));
            painter.setBrush(Qt::NoBrush);
            break;
        case Glyph::Halo:
            painter.setPen(QPen(color, 1.2));
            painter.setBrush(QColor(color.red(), color.green(), color.blue(), 70));
            break;
        case Glyph::Disc:
            break;
    }
    painter.drawEllipse(centre, radius, radius);
}

double Legend::heightAt(double width) const {
    double height = legendTextHeight(title, width) + (scale.isEmpty() ? 0 : scaleHeight);
    for (const Entry& entry : entries) height += legendTextHeight(entry.text, width - glyphColumn);
    return height;
}

void Legend::paint(QPainter& painter, const QRectF& box, const Colors& palette) const {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(uiFont(12));
    painter.setPen(palette.ink);
    painter.drawText(box, wrapped, title);
    QRectF rest = box.adjusted(0, legendTextHeight(title, box.width()), 0, 0);
    if (!scale.isEmpty()) {
        ColourKey::paint(painter, {rest.topLeft(), QSizeF(rest.width(), scaleHeight - 5)}, palette,
                         12);
        rest.adjust(0, scaleHeight, 0, 0);
    }
    for (const Entry& entry : entries) {
        paintGlyph(painter, entry.glyph, rest.topLeft() + QPointF(7, 7.5),
                   entry.glyph >= Glyph::DottedRing ? 6 : 4.2, entry.color);
        painter.setPen(palette.ink);
        painter.drawText(rest.adjusted(glyphColumn, 0, 0, 0), wrapped, entry.text);
        rest.adjust(0, legendTextHeight(entry.text, box.width() - glyphColumn), 0, 0);
    }
}

QString Legend::text() const {
    QStringList lines{title};
    if (!scale.isEmpty()) lines += "from " + low + " to " + high;
    for (const Entry& entry : entries) lines += entry.text;
    return lines.join('\n').trimmed();
}

}  // namespace splitgame::app
