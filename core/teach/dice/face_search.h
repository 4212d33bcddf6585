#pragma once

#include "dice/card_layout.h"

namespace splitgame {

/// The layout's cards with the best faces that a search finds near their chances. A certain
/// answer stays certain. They never earn less than the nearest faces do, and the search ends
/// when they earn what the chances do.
std::vector<RoleCard> searchFaces(const CardLayout& layout, const Position& start, int sides,
                                  const Progress& progress);

}  // namespace splitgame
