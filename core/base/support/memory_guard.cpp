#include "support/memory_guard.h"

#include <gmp.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <new>
#include <string_view>
#include <utility>

#include "support/errors.h"
#include "support/small_blocks.h"

namespace splitgame {
namespace {

constexpr std::size_t reserveBytes = std::size_t{4} << 20;

const char* shortageMessage = nullptr;
std::terminate_handler usualTermination = nullptr;
std::atomic<void*> reserve = nullptr;
thread_local bool usedReserve = false;

[[noreturn]] void exitForLackOfMemory() {
    std::fputs(shortageMessage, stderr);
    std::_Exit(1);
}

void* resizeOrExit(void* block, std::size_t size) {
    if (void* moved = std::realloc(block, size)) return moved;
    std::free(reserve.exchange(nullptr));
    usedReserve = true;
    if (void* moved = std::realloc(block, size)) return moved;
    exitForLackOfMemory();
}

bool isSmallBlock([[maybe_unused]] std::size_t size) {
#if defined(SPLITGAME_SANITIZED) || defined(__MINGW32__)
    // A sanitizer must see each block. MinGW frees a thread's lists before they can be handed over.
    return false;
#else
    return size > 0 && size <= largestSmallBlock;
#endif
}

void* allocateForGmp(std::size_t size) {
    const auto allocate = [](std::size_t bytes) { return resizeOrExit(nullptr, bytes); };
    return isSmallBlock(size) ? takeSmallBlock(size, allocate) : allocate(size);
}

void freeForGmp(void* block, std::size_t size) {
    isSmallBlock(size) ? returnSmallBlock(block, size) : std::free(block);
}

void* resizeForGmp(void* block, std::size_t oldSize, std::size_t size) {
    if (!isSmallBlock(oldSize) && !isSmallBlock(size)) return resizeOrExit(block, size);
    void* moved = std::memcpy(allocateForGmp(size), block, std::min(oldSize, size));
    freeForGmp(block, oldSize);
    return moved;
}

void refillReserve() {
    constexpr int callsBetweenTries = 1024;
    thread_local int calls = 0;
    if (shortageMessage != nullptr && reserve.load(std::memory_order_relaxed) == nullptr &&
        calls++ % callsBetweenTries == 0) {
        std::free(reserve.exchange(std::malloc(reserveBytes)));
    }
}

[[noreturn]] void terminateGently() {
    try {
        if (std::current_exception()) throw;
    } catch (const std::bad_alloc&) {
        exitForLackOfMemory();
    } catch (const std::exception& error) {
        // A thread that cannot get its stack says so in words only, at least in oneTBB.
        if (std::string_view(error.what()).ends_with("Resource temporarily unavailable"))
            exitForLackOfMemory();
    }
    usualTermination();
    std::abort();
}

}  // namespace

void guardMemory(const char* lastWords) {
    shortageMessage = lastWords;
    refillReserve();
    mp_set_memory_functions(allocateForGmp, resizeForGmp, freeForGmp);
    usualTermination = std::set_terminate(terminateGently);
}

void throwIfMemoryRanOut() {
    if (std::exchange(usedReserve, false)) throw std::bad_alloc();
    refillReserve();
}

}  // namespace splitgame
