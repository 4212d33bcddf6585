#include <cstdlib>
#include <memory>
#include <new>

#include "system/memory_calls.h"

namespace splitgame {
namespace portable_memory {
namespace {

constexpr std::size_t alignment = 64;

double available() {
    return 4e9;
}

/// Only calloc can leave its zeroes untouched, and it knows no alignment. So the address of its
/// block is noted just before the aligned part.
void* takeZeroes(std::size_t bytes) {
    std::size_t room = bytes + alignment;
    void* block = room + sizeof(void*) > bytes ? std::calloc(room + sizeof(void*), 1) : nullptr;
    if (block == nullptr) throw std::bad_alloc();
    void* aligned = static_cast<void*>(static_cast<void**>(block) + 1);
    std::align(alignment, bytes, aligned, room);
    static_cast<void**>(aligned)[-1] = block;
    return aligned;
}

void giveBack(void* memory, std::size_t /*bytes*/) {
    std::free(static_cast<void**>(memory)[-1]);
}

}  // namespace
}  // namespace portable_memory

const MemoryCalls portableMemoryCalls{portable_memory::available, portable_memory::takeZeroes,
                                      portable_memory::giveBack};

}  // namespace splitgame
