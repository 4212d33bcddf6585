#pragma once

#include <QPolygonF>

#include "hints/slice_values.h"
#include "widgets/plot.h"

namespace splitgame::app {

/// A value along a line, its concave envelope, and the chord of one message.
struct EnvelopePlot {
    /// Where the curves lie too close to tell apart, it shows their heights over the chord.
    Plot plot() const;

    QString xTitle;
    QString yTitle;
    QString valueName;
    QString envelopeName;
    QPolygonF value;
    /// Over the same places as the value, or empty.
    QPolygonF envelope;
    /// Empty if nobody speaks.
    QPolygonF chord;
    /// The position, on the value's curve.
    QPointF position;
};

EnvelopePlot envelopeOf(const SliceProfile& profile, int speaker);

}  // namespace splitgame::app
