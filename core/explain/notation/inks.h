#pragma once

#include <array>

#include "game/position.h"

namespace splitgame {

/// Each player's colour on white, as 0xRRGGBB. The first six follow the palette of Okabe and Ito.
inline constexpr std::array<unsigned, maxPlayers> playerInks{
    0x0072B2, 0xD55E00, 0x00896B, 0xB8538F, 0xA37A00, 0x3A9BD0, 0x6A3FB5, 0x5E8C00,
    0x8A4B24, 0xC4162A, 0x1B3A8A, 0x00565F, 0xC22FD1, 0x5C5A12, 0x7D1450, 0x6F78E8};

}  // namespace splitgame
