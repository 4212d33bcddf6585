#include <windows.h>

#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdlib>
#include <string_view>
#include <system_error>

#include "system/stream_calls.h"

namespace splitgame {
namespace {

/// Only a name with this prefix may be longer than 260 letters.
std::wstring ofAnyLength(const std::filesystem::path& path) {
    constexpr std::size_t safeLength = 240;
    std::error_code error;
    const std::wstring whole =
        std::filesystem::absolute(path, error).lexically_normal().make_preferred();
    if (whole.size() < safeLength || whole.starts_with(LR"(\\?\)")) return path;
    return whole.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + whole.substr(1) : LR"(\\?\)" + whole;
}

}  // namespace

std::FILE* openStream(const std::filesystem::path& path, const char* mode) {
    const std::string_view wanted = mode;
    const bool writes = wanted.starts_with('w');
    int flags = writes ? _O_WRONLY | _O_CREAT : (wanted == "rb" ? _O_RDONLY : _O_RDWR);
    if (writes) flags |= wanted.ends_with('x') ? _O_EXCL : _O_TRUNC;
    const int file =
        _wopen(ofAnyLength(path).c_str(), flags | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
    // Windows says of a folder only that it may not be opened.
    if (std::error_code ignored; file < 0 && errno == EACCES)
        errno = std::filesystem::is_directory(path, ignored) ? EISDIR : EACCES;
    return file < 0 ? nullptr : _fdopen(file, writes ? "wb" : mode);
}

bool makeLasting(std::FILE* stream) {
    return _commit(_fileno(stream)) == 0;
}

void renameOver(const std::filesystem::path& from, const std::filesystem::path& to) {
    // A virus scanner or an indexer may hold either file for a moment.
    constexpr int tries = 20, pauseInMilliseconds = 25;
    for (int tried = 1; MoveFileExW(ofAnyLength(from).c_str(), ofAnyLength(to).c_str(),
                                    MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) == 0;
         ++tried) {
        const DWORD error = GetLastError();
        if (tried == tries || (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION))
            throw std::system_error(static_cast<int>(error), std::system_category());
        Sleep(pauseInMilliseconds);
    }
}

std::filesystem::path pathInVariable(const char* name) {
    const wchar_t* value = _wgetenv(std::filesystem::path(name).c_str());
    return value != nullptr ? value : L"";
}

std::filesystem::path pathOfThisProgram() {
    constexpr DWORD longest = 32'768;
    std::wstring path(longest, L'\0');
    path.resize(GetModuleFileNameW(nullptr, path.data(), longest));
    return path;
}

}  // namespace splitgame
