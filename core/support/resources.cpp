#include "support/resources.h"

#include <cstdlib>
#include <filesystem>

namespace splitgame {

std::string resourcePath(const std::string& name) {
    static const std::filesystem::path folder = []() -> std::filesystem::path {
        if (const char* chosen = std::getenv("SPLITGAME_DATA")) return chosen;
        std::error_code error;
        const std::filesystem::path program =
            std::filesystem::read_symlink("/proc/self/exe", error);
        std::filesystem::path beside = program.parent_path().parent_path() / "share" / "splitgame";
        return std::filesystem::exists(beside, error) ? beside : SPLITGAME_INSTALLED_DATA;
    }();
    return folder / name;
}

}  // namespace splitgame
