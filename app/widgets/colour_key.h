#pragma once

#include <QPainter>

#include "widgets/theme.h"

namespace splitgame::app {

/// What a scale of colours means: a bar, and the words for its two ends.
struct ColourKey {
    /// In a box that is high enough for two lines, the words stand below the bar. Otherwise they
    /// stand beside it.
    void paint(QPainter& painter, const QRectF& box, const Colors& palette, double pixels) const;

    /// At even distances.
    QList<QColor> scale;
    QString low;
    QString high;
};

/// Enough colours of a scale from 0 to 1 to draw it by.
QList<QColor> stopsOf(const std::function<QColor(double)>& colourAt);

}  // namespace splitgame::app
