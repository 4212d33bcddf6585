#pragma once

#include "layout/links.h"

namespace splitgame {

/// Says below each card that shows no splits what becomes of it, and numbers the homes that cards
/// refer to.
void addCaptions(Diagram& diagram, const Links& links, const Analysis& analysis,
                 const DiagramSpec& spec, const std::stop_token& stop);

/// The signs of a mirror image: a card's rows are swapped, or its columns.
inline constexpr const char* swappedSign = "↕";
inline constexpr const char* flippedSign = "↔";

}  // namespace splitgame
