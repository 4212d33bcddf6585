#include <unistd.h>

#include <csignal>

#include "system/terminal_calls.h"

namespace splitgame {

const TerminalCalls linuxTerminalCalls{
    .canRedraw = [] { return isatty(STDERR_FILENO) == 1; },
    .surviveFailedWrites = [] { portableTerminalCalls.surviveFailedWrites(); },
    .catchInterrupts =
        [](void (*handler)(int)) {
            portableTerminalCalls.catchInterrupts(handler);
            // A closed terminal ends the work too, unless nohup has said otherwise.
            if (std::signal(SIGHUP, handler) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
        }};

}  // namespace splitgame
