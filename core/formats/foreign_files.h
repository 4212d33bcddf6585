#pragma once

#include <string_view>

namespace splitgame {

/// Throws an InputError that says what the file is, if it is an export or another known kind of
/// file that someone might open by mistake.
void refuseForeignFile(std::string_view bytes);

/// The same only for the kinds that are not text.
void refuseBinaryFile(std::string_view bytes);

}  // namespace splitgame
