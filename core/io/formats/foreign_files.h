#pragma once

#include <string_view>

namespace splitgame {

// Each throws an InputError that says what the file is, if it is of a kind that someone might open
// by mistake.

/// The kinds that are not text.
void refuseBinaryFile(std::string_view bytes);

/// Of decoded text: those of our own files that would import as a wrong protocol. A lesson's splits
/// are its solutions, and a figure, a linear program or a JSON export lists positions apart.
void refuseForImport(std::string_view text);

/// Of decoded text: a lesson, an export, or any other known kind.
void refuseForeignText(std::string_view text);

}  // namespace splitgame
