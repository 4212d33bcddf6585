#pragma once

#include "refine/tuning.h"

// Small whole numbers for a protocol's shape.
namespace splitgame {

/// The best that it finds with whole numbers up to `largest` in the splits that `tune` would move.
/// Throws InputError if it finds none.
Reworked tidy(const AnalysisPtr& analysis, const LineOfPlay& line, int largest,
              const Progress& progress = {});
inline constexpr int mostForTidying = 1'000'000;

/// The largest entry, if each of the strategy's splits is written in its smallest whole numbers.
Integer largestEntry(const Analysis& analysis);

}  // namespace splitgame
