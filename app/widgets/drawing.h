#pragma once

#include <QPainter>
#include <functional>
#include <optional>

#include "widgets/plot_layout.h"

namespace splitgame::app {

/// Any picture that can become a figure. It owns all that it shows, and paints on any thread.
struct Drawing {
    /// One word, for a button.
    QString name;
    /// The least room that it is laid out for, in lengths of which its text has 11 or more.
    QSizeF least;
    /// Height over width, where no height is asked for. With 0 it is as low as can be.
    double aspect = 0;
    std::function<void(QPainter&, const QRectF&, const Colors&)> paint;
};

/// A widget that can take the stage, and is none of a protocol's own pictures.
class Drawable {
public:
    /// Empty while it shows nothing.
    virtual std::optional<Drawing> drawing() const = 0;

protected:
    ~Drawable() = default;
};

Drawing drawingOf(const QString& name, const Plot& plot, const Axes& axes);
/// The first rows of a table. `rowCount` says how many there are in all.
Drawing drawingOf(const QString& name, const QList<QStringList>& rows, qsizetype rowCount);
/// So many fill a page.
inline constexpr int mostRowsInADrawing = 45;

}  // namespace splitgame::app
