#pragma once

#include <optional>
#include <string_view>

#include "game/split.h"

namespace splitgame {

/// The split of a line that is written as Splitgame writes, and so means the same wherever it
/// stands. Any other line, and any fault, is left to the reader, which goes in order.
std::optional<Split> plainSplit(std::string_view line);

}  // namespace splitgame
