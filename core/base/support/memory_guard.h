#pragma once

namespace splitgame {

/// For a program's `main`, before it starts a thread: turns a shortage of memory into a message.
///
/// GMP aborts when it gets no memory, and nothing may be thrown through it. So it is given a
/// reserve, and the work that needed that ends with std::bad_alloc at its next `throwIfStopped`.
/// If even the reserve is too small, or nobody catches the exception, the program prints
/// `lastWords` and exits with status 1.
void guardMemory(const char* lastWords);

}  // namespace splitgame
