#pragma once

#include <cstddef>
#include <string>

// All that Splitgame asks of the operating system about memory.
namespace splitgame {

struct MemoryCalls {
    /// The bytes that this process could still use.
    double (*available)();
    /// Aligned to at least 64 bytes, and free of cost until it is touched. Throws std::bad_alloc.
    void* (*takeZeroes)(std::size_t bytes);
    void (*giveBack)(void* memory, std::size_t bytes);
};

/// Standard C++ alone, which cannot ask how much memory there is, and so assumes 4 GB.
extern const MemoryCalls portableMemoryCalls;
/// Knows the free memory, within the process's own limits and those of its control group.
extern const MemoryCalls linuxMemoryCalls;
/// Knows the free memory, within the limits of the process's job.
extern const MemoryCalls windowsMemoryCalls;

/// Linux: what is left under the tightest limit of this process's control group and all above it,
/// as Slurm, systemd or a container sets them. `root` stands before /proc and /sys.
double roomInControlGroups(const std::string& root = {});

}  // namespace splitgame
