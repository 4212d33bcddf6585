#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <random>
#include <sstream>

#include "system/file_calls.h"
#include "system/path_names.h"
#include "system/stream_calls.h"

namespace splitgame {
namespace portable_files {
namespace {

namespace fs = std::filesystem;

struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Closer>;

[[noreturn]] void fail(int code = errno) {
    throw std::system_error(code, std::generic_category());
}

File openOrFail(const fs::path& path, const char* mode) {
    File file(openStream(path, mode));
    if (!file) fail();
    return file;
}

void writeAll(std::FILE* file, std::string_view bytes) {
    if (std::fwrite(bytes.data(), 1, bytes.size(), file) != bytes.size() || std::fflush(file) != 0)
        fail();
}

bool isStandardOutput(const fs::path& path) {
    return path == "/dev/stdout" || path == "/dev/fd/1";
}

fs::path followLinks(const fs::path& path) {
    return followLinksUntil(path, isStandardOutput);
}

bool isDevice(const fs::path& path) {
    return fs::exists(path) && !fs::is_regular_file(path);
}

std::string read(const std::string& name, std::size_t mostBytes) {
    const fs::path path = pathNamed(name);
    const File opened = name == "-" ? nullptr : openOrFail(path, "rb");
    if (opened && fs::is_regular_file(path) && fs::file_size(path) > mostBytes) fail(EFBIG);
    std::FILE* file = opened ? opened.get() : stdin;
    std::string bytes;
    std::array<char, 1 << 16> buffer{};
    while (std::feof(file) == 0) {
        const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file);
        if (std::ferror(file) != 0) fail();
        if (bytes.size() + count > mostBytes) fail(EFBIG);
        bytes.append(buffer.data(), count);
    }
    return bytes;
}

bool namesStandardOutput(const std::string& name) {
    return isStandardOutput(followLinks(pathNamed(name)));
}

void checkReplaceable(const std::string& name) {
    const fs::path path = pathNamed(name);
    if (namesStandardOutput(name)) return;
    if (fs::is_directory(path)) fail(EISDIR);
    if (isDevice(path)) return;
    // Standard C++ cannot ask what is allowed, only try it.
    if (fs::exists(path)) {
        openOrFail(path, "r+b");
        return;
    }
    const fs::path probe = draftBeside(followLinks(path));
    openOrFail(probe, "wbx");
    fs::remove(probe);
}

/// `spare` holds the same bytes, and stays if the file is left half written.
void overwrite(const fs::path& target, const fs::path& spare, std::string_view bytes) {
    File file = openOrFail(target, "r+b");
    try {
        writeAll(file.get(), bytes);
        if (!makeLasting(file.get()) || std::fclose(file.release()) != 0) fail();
        fs::resize_file(target, bytes.size());
    } catch (const std::system_error& error) {
        throw HalfWritten(error.code().value(), spare);
    }
}

void replace(const std::string& name, std::string_view bytes) {
    checkReplaceable(name);
    const fs::path path = pathNamed(name);
    if (namesStandardOutput(name) || isDevice(path)) {
        const File device = namesStandardOutput(name) ? nullptr : openOrFail(path, "wb");
        try {
            writeAll(device ? device.get() : stdout, bytes);
        } catch (const std::system_error& error) {
            throw HalfWritten(error.code().value());
        }
        return;
    }
    const fs::path target = followLinks(path);
    fs::path draft = draftBeside(target);
    File file(openStream(draft, "wbx"));
    const int refusal = errno;
    const bool goesElsewhere = !file;
    if (goesElsewhere) {
        if (!meansReadOnlyFolder(refusal) || !fs::exists(target)) fail(refusal);
        draft = draftElsewhere();
        file = openOrFail(draft, "wbx");
    }
    std::error_code ignored;
    try {
        // Some file systems have no permissions, which is no reason not to save.
        if (fs::exists(target)) {
            fs::permissions(draft,
                            goesElsewhere ? fs::perms::owner_read | fs::perms::owner_write
                                          : fs::status(target).permissions(),
                            ignored);
        }
        writeAll(file.get(), bytes);
        if (!makeLasting(file.get()) || std::fclose(file.release()) != 0) fail();
        goesElsewhere ? overwrite(target, draft, bytes) : renameOver(draft, target);
    } catch (const HalfWritten&) {
        throw;
    } catch (const std::system_error&) {
        file.reset();
        fs::remove(draft, ignored);
        throw;
    }
    if (goesElsewhere) fs::remove(draft, ignored);
}

fs::path programPath(const std::string& firstArgument) {
    if (fs::path known = pathOfThisProgram(); !known.empty()) return known;
    std::error_code ignored;
    if (fs::path(firstArgument).has_parent_path()) return fs::canonical(firstArgument, ignored);
    const char* searched = std::getenv("PATH");
    std::istringstream folders(searched != nullptr ? searched : "");
    for (std::string folder; std::getline(folders, folder, ':');) {
        const fs::path candidate = fs::path(folder) / firstArgument;
        if (fs::is_regular_file(candidate, ignored)) return fs::canonical(candidate, ignored);
    }
    return {};
}

}  // namespace
}  // namespace portable_files

const FileCalls portableFileCalls{portable_files::read, portable_files::checkReplaceable,
                                  portable_files::replace, portable_files::namesStandardOutput,
                                  portable_files::programPath};

std::filesystem::path followLinksUntil(std::filesystem::path path,
                                       bool (*isStream)(const std::filesystem::path&)) {
    constexpr int mostLinks = 40;
    std::error_code ignored;
    for (int link = 0;
         link < mostLinks && !isStream(path) && std::filesystem::is_symlink(path, ignored); ++link)
        path = path.parent_path() / std::filesystem::read_symlink(path, ignored);
    return path;
}

std::filesystem::path draftBeside(const std::filesystem::path& target) {
    return target.parent_path() / fmt::format(".splitgame-{:08x}.tmp", std::random_device()());
}

std::filesystem::path draftElsewhere() {
    return draftBeside(std::filesystem::temp_directory_path() / "");
}

bool meansReadOnlyFolder(int code) {
    return code == EACCES || code == EPERM || code == EROFS;
}

}  // namespace splitgame
