#pragma once

#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "formats/read_error.h"
#include "protocol/protocol.h"

namespace splitgame {

inline constexpr int formatVersion = 1;
inline constexpr int mostSplits = 5'000'000;

/// The error for the line at which a text passes that limit.
ReadError tooManySplits(int line);

// One reader serves files, the clipboard, text fields and arguments; docs/file-format.md lists
// what it accepts. All of these throw InputError, which is a ReadError if the fault has a place.

/// Reads a protocol in any supported encoding. `splitLines` receives the line of each split.
Protocol readProtocol(std::string bytes, const std::stop_token& stop = {},
                      std::vector<int>* splitLines = nullptr);

/// The same. `warnings` receives a sentence for each thing that may have been meant otherwise.
Protocol readProtocolAndWarn(std::string bytes, std::vector<std::string>& warnings,
                             const std::stop_token& stop = {});

/// "(1,1,2,2)", "1/2 [1 1 2 2]" or "1,1,2,2".
Position readPosition(std::string_view text);

/// "D >= P + Q", or only "P + Q" as a split of `whole`.
Split readSplit(std::string_view text, const std::optional<Position>& whole = std::nullopt);

/// "3", "0.25", "0,25", "1/4" or "25%".
Rational readNumber(std::string_view text);

}  // namespace splitgame
