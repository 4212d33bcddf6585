#pragma once

#include <string>

namespace splitgame {

/// The path of a file that ships with the product, such as "library/two-bit.split". It is looked
/// for in $SPLITGAME_DATA, then beside the running program, then where the product was installed.
std::string resourcePath(const std::string& name);

}  // namespace splitgame
