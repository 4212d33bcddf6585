#include "support/workers.h"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <exception>

// The system's oneTBB is not built for ThreadSanitizer, which therefore cannot see its fences.
// This file is left uninstrumented, and states the two orderings that a loop guarantees.
#ifdef SPLITGAME_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#define HAPPENS_BEFORE(address) __tsan_release(address)
#define HAPPENS_AFTER(address) __tsan_acquire(address)
#else
#define HAPPENS_BEFORE(address)
#define HAPPENS_AFTER(address)
#endif

#include "support/errors.h"
#include "support/memory.h"

namespace splitgame {

struct Workers::Arena {
    tbb::task_arena threads;
};

Workers::Workers(int threads) {
    // Each thread claims address space for a stack and a heap, and oneTBB cannot do without them.
    constexpr double bytesForEachThread = 140e6;
    const auto cores = static_cast<int>(std::min<double>(
        tbb::info::default_concurrency(), 1 + availableMemory() / bytesForEachThread));
    arena_ = std::make_unique<Arena>();
    arena_->threads.initialize(threads > 0 ? std::min(threads, cores) : cores);
}

Workers::~Workers() = default;

void Workers::forEach(int count, const std::function<void(int)>& step) const {
    std::atomic<bool> failed = false;
    std::exception_ptr failure;
    HAPPENS_BEFORE(&failed);
    arena_->threads.execute([&] {
        tbb::parallel_for(0, count, [&](int index) {
            if (failed.load(std::memory_order_relaxed)) return;
            HAPPENS_AFTER(&failed);
            try {
                step(index);
            } catch (...) {
                if (!failed.exchange(true)) failure = std::current_exception();
            }
            HAPPENS_BEFORE(&failure);
        });
    });
    HAPPENS_AFTER(&failure);
    if (failure) std::rethrow_exception(failure);
}

void forEachQuickly(int count, const std::stop_token& stop, const std::function<void(int)>& step) {
    constexpr int blockSize = 4096;
    const auto doBlock = [&](int block) {
        throwIfStopped(stop);
        for (int index = block * blockSize; index < std::min(count, (block + 1) * blockSize);
             ++index)
            step(index);
    };
    count <= blockSize ? doBlock(0) : Workers(0).forEach(1 + (count - 1) / blockSize, doBlock);
}

}  // namespace splitgame
