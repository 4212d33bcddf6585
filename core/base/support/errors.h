#pragma once

#include <stdexcept>
#include <stop_token>

namespace splitgame {

/// A fault in what the user gave us. The message names the cause in the game's terms.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Thrown by work that was told to stop and has nothing useful to return.
class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error("cancelled") {}
};

/// Throws std::bad_alloc if this thread's arithmetic has had to use the reserve of memory.
void throwIfMemoryRanOut();

/// Long work calls this often, at places where it can be left.
inline void throwIfStopped(const std::stop_token& stop) {
    throwIfMemoryRanOut();
    if (stop.stop_requested()) throw Cancelled();
}

}  // namespace splitgame
