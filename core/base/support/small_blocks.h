#pragma once

#include <cstddef>

// Nearly every number of a protocol is one or two words long, and malloc spends 32 bytes and much
// time on each. These blocks have no header, because GMP says how large a block is when it frees
// it. They are used again, by any thread, but never given back to the system.
namespace splitgame {

inline constexpr std::size_t largestSmallBlock = 32;

/// For 1 to `largestSmallBlock` bytes. Calls `allocate`, which must not fail, when it needs more.
void* takeSmallBlock(std::size_t size, void* (*allocate)(std::size_t));
void returnSmallBlock(void* block, std::size_t size);

}  // namespace splitgame
