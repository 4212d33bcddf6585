#pragma once

#include "system/file_calls.h"
#include "system/memory_calls.h"
#include "system/terminal_calls.h"

// The calls that this build uses. The portable ones are compiled everywhere, so that they are
// tested.
namespace splitgame {

#if defined(_WIN32)
inline constexpr const FileCalls& fileCalls = portableFileCalls;
inline constexpr const MemoryCalls& memoryCalls = windowsMemoryCalls;
inline constexpr const TerminalCalls& terminalCalls = windowsTerminalCalls;
#elif defined(SPLITGAME_PORTABLE)
inline constexpr const FileCalls& fileCalls = portableFileCalls;
inline constexpr const MemoryCalls& memoryCalls = portableMemoryCalls;
inline constexpr const TerminalCalls& terminalCalls = portableTerminalCalls;
#else
inline constexpr const FileCalls& fileCalls = linuxFileCalls;
inline constexpr const MemoryCalls& memoryCalls = linuxMemoryCalls;
inline constexpr const TerminalCalls& terminalCalls = linuxTerminalCalls;
#endif

}  // namespace splitgame
