#include "support/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <random>
#include <system_error>

namespace splitgame {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t mostFileBytes = std::size_t{1} << 30;

[[noreturn]] void failOn(std::string_view action, const std::string& path, int code = errno) {
    throw FileError(
        fmt::format("cannot {} {}: {}", action, path, std::generic_category().message(code)));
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

fs::path followLinks(fs::path path) {
    constexpr int mostLinks = 40;
    std::error_code error;
    for (int link = 0; link < mostLinks && fs::is_symlink(path, error); ++link) {
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return path;
}

}  // namespace

std::string readFile(const std::string& path) {
    const Descriptor file(path == "-" ? ::dup(STDIN_FILENO)
                                      : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status{};
    if (file.get() < 0 || ::fstat(file.get(), &status) != 0) failOn("read", path);
    const auto checkSize = [&](std::size_t size) {
        if (size > mostFileBytes) throw FileError(path + " is larger than the limit of 1 GiB");
    };
    checkSize(status.st_size);
    std::string bytes;
    bytes.reserve(status.st_size);
    std::array<char, 1 << 16> buffer{};
    for (;;) {
        const ssize_t count = ::read(file.get(), buffer.data(), buffer.size());
        if (count == 0) return bytes;
        if (count < 0 && errno != EINTR) failOn("read", path);
        if (count < 0) continue;
        checkSize(bytes.size() + count);
        bytes.append(buffer.data(), count);
    }
}

void checkReplaceable(const std::string& path) {
    struct stat status{};
    if (::stat(path.c_str(), &status) == 0) {
        if (S_ISDIR(status.st_mode)) failOn("write", path, EISDIR);
        if (::access(path.c_str(), W_OK) != 0) failOn("write", path);
        if (!S_ISREG(status.st_mode)) return;
    }
    const fs::path folder = followLinks(path).parent_path() / ".";
    if (::access(folder.c_str(), W_OK) != 0) failOn("write", path);
}

void replaceFile(const std::string& path, std::string_view bytes) {
    checkReplaceable(path);
    struct stat old{};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        const Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
        if (!device.writeAll(bytes)) failOn("write", path);
        return;
    }
    const fs::path target = followLinks(path);
    const fs::path draft =
        target.parent_path() / fmt::format(".splitgame-{:08x}.tmp", std::random_device()());
    const Descriptor file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (file.get() < 0) failOn("write", path);
    // Some file systems have no permissions, which is no reason not to save.
    if (exists) ::fchmod(file.get(), old.st_mode & 07777);
    if (!file.writeAll(bytes) || ::fsync(file.get()) != 0 ||
        ::rename(draft.c_str(), target.c_str()) != 0) {
        const int code = errno;
        ::unlink(draft.c_str());
        failOn("write", path, code);
    }
}

}  // namespace splitgame
