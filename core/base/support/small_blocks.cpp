#include "support/small_blocks.h"

#include <array>
#include <cstdlib>
#include <mutex>
#include <new>
#include <utility>

namespace splitgame {
namespace {

constexpr std::size_t blockWord = sizeof(void*);
constexpr std::size_t blockSizes = largestSmallBlock / blockWord;
constexpr int blocksInABatch = 2048;

struct FreeBlock {
    FreeBlock* next;
};

struct FreeList {
    FreeBlock* first = nullptr;
    int count = 0;
};

/// What threads have freed beyond their own needs. One may free what another has made.
class SpareBlocks {
public:
    /// Leaves the list with its thread if there is no memory for the note of it.
    void put(std::size_t kind, FreeList& list) {
        void* room = list.count > 0 ? std::malloc(sizeof(Batch)) : nullptr;
        if (room == nullptr) return;
        const std::scoped_lock lock(mutex_);
        batches_[kind] = new (room) Batch{std::exchange(list, {}), batches_[kind]};
    }

    FreeList take(std::size_t kind) {
        const std::scoped_lock lock(mutex_);
        Batch* batch = batches_[kind];
        if (batch == nullptr) return {};
        const FreeList list = batch->list;
        batches_[kind] = batch->next;
        std::free(batch);
        return list;
    }

private:
    struct Batch {
        FreeList list;
        Batch* next;
    };
    std::mutex mutex_;
    std::array<Batch*, blockSizes> batches_{};
};

// MinGW's mutex is no constant, and the pool is not used there.
#ifndef __MINGW32__
constinit
#endif
    SpareBlocks spareBlocks;
/// These have no destructor, since static numbers are freed after a thread's own objects.
constinit thread_local std::array<FreeList, blockSizes> ownBlocks;
/// A full batch in reserve keeps a thread at the limit from going to the lock each time.
constinit thread_local std::array<FreeList, blockSizes> fullBatches;

void handOverAtThreadsEnd() {
    struct Heir {
        Heir() = default;
        Heir(const Heir&) = delete;
        Heir& operator=(const Heir&) = delete;
        ~Heir() {
            for (std::size_t kind = 0; kind < blockSizes; ++kind) {
                spareBlocks.put(kind, ownBlocks[kind]);
                spareBlocks.put(kind, fullBatches[kind]);
            }
        }
    };
    thread_local const Heir heir;
}

FreeList moreBlocks(std::size_t kind, void* (*allocate)(std::size_t)) {
    handOverAtThreadsEnd();
    FreeList list =
        fullBatches[kind].count > 0 ? std::exchange(fullBatches[kind], {}) : spareBlocks.take(kind);
    if (list.count > 0) return list;
    const std::size_t size = (kind + 1) * blockWord;
    auto* bytes = static_cast<std::byte*>(allocate(size * blocksInABatch));
    for (; list.count < blocksInABatch; ++list.count)
        list.first = new (bytes + size * (blocksInABatch - 1 - list.count)) FreeBlock{list.first};
    return list;
}

}  // namespace

void* takeSmallBlock(std::size_t size, void* (*allocate)(std::size_t)) {
    const std::size_t kind = (size - 1) / blockWord;
    FreeList& list = ownBlocks[kind];
    if (list.count == 0) list = moreBlocks(kind, allocate);
    --list.count;
    FreeBlock* block = list.first;
    list.first = block->next;
    return block;
}

void returnSmallBlock(void* block, std::size_t size) {
    const std::size_t kind = (size - 1) / blockWord;
    FreeList& list = ownBlocks[kind];
    if (list.count == 0) handOverAtThreadsEnd();
    if (list.count >= blocksInABatch) {
        spareBlocks.put(kind, fullBatches[kind]);
        if (fullBatches[kind].count == 0) std::swap(list, fullBatches[kind]);
    }
    list = {new (block) FreeBlock{list.first}, list.count + 1};
}

}  // namespace splitgame
