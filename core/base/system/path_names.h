#pragma once

#include <filesystem>
#include <string>
#include <string_view>

// Splitgame keeps a file's name as UTF-8. On Windows, a path that is made directly from a
// std::string reads it in another code, so every conversion goes through these two.
namespace splitgame {

inline std::filesystem::path pathNamed(std::string_view name) {
    return std::u8string(name.begin(), name.end());
}

/// With "/" between its parts.
inline std::string nameOfPath(const std::filesystem::path& path) {
    const std::u8string name = path.generic_u8string();
    return {name.begin(), name.end()};
}

}  // namespace splitgame
