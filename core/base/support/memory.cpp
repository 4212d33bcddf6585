#include "support/memory.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "support/errors.h"
#include "system/calls.h"

namespace splitgame {

double availableMemory() {
    const char* stated = std::getenv("SPLITGAME_MEMORY_MB");
    const auto megabytes = stated != nullptr ? std::strtoll(stated, nullptr, 10) : 0;
    return megabytes > 0 ? 1e6 * static_cast<double>(megabytes) : memoryCalls.available();
}

std::string bytesText(double bytes) {
    if (bytes < 1e9) return fmt::format("{:.0f} MB", std::max(1.0, bytes / 1e6));
    if (bytes < 1e15) return fmt::format("{:.1f} GB", bytes / 1e9);
    return fmt::format("{:.0e} bytes", bytes);
}

void* mapZeroes(std::size_t bytes) {
    return memoryCalls.takeZeroes(bytes);
}

void unmapZeroes(void* memory, std::size_t bytes) {
    memoryCalls.giveBack(memory, bytes);
}

void checkSearchFits(double needed, int leastSize, const std::function<double(int)>& neededAt,
                     const char* nameOfSize) {
    const double available = availableMemory();
    if (needed <= available) return;
    int fitting = leastSize - 1;
    while (neededAt(fitting + 1) <= available) ++fitting;
    throw InputError(fmt::format(
        "this search would not fit in memory: it needs {}, and {} is free; {}",
        needed < 1e300 ? "about " + bytesText(needed) : "more than the engine can address",
        bytesText(available),
        fitting < leastSize ? fmt::format("no {} fits", nameOfSize)
                            : fmt::format("the largest {} that fits is {}", nameOfSize, fitting)));
}

}  // namespace splitgame
