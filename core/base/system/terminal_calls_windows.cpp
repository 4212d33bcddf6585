#include <windows.h>

#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <shellapi.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "system/terminal_calls.h"

namespace splitgame {
namespace windows_terminal {
namespace {

bool canRedraw() {
    HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
    DWORD mode = 0;
    return GetConsoleMode(console, &mode) != 0 &&
           SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

/// A program with a window has no console. Its messages go to the one that started it.
void borrowConsole() {
    const auto isMissing = [](DWORD stream) {
        return GetFileType(GetStdHandle(stream)) == FILE_TYPE_UNKNOWN;
    };
    const bool lacksOutput = isMissing(STD_OUTPUT_HANDLE),
               lacksErrors = isMissing(STD_ERROR_HANDLE);
    if (!(lacksOutput || lacksErrors) || AttachConsole(ATTACH_PARENT_PROCESS) == 0) return;
    if (lacksOutput) std::freopen("CONOUT$", "w", stdout);
    if (lacksErrors) std::freopen("CONOUT$", "w", stderr);
}

void prepare() {
    borrowConsole();
    // The same bytes as on every other system, with no carriage returns put in or taken out.
    for (std::FILE* stream : {stdin, stdout, stderr}) {
        if (_fileno(stream) >= 0) _setmode(_fileno(stream), _O_BINARY);
    }
    // The console outlives the program, so it gets its code page back.
    static const UINT before = GetConsoleOutputCP();
    if (before == 0 || SetConsoleOutputCP(CP_UTF8) == 0) return;
    std::atexit([] {
        std::fflush(stdout);
        SetConsoleOutputCP(before);
    });
}

std::string inUtf8(const wchar_t* text) {
    const int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, nullptr, 0, nullptr, nullptr);
    std::string bytes(static_cast<std::size_t>(size), '\0');
    WideCharToMultiByte(CP_UTF8, 0, text, -1, bytes.data(), size, nullptr, nullptr);
    bytes.pop_back();
    return bytes;
}

/// Those of `main` have lost every letter that the system's code page lacks.
std::vector<std::string> arguments(int count, char** given) {
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    if (wide == nullptr) return portableTerminalCalls.arguments(count, given);
    std::vector<std::string> all;
    for (int index = 0; index < count; ++index) all.push_back(inUtf8(wide[index]));
    LocalFree(static_cast<void*>(wide));
    return all;
}

void catchInterrupts(void (*handler)(int)) {
    // A process that was started in a group of its own would not get Ctrl-C.
    SetConsoleCtrlHandler(nullptr, FALSE);
    portableTerminalCalls.catchInterrupts(handler);
    std::signal(SIGBREAK, handler);
}

/// The usual exit kills the other threads, and then unloads MinGW's libraries. Those wait for ever
/// if a thread was killed with their lock. So only the program's own destructors run.
int leave(int status) {
    _cexit();
    TerminateProcess(GetCurrentProcess(), static_cast<UINT>(status));
    return status;
}

}  // namespace
}  // namespace windows_terminal

const TerminalCalls windowsTerminalCalls{
    windows_terminal::canRedraw, windows_terminal::prepare, windows_terminal::arguments,
    windows_terminal::catchInterrupts, windows_terminal::leave};

}  // namespace splitgame
