#pragma once

#include <cstdio>
#include <filesystem>

// What the portable file calls need beyond standard C++.
namespace splitgame {

/// As `fopen`, for a name in any script. The modes are "rb", "r+b", "wb" and "wbx".
std::FILE* openStream(const std::filesystem::path& path, const char* mode);
/// Forces a flushed stream to the disk. Returns false, with `errno` set, if that fails.
bool makeLasting(std::FILE* stream);
/// In one step. Throws std::system_error.
void renameOver(const std::filesystem::path& from, const std::filesystem::path& to);
/// The path that a variable of the environment holds, or an empty one.
std::filesystem::path pathInVariable(const char* name);
/// Empty where only the first argument can tell.
std::filesystem::path pathOfThisProgram();

}  // namespace splitgame
