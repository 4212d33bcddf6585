#include "support/resources.h"

#include "system/calls.h"
#include "system/path_names.h"
#include "system/stream_calls.h"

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
        if (std::filesystem::path chosen = pathInVariable("SPLITGAME_DATA"); !chosen.empty())
            return chosen;
        const std::filesystem::path program = fileCalls.programPath(nameOfProgram());
        // Of an installation or a build, of the zip for Windows, and of a Mac's bundle.
        for (const char* way : {"../share/splitgame", "data", "../Resources"}) {
            std::filesystem::path beside = (program.parent_path() / way).lexically_normal();
            if (std::error_code error; std::filesystem::exists(beside / "lessons", error))
                return beside;
        }
        return SPLITGAME_INSTALLED_DATA;
    }();
    return nameOfPath(folder / pathNamed(name));
}

}  // namespace splitgame
