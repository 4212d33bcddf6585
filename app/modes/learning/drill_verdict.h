#pragma once

#include <QString>

#include "game/split.h"

namespace splitgame::app {

struct DrillVerdict {
    bool isAsGood = false;
    QString headline;
    QString detail;
};

/// Compares two splits of one position by the best known play after each. It may take a second.
DrillVerdict judgeGuess(const Split& guess, const Split& own);

}  // namespace splitgame::app
