#pragma once

#include <string>
#include <vector>

#include "protocol/protocol.h"

namespace splitgame {

/// The protocol as a .split file: UTF-8, LF line ends, and the same bytes for the same protocol.
/// `splitLines` receives the line of each split.
std::string writeProtocol(const Protocol& protocol, std::vector<int>* splitLines = nullptr);

/// The text with each line break and control character turned into a space.
std::string onOneLine(std::string text);

}  // namespace splitgame
