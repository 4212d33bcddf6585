#pragma once

#include <QString>

namespace splitgame::app {

#ifdef Q_OS_MACOS
inline constexpr bool isMac = true;
#else
inline constexpr bool isMac = false;
#endif

/// A shortcut as the source and the manual write it, such as "Alt+T", in the keys that this system
/// has for it. Qt itself makes a Mac's Command key of "Ctrl".
QString keysOnThisSystem(const QString& keys, bool onMac = isMac);

/// The same for a shortcut in brackets at the end of a tooltip, in a Mac's own signs.
QString tipOnThisSystem(const QString& tip, bool onMac = isMac);

}  // namespace splitgame::app
