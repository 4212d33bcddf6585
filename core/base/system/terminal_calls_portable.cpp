#include <csignal>

#include "system/terminal_calls.h"

namespace splitgame {

const TerminalCalls portableTerminalCalls{
    .canRedraw = [] { return false; },
    .prepare =
        [] {
#if defined(SIGPIPE) && defined(SIGXFSZ)
            std::signal(SIGPIPE, SIG_IGN);
            std::signal(SIGXFSZ, SIG_IGN);
#endif
        },
    .arguments = [](int count,
                    char** given) { return std::vector<std::string>(given, given + count); },
    .catchInterrupts =
        [](void (*handler)(int)) {
            std::signal(SIGINT, handler);
            std::signal(SIGTERM, handler);
        },
    .leave = [](int status) { return status; }};

void stopCatchingInterrupts() {
    std::signal(SIGINT, SIG_DFL);
    std::signal(SIGTERM, SIG_DFL);
}

}  // namespace splitgame
