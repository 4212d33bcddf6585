#include <windows.h>

#include <psapi.h>

#include <algorithm>
#include <new>

#include "system/memory_calls.h"

namespace splitgame {
namespace windows_memory {
namespace {

/// What is left under the limits of a job, as a container or a scheduler sets them.
double roomInJob(double otherwise) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    PROCESS_MEMORY_COUNTERS used{};
    if (QueryInformationJobObject(nullptr, JobObjectExtendedLimitInformation, &limits,
                                  sizeof limits, nullptr) == 0 ||
        GetProcessMemoryInfo(GetCurrentProcess(), &used, sizeof used) == 0)
        return otherwise;
    double room = otherwise;
    for (const auto& [flag, limit] :
         {std::pair<DWORD, SIZE_T>(JOB_OBJECT_LIMIT_PROCESS_MEMORY, limits.ProcessMemoryLimit),
          {JOB_OBJECT_LIMIT_JOB_MEMORY, limits.JobMemoryLimit}}) {
        if ((limits.BasicLimitInformation.LimitFlags & flag) != 0)
            room = std::min(room, static_cast<double>(limit - std::min(limit, used.PagefileUsage)));
    }
    return room;
}

double available() {
    MEMORYSTATUSEX status{.dwLength = sizeof status};
    if (GlobalMemoryStatusEx(&status) == 0) return portableMemoryCalls.available();
    // Windows promises no more than it can back, so that limit may be the lower one.
    return roomInJob(static_cast<double>(std::min(status.ullAvailPhys, status.ullAvailPageFile)));
}

void* takeZeroes(std::size_t bytes) {
    void* memory = VirtualAlloc(nullptr, std::max<std::size_t>(bytes, 1), MEM_RESERVE | MEM_COMMIT,
                                PAGE_READWRITE);
    if (memory == nullptr) throw std::bad_alloc();
    return memory;
}

void giveBack(void* memory, std::size_t /*bytes*/) {
    VirtualFree(memory, 0, MEM_RELEASE);
}

}  // namespace
}  // namespace windows_memory

const MemoryCalls windowsMemoryCalls{windows_memory::available, windows_memory::takeZeroes,
                                     windows_memory::giveBack};

}  // namespace splitgame
