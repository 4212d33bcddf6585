#pragma once

#include "board/rule.h"
#include "widgets/strokes.h"

namespace splitgame::app {

/// A lone backer's colour, and grey for both.
QColor colourOf(const Stance& stance, const Colors& palette);

/// The six stances as a ring, with a column for each bit, and how often a play jumps between them.
struct StanceDiagram {
    static constexpr QSizeF leastSize{280, 216};

    QRectF boxOf(const Stance& stance) const;
    /// "Bob backs 1", and in a second line "18% end here".
    QString wordsFor(const Stance& stance) const;
    /// Everything that it shows, in words.
    QString text() const;

    /// Where the boxes are buttons, the jumps are all that is left to paint.
    void paintJumps(const Strokes& strokes) const;
    void paintBoxes(const Strokes& strokes) const;

    Rule rule;
    QRectF area;
};

}  // namespace splitgame::app
