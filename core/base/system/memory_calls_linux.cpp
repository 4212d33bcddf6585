#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <limits>
#include <new>

#include "system/memory_calls.h"

namespace splitgame {
namespace linux_memory {
namespace {

constexpr std::size_t hugePage = std::size_t{2} << 20;

std::size_t mappedSize(std::size_t bytes) {
    return bytes < hugePage / 2 ? bytes + 1 : (bytes + hugePage - 1) / hugePage * hugePage;
}

/// The number after a word in a file of words and numbers; 0 if there is none.
double numberAfter(const std::filesystem::path& file, const std::string& key) {
    std::ifstream words(file);
    double number = 0;
    for (std::string word; words >> word;) {
        if (word == key && words >> number) break;
    }
    return number;
}

struct GroupFiles {
    const char* mount;
    /// Past the first a process is killed. Past the second, if any, it is slowed to a crawl.
    std::array<const char*, 2> limits;
    const char* usage;
    /// Cached files count as used, but give way.
    std::array<const char*, 2> caches;
};
constexpr GroupFiles unifiedGroups{"/sys/fs/cgroup",
                                   {"memory.max", "memory.high"},
                                   "memory.current",
                                   {"active_file", "inactive_file"}};
constexpr GroupFiles legacyGroups{"/sys/fs/cgroup/memory",
                                  {"memory.limit_in_bytes", nullptr},
                                  "memory.usage_in_bytes",
                                  {"total_active_file", "total_inactive_file"}};

double roomInGroup(const std::filesystem::path& folder, const GroupFiles& files) {
    double limit = std::numeric_limits<double>::infinity(), used = 0;
    for (const char* name : files.limits) {
        // A file with no limit holds the word "max".
        if (double bytes = 0; name != nullptr && std::ifstream(folder / name) >> bytes)
            limit = std::min(limit, bytes);
    }
    if (std::isinf(limit)) return limit;
    std::ifstream(folder / files.usage) >> used;
    for (const char* cache : files.caches) used -= numberAfter(folder / "memory.stat", cache);
    return limit - std::max(0.0, used);
}

double available() {
    double bytes =
        static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(getpagesize());
    if (const double kilobytes = numberAfter("/proc/meminfo", "MemAvailable:"); kilobytes > 0)
        bytes = 1024 * kilobytes;
    bytes = std::min(bytes, roomInControlGroups());
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        rlimit limit{};
        if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
            constexpr double stacksAndHeaps = 250e6;
            bytes = std::min(bytes, static_cast<double>(limit.rlim_cur) - stacksAndHeaps);
        }
    }
    return std::max(bytes, 0.0);
}

void* takeZeroes(std::size_t bytes) {
    const std::size_t size = mappedSize(bytes), spare = size < hugePage ? 0 : hugePage;
    auto* mapped = static_cast<char*>(
        mmap(nullptr, size + spare, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    if (mapped == MAP_FAILED) throw std::bad_alloc();
    if (spare == 0) return mapped;
    // The engines stride through their tables, which goes much faster on aligned huge pages.
    const std::size_t head = hugePage - reinterpret_cast<std::uintptr_t>(mapped) % hugePage;
    munmap(mapped, head);
    if (head < spare) munmap(mapped + head + size, spare - head);
    madvise(mapped + head, size, MADV_HUGEPAGE);
    return mapped + head;
}

void giveBack(void* memory, std::size_t bytes) {
    munmap(memory, mappedSize(bytes));
}

}  // namespace
}  // namespace linux_memory

double roomInControlGroups(const std::string& root) {
    using namespace linux_memory;
    double room = std::numeric_limits<double>::infinity();
    std::ifstream memberships(root + "/proc/self/cgroup");
    // Each line is  number:controllers:path,  with no controllers for the unified hierarchy.
    for (std::string number, controllers, path; std::getline(memberships, number, ':') &&
                                                std::getline(memberships, controllers, ':') &&
                                                std::getline(memberships, path);) {
        if (!controllers.empty() && controllers.find("memory") == std::string::npos) continue;
        const GroupFiles& files = controllers.empty() ? unifiedGroups : legacyGroups;
        std::filesystem::path folder = root + files.mount;
        room = std::min(room, roomInGroup(folder, files));
        for (const auto& name : std::filesystem::path(path).relative_path())
            room = std::min(room, roomInGroup(folder /= name, files));
    }
    return room;
}

const MemoryCalls linuxMemoryCalls{linux_memory::available, linux_memory::takeZeroes,
                                   linux_memory::giveBack};

}  // namespace splitgame
