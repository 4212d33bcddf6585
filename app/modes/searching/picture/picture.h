#pragma once

#include "modes/searching/picture/narration.h"
#include "modes/searching/shown.h"
#include "views/board/board_frame.h"
#include "widgets/shapes.h"
#include "widgets/strokes.h"

namespace splitgame::app {

class StillCache;

/// What the viewer adds to a frame.
struct PictureViewpoint {
    /// How far the move from the moment before has come, from 0 to 1.
    double motion = 1;
    /// The row of the ray search, and a point in it. Without that, its largest gain is taken.
    float row = 0.75F;
    std::optional<float> along;
    /// Paints a large board in the background. Null for a picture that nobody can click.
    StillCache* stills = nullptr;
    double resolution = 1;

    bool isLive() const { return stills != nullptr; }
};

/// Where a picture can be clicked.
struct Targets {
    QRectF cellBox(int bit0, int bit1, int side) const {
        const double size = slice.width() / side;
        return {slice.left() + bit0 * size, slice.bottom() - (bit1 + 1) * size, size, size};
    }

    QRectF slice;
    QList<QRectF> sources;
    /// Each shows the unit square of the board.
    QList<QRectF> boards;
};

/// The least room that a picture is laid out for.
inline constexpr QSizeF leastPictureSize(800, 560);

Targets paintPicture(const Strokes& strokes, const QRectF& area, const Shown& shown,
                     const PictureViewpoint& viewpoint);

/// Returns its height. With no painter that is active, it only measures.
double paintRecipe(const Strokes& strokes, const QRectF& area, const Recipe& recipe);

/// What the colours of a table's cells stand for, in two lines from the top of the box.
void paintShadingKey(const Strokes& strokes, const QRectF& box, Shading shading, double deepest);

/// Below a square and on its left, outside its ticks.
void paintAxisTitles(const Strokes& strokes, const QRectF& square, const QString& across,
                     const QString& up, const QColor& colour);

// The picture's body, for each kind of frame.
Targets paintLattice(const Strokes& strokes, const QRectF& area, const Frame& frame,
                     const LatticeFrame& lattice, const PictureViewpoint& viewpoint);
Targets paintRays(const Strokes& strokes, const QRectF& area, const Shown& shown,
                  const RaysFrame& rays, const PictureViewpoint& viewpoint);
void paintLevels(const Strokes& strokes, const QRectF& area, const Frame& frame,
                 const LevelsFrame& levels);
/// With `faded` from 0 to 1, the slack ones go.
void paintConstraints(const Strokes& strokes, const QRectF& area, const Folding& folding,
                      double faded);
void paintFolding(const Strokes& strokes, const QRectF& area, const Frame& frame, double motion);

}  // namespace splitgame::app
