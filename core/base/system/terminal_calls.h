#pragma once

#include <string>
#include <vector>

// All that Splitgame asks of the operating system about the terminal and signals.
namespace splitgame {

struct TerminalCalls {
    /// Whether standard error is a terminal that can redraw a line.
    bool (*canRedraw)();
    /// At the start. The streams then pass UTF-8 unchanged, and a closed pipe or a full quota is an
    /// error with a message, and not a silent death.
    void (*prepare)();
    /// Those of `main`, in UTF-8 where the system has names in Unicode.
    std::vector<std::string> (*arguments)(int count, char** given);
    /// From now on, Ctrl-C and the system's other requests to end only call `handler`.
    void (*catchInterrupts)(void (*handler)(int));
    /// What `main` returns. On Windows it ends the program instead.
    int (*leave)(int status);
};

/// Standard C++ alone, which knows of no terminal, and of SIGINT and SIGTERM only.
extern const TerminalCalls portableTerminalCalls;
extern const TerminalCalls linuxTerminalCalls;
extern const TerminalCalls windowsTerminalCalls;

/// Ctrl-C ends the program again.
void stopCatchingInterrupts();

}  // namespace splitgame
