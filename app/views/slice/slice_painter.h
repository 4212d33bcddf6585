#pragma once

#include "layout/slice_scene.h"
#include "widgets/strokes.h"

namespace splitgame::app {

/// A position of the protocol, on which a part could land.
struct SliceRing {
    Point at;
    NodeId node = none;
    bool hasSplits = false;
};

/// A slice, ready to be painted. All but the scene takes time, and may still be missing.
struct SlicePicture {
    /// Complete, but for the rings.
    static SlicePicture of(const SliceSight& sight, const Analysis& analysis,
                           const std::stop_token& stop = {});

    /// The largest that fits an area, with its ticks and titles.
    static QRectF squareIn(const QRectF& area);
    void paint(const Strokes& strokes, const QRectF& square) const;

    SliceScene scene;
    std::shared_ptr<const Contours> contours;
    /// The contours are still those of another plane, and so get no labels.
    bool isBehind = false;
    std::vector<SliceScene::Other> others;
    std::vector<SliceRing> rings;
};

inline QPointF placeIn(const QRectF& square, Point at) {
    return {square.left() + at.x * square.width(), square.bottom() - at.y * square.height()};
}
inline constexpr double dotRadius = 11;

}  // namespace splitgame::app
