#pragma once

#include <QStringList>

#include "replay/frame.h"

// What the pictures of a search say.
namespace splitgame::app {

struct Narration {
    QString title;
    QString text;
    /// The start's value, and what kind of value that is.
    QString figure;
    QString figureCaption;
    QString figureNote;
    bool isProved = false;
};
Narration narrate(const Frame& frame);

QString pointText(const LatticeTable::Point& point, int players);
/// "Bob has 5 and 5"
QString sliceText(const LatticeTable::Point& point, int players);

/// When a value was made, and how.
QString derivationTitle(const Derivation& how);
QString derivationText(const Derivation& how, int players);

/// An algorithm in words, with the line that a frame shows.
struct Recipe {
    struct Line {
        int depth = 0;
        QString text;
    };
    QString title;
    QList<Line> lines;
    int current = 0;
};
Recipe recipeFor(const Frame& frame);

}  // namespace splitgame::app
