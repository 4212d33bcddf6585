#include "support/memory.h"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <new>

namespace splitgame {
namespace {

constexpr std::size_t hugePage = std::size_t{2} << 20;

std::size_t mappedSize(std::size_t bytes) {
    return bytes < hugePage / 2 ? bytes + 1 : (bytes + hugePage - 1) / hugePage * hugePage;
}

}  // namespace

double availableMemory() {
    double bytes =
        static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(getpagesize());
    std::ifstream system("/proc/meminfo");
    for (std::string word; system >> word;) {
        double kilobytes = 0;
        if (word == "MemAvailable:" && system >> kilobytes) bytes = 1024 * kilobytes;
    }
    for (const char* path :
         {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
        double limit = 0;
        if (std::ifstream(path) >> limit) bytes = std::min(bytes, limit);
    }
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        rlimit limit{};
        if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
            constexpr double stacksAndHeaps = 250e6;
            bytes = std::min(bytes, static_cast<double>(limit.rlim_cur) - stacksAndHeaps);
        }
    }
    return std::max(bytes, 0.0);
}

std::string bytesText(double bytes) {
    if (bytes < 1e9) return fmt::format("{:.0f} MB", std::max(1.0, bytes / 1e6));
    if (bytes < 1e15) return fmt::format("{:.1f} GB", bytes / 1e9);
    return fmt::format("{:.0e} bytes", bytes);
}

void* mapZeroes(std::size_t bytes) {
    const std::size_t size = mappedSize(bytes), spare = size < hugePage ? 0 : hugePage;
    auto* mapped = static_cast<char*>(
        mmap(nullptr, size + spare, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    if (mapped == MAP_FAILED) throw std::bad_alloc();
    if (spare == 0) return mapped;
    // The engines stride through their tables, which goes much faster on aligned huge pages.
    const std::size_t head = hugePage - reinterpret_cast<std::uintptr_t>(mapped) % hugePage;
    munmap(mapped, head);
    if (head < spare) munmap(mapped + head + size, spare - head);
#ifdef MADV_HUGEPAGE
    madvise(mapped + head, size, MADV_HUGEPAGE);
#endif
    return mapped + head;
}

void unmapZeroes(void* memory, std::size_t bytes) {
    munmap(memory, mappedSize(bytes));
}

}  // namespace splitgame
