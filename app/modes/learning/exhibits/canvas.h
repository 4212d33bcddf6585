#pragma once

#include "game/split.h"
#include "widgets/shapes.h"
#include "widgets/strokes.h"

namespace splitgame::app {

struct BoardScene;
struct Legend;

enum class Audience : std::uint8_t { Student, Room, Paper };

/// Paints for the back row: no text is under 24 of its lengths, of which a slide is 1280 wide. It
/// notes what it has written, and where its controls are.
class Canvas {
public:
    static constexpr double smallText = 24;
    static constexpr double lineHeight = 32;

    Canvas(QPainter& target, const Colors& colours, Audience viewers);

    void text(const QRectF& box, const QString& words, const QColor& color,
              Qt::Alignment alignment = Qt::AlignLeft, QFont::Weight weight = QFont::Normal,
              double pixels = smallText);
    /// One line round a point.
    void label(QPointF centre, const QString& words, const QColor& color,
               QFont::Weight weight = QFont::Normal, double pixels = smallText);
    /// A figure on a patch of canvas, so that no line runs through it.
    void figure(QPointF centre, const QString& words, const QColor& color);
    /// Wrapped from the top left, and cut short if the box has a height. Returns where it ends.
    double paragraph(const QRectF& box, const QString& words, const QColor& color,
                     double pixels = smallText, Qt::Alignment alignment = Qt::AlignLeft);
    static double widthOf(const QString& words, QFont::Weight weight = QFont::Normal,
                          double pixels = smallText);

    void panel(const QRectF& box, const QColor& fill,
               const QColor& outline = Qt::transparent) const;
    void arrow(const QPainterPath& path, const QColor& color) const;
    static QSizeF cardSize(const Position& position, Unit unit);
    /// With the names of its rows and columns, if `hasAxes`.
    void card(QPointF centre, const Position& position, Unit unit, bool hasAxes,
              const QColor& outline = {});
    /// Eve is `none`.
    void person(QPointF centre, double radius, int player) const;

    /// A board's outline and axes at the left of an area. Returns its square.
    QRectF board(const QRectF& area);
    /// The same with a protocol on it.
    QRectF board(const QRectF& area, const BoardScene& scene);
    void legend(const QRectF& box, const Legend& legend);
    /// A dashed line across a plot at one third, with its name on the left.
    void oneThird(const PlotBox& plot);

    /// Paper gets no buttons.
    void button(const QRectF& box, const QString& name, int id, bool isPrimary = false);
    void slider(const QRectF& track, double part, const QColor& color, int id);

    struct Control {
        QRectF box;
        int id = 0;
        /// Empty for a slider.
        QString name;
    };

    const Strokes strokes;
    QPainter& painter;
    const Colors& palette;
    const Audience audience;
    /// How far the move from the beat before has come, from 0 to 1.
    double motion = 1;
    QList<Control> controls;
    QStringList written;
    /// The texts that were too long for their place, in full.
    QStringList cut;
};

/// A position, and below it the two parts of its split, each with its message.
struct SplitPicture {
    void paint(Canvas& canvas, const QRectF& area) const;

    Position whole;
    std::optional<Split> split;
    /// Beside the whole, and below each part.
    QString wholeNote;
    QStringList partNotes;
};

/// A note for a card; empty if it has no mass.
QString winsOnStopping(const Position& position);

}  // namespace splitgame::app
