#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <filesystem>
#include <memory>
#include <optional>

#include "system/file_calls.h"

namespace splitgame {
namespace linux_files {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(int code = errno) {
    throw std::system_error(code, std::generic_category());
}

class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    ~Descriptor() {
        if (number_ >= 0) ::close(number_);
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    int get() const { return number_; }

    bool writeAll(std::string_view bytes) const {
        while (number_ >= 0 && !bytes.empty()) {
            const ssize_t count = ::write(number_, bytes.data(), bytes.size());
            if (count < 0 && errno != EINTR) return false;
            if (count > 0) bytes.remove_prefix(count);
        }
        return number_ >= 0;
    }

private:
    int number_;
};

/// The descriptor that a path such as /dev/fd/1 stands for.
std::optional<int> descriptorAt(const fs::path& path) {
    std::error_code error;
    const std::string name = path.filename();
    int number = 0;
    if (std::from_chars(name.data(), name.data() + name.size(), number).ec != std::errc() ||
        !fs::equivalent(path.parent_path(), "/dev/fd", error)) {
        return std::nullopt;
    }
    return number;
}

fs::path followLinks(const fs::path& path) {
    return followLinksUntil(path,
                            [](const fs::path& link) { return descriptorAt(link).has_value(); });
}

/// Tags, security labels and access control lists. False if one could not be copied.
bool copyAttributes(const fs::path& from, int to) {
    constexpr std::size_t longest = 1 << 16;
    std::string names(longest, '\0'), value(longest, '\0');
    const ssize_t listed = ::listxattr(from.c_str(), names.data(), names.size());
    // The new file may have inherited a list from its folder that the old one did not have.
    ::fremovexattr(to, "system.posix_acl_access");
    for (ssize_t at = 0; at < listed; at += std::ssize(std::string_view(&names[at])) + 1) {
        const ssize_t size = ::getxattr(from.c_str(), &names[at], value.data(), value.size());
        if (size < 0 || ::fsetxattr(to, &names[at], value.data(), size, 0) != 0) return false;
    }
    return true;
}

/// Makes the draft look like the old file. False if it cannot stand in for that.
bool takeOverIdentity(const Descriptor& draft, const fs::path& target, const struct stat& old) {
    struct stat own{};
    const bool sameOwner =
        ::fstat(draft.get(), &own) == 0 && own.st_uid == old.st_uid && own.st_gid == old.st_gid;
    if (old.st_nlink > 1 || (!sameOwner && ::fchown(draft.get(), old.st_uid, old.st_gid) != 0) ||
        !copyAttributes(target, draft.get())) {
        return false;
    }
    // Some file systems have no permissions, which is no reason not to save.
    ::fchmod(draft.get(), old.st_mode & 07777);
    return true;
}

/// The draft holds the same bytes, and stays if the file is left half written.
void overwrite(const std::string& path, const fs::path& draft, std::string_view bytes) {
    const Descriptor file(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    const auto size = static_cast<off_t>(bytes.size());
    // Room is claimed first, so that a full disk is met before any byte has changed.
    const bool hasRoom = file.get() >= 0 &&
                         (size == 0 || ::fallocate(file.get(), FALLOC_FL_KEEP_SIZE, 0, size) == 0 ||
                          errno == EOPNOTSUPP);
    if (hasRoom &&
        (!file.writeAll(bytes) || ::ftruncate(file.get(), size) != 0 || ::fsync(file.get()) != 0)) {
        throw HalfWritten(errno, draft);
    }
    const int code = errno;
    ::unlink(draft.c_str());
    if (!hasRoom) fail(code);
}

/// A new name lasts through a power cut only once its folder is on the disk.
void syncFolderOf(const fs::path& file) {
    const Descriptor folder(
        ::open((file.parent_path() / ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    // A folder may be closed to reading, and some file systems cannot sync one.
    if (folder.get() >= 0 && ::fsync(folder.get()) != 0 && errno != EINVAL && errno != EOPNOTSUPP)
        throw HalfWritten(errno);
}

/// Most of the time for reading a large file would otherwise go to faults on small pages.
void preferHugePages(std::string& buffer) {
    constexpr std::size_t pageBytes = std::size_t{2} << 20;
    void* first = buffer.data();
    std::size_t room = buffer.capacity();
    if (std::align(pageBytes, pageBytes, first, room) != nullptr)
        ::madvise(first, room - room % pageBytes, MADV_HUGEPAGE);
}

std::string read(const std::string& path, std::size_t mostBytes) {
    const Descriptor file(path == "-" ? ::dup(STDIN_FILENO)
                                      : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status{};
    if (file.get() < 0 || ::fstat(file.get(), &status) != 0) fail();
    const auto checkSize = [&](std::size_t size) {
        if (size > mostBytes) fail(EFBIG);
    };
    checkSize(status.st_size);
    std::string bytes;
    bytes.reserve(status.st_size);
    preferHugePages(bytes);
    std::array<char, 1 << 16> buffer{};
    for (;;) {
        const ssize_t count = ::read(file.get(), buffer.data(), buffer.size());
        if (count == 0) return bytes;
        if (count < 0 && errno != EINTR) fail();
        if (count < 0) continue;
        checkSize(bytes.size() + count);
        bytes.append(buffer.data(), count);
    }
}

bool namesStandardOutput(const std::string& path) {
    return descriptorAt(followLinks(path)) == STDOUT_FILENO;
}

void checkReplaceable(const std::string& path) {
    if (const std::optional<int> stream = descriptorAt(followLinks(path))) {
        if (::fcntl(*stream, F_GETFL) < 0) fail();
        return;
    }
    struct stat status{};
    if (::stat(path.c_str(), &status) == 0) {
        if (S_ISDIR(status.st_mode)) fail(EISDIR);
        if (::access(path.c_str(), W_OK) != 0) fail();
        return;
    }
    if (errno != ENOENT) fail();
    const fs::path folder = followLinks(path).parent_path() / ".";
    if (::access(folder.c_str(), W_OK) != 0) fail();
}

void replace(const std::string& path, std::string_view bytes) {
    checkReplaceable(path);
    const fs::path target = followLinks(path);
    const std::optional<int> stream = descriptorAt(target);
    struct stat old{};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (stream || (exists && !S_ISREG(old.st_mode))) {
        const Descriptor device(stream ? ::dup(*stream)
                                       : ::open(path.c_str(), O_WRONLY | O_CLOEXEC));
        if (device.get() < 0) fail();
        if (!device.writeAll(bytes)) throw HalfWritten(errno);
        return;
    }
    const auto create = [exists](const fs::path& name) {
        return ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
    };
    fs::path draft = draftBeside(target);
    const int beside = create(draft);
    const bool goesElsewhere = beside < 0 && exists && meansReadOnlyFolder(errno);
    if (goesElsewhere) draft = draftElsewhere();
    const Descriptor file(goesElsewhere ? create(draft) : beside);
    if (file.get() < 0) fail();
    const bool standsIn = !exists || (!goesElsewhere && takeOverIdentity(file, target, old));
    if (!file.writeAll(bytes) || ::fsync(file.get()) != 0 ||
        (standsIn && ::rename(draft.c_str(), target.c_str()) != 0)) {
        const int code = errno;
        ::unlink(draft.c_str());
        fail(code);
    }
    standsIn ? syncFolderOf(target) : overwrite(path, draft, bytes);
}

fs::path programPath(const std::string& /*firstArgument*/) {
    std::error_code ignored;
    return fs::read_symlink("/proc/self/exe", ignored);
}

}  // namespace
}  // namespace linux_files

const FileCalls linuxFileCalls{linux_files::read, linux_files::checkReplaceable,
                               linux_files::replace, linux_files::namesStandardOutput,
                               linux_files::programPath};

}  // namespace splitgame
