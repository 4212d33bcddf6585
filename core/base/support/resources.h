#pragma once

#include <string>

namespace splitgame {

/// For a program's `main`: not every system can say where the running program is.
void noteProgramName(const char* firstArgument);

/// The path of a file that ships with the product, such as "library/two-bit.split". It is looked
/// for in $SPLITGAME_DATA, then beside the running program, then where the product was installed.
std::string resourcePath(const std::string& name);

}  // namespace splitgame
