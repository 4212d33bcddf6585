#include <unistd.h>

#include <csignal>

#include "system/terminal_calls.h"

namespace splitgame {

const TerminalCalls linuxTerminalCalls{
    .canRedraw = [] { return isatty(STDERR_FILENO) == 1; },
    .prepare = [] { portableTerminalCalls.prepare(); },
    .arguments = [](int count,
                    char** given) { return portableTerminalCalls.arguments(count, given); },
    .catchInterrupts =
        [](void (*handler)(int)) {
            portableTerminalCalls.catchInterrupts(handler);
            // A closed terminal ends the work too, unless nohup has said otherwise.
            if (std::signal(SIGHUP, handler) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
        },
    .leave = [](int status) { return status; }};

}  // namespace splitgame
