#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "system/stream_calls.h"

namespace splitgame {

std::FILE* openStream(const std::filesystem::path& path, const char* mode) {
    return std::fopen(path.c_str(), mode);
}

bool makeLasting(std::FILE* stream) {
    // Some file systems cannot be told to.
    return fsync(fileno(stream)) == 0 || errno == EINVAL || errno == ENOTSUP;
}

void renameOver(const std::filesystem::path& from, const std::filesystem::path& to) {
    std::filesystem::rename(from, to);
}

std::filesystem::path pathInVariable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

std::filesystem::path pathOfThisProgram() {
    return {};
}

}  // namespace splitgame
