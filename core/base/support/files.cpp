#include "support/files.h"

#include <fmt/format.h>

#include "system/calls.h"

namespace splitgame {
namespace {

FileError fileError(std::string_view action, const std::string& path,
                    const std::system_error& cause) {
    return FileError{fmt::format("cannot {} {}: {}", action, path, cause.code().message())};
}

}  // namespace

std::string readFile(const std::string& path) {
    constexpr std::size_t mostBytes = std::size_t{1} << 30;
    try {
        return fileCalls.read(path, mostBytes);
    } catch (const std::system_error& error) {
        if (error.code() == std::errc::file_too_large)
            throw FileError(path + " is larger than the limit of 1 GiB");
        throw fileError("read", path, error);
    }
}

bool namesStandardOutput(const std::string& path) {
    return fileCalls.namesStandardOutput(path);
}

void checkReplaceable(const std::string& path) {
    try {
        fileCalls.checkReplaceable(path);
    } catch (const std::system_error& error) {
        throw fileError("write", path, error);
    }
}

void replaceFile(const std::string& path, std::string_view bytes) {
    try {
        fileCalls.replace(path, bytes);
    } catch (const HalfWritten& error) {
        const std::string spare = error.spareName.what();
        const std::string named =
            spare.empty() ? path : path + " (its new contents are in " + spare + ")";
        throw FileAltered(fileError("write", named, error).what());
    } catch (const std::system_error& error) {
        throw fileError("write", path, error);
    }
}

}  // namespace splitgame
