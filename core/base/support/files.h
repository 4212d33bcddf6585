#pragma once

#include <string>
#include <string_view>

#include "support/errors.h"

namespace splitgame {

/// A file could not be read or written. The message has the path and the system's reason.
class FileError : public InputError {
public:
    using InputError::InputError;
};

/// Writing failed so late that the file may no longer hold its old contents.
class FileAltered : public FileError {
public:
    using FileError::FileError;
};

/// The bytes of a file of at most 1 GiB, or of standard input for "-".
std::string readFile(const std::string& path);

/// Replaces a file in one step: whatever fails, the old contents stay, or else the error is a
/// FileAltered. Follows symbolic links, and keeps the owner, the permissions and the extended
/// attributes. A file that a new one could not stand in for, such as one with other hard links or
/// in a read-only folder, is overwritten once a spare copy is on the disk. A device, a pipe or a
/// name for an open stream, such as /dev/stdout, is written to directly.
void replaceFile(const std::string& path, std::string_view bytes);

/// Whether writing to the path writes to this program's standard output.
bool namesStandardOutput(const std::string& path);

/// Throws the FileError that `replaceFile` would, so that long work need not start in vain.
void checkReplaceable(const std::string& path);

}  // namespace splitgame
