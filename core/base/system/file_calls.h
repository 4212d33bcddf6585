#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

#include "system/path_names.h"

// All that Splitgame asks of the operating system about files. A failure is a std::system_error.
namespace splitgame {

struct FileCalls {
    /// The bytes of a file, or of standard input for "-". More than `mostBytes` are
    /// std::errc::file_too_large.
    std::string (*read)(const std::string& path, std::size_t mostBytes);
    /// Fails as `replace` would, but changes nothing.
    void (*checkReplaceable)(const std::string& path);
    /// Whatever fails, the old contents stay, or else it is `HalfWritten`.
    void (*replace)(const std::string& path, std::string_view bytes);
    bool (*namesStandardOutput)(const std::string& path);
    /// The running program, which may need its first argument to tell. Empty if unknown.
    std::filesystem::path (*programPath)(const std::string& firstArgument);
};

/// Writing failed when the old contents had begun to go: in a file that had to be written in place,
/// on a device, or while the new file was made to last.
struct HalfWritten : std::system_error {
    explicit HalfWritten(int code, const std::filesystem::path& spare = {})
        : std::system_error(code, std::generic_category()), spareName(nameOfPath(spare)) {}
    /// Of a whole copy of the new contents; empty if there is none. An exception must copy without
    /// throwing, which a string cannot.
    std::runtime_error spareName;
};

/// Standard C++, with stream_calls.h. A saved file keeps its permissions, but not its owner or its
/// attributes.
extern const FileCalls portableFileCalls;
extern const FileCalls linuxFileCalls;

/// Also through a link to a file that is yet to be made. Stops at a stream: the file behind that
/// may be appended to.
std::filesystem::path followLinksUntil(std::filesystem::path path,
                                       bool (*isStream)(const std::filesystem::path&));

/// A fresh name beside a file, for its next contents.
std::filesystem::path draftBeside(const std::filesystem::path& target);
/// The same among the temporary files, for a file whose own folder takes no new one.
std::filesystem::path draftElsewhere();
/// Whether this error, on making a file, means that its folder takes no new one.
bool meansReadOnlyFolder(int code);

}  // namespace splitgame
