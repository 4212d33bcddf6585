#include "support/resources.h"

#include <cstdlib>

#include "system/calls.h"

namespace splitgame {
namespace {

std::string& nameOfProgram() {
    static std::string name;
    return name;
}

}  // namespace

void noteProgramName(const char* firstArgument) {
    if (firstArgument != nullptr) nameOfProgram() = firstArgument;
}

std::string resourcePath(const std::string& name) {
    static const std::filesystem::path folder = []() -> std::filesystem::path {
        if (const char* chosen = std::getenv("SPLITGAME_DATA")) return chosen;
        const std::filesystem::path program = fileCalls.programPath(nameOfProgram());
        std::filesystem::path beside = program.parent_path().parent_path() / "share" / "splitgame";
        std::error_code error;
        return std::filesystem::exists(beside, error) ? beside : SPLITGAME_INSTALLED_DATA;
    }();
    return (folder / name).string();
}

}  // namespace splitgame
