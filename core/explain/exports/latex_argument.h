#pragma once

#include "exports/argument.h"

namespace splitgame {

/// The claims and the theorem, in the commands that latex_export.cpp defines.
std::string latexArgument(const Analysis& analysis, const Argument& argument, bool hasNotes);

}  // namespace splitgame
