#pragma once

// All that Splitgame asks of the operating system about the terminal and signals.
namespace splitgame {

struct TerminalCalls {
    /// Whether standard error is a terminal that can redraw a line.
    bool (*canRedraw)();
    /// A closed pipe or a full quota is then an error with a message, and not a silent death.
    void (*surviveFailedWrites)();
    /// From now on, Ctrl-C and the system's other requests to end only call `handler`.
    void (*catchInterrupts)(void (*handler)(int));
};

/// Standard C++ alone, which knows of no terminal, and of SIGINT and SIGTERM only.
extern const TerminalCalls portableTerminalCalls;
extern const TerminalCalls linuxTerminalCalls;

/// Ctrl-C ends the program again.
void stopCatchingInterrupts();

}  // namespace splitgame
