#pragma once

#include <QObject>

namespace splitgame::app {

/// Keeps the screen awake while it lives. On Linux that needs org.freedesktop.ScreenSaver.
class ScreenSaverPause {
public:
    explicit ScreenSaverPause(const QString& reason);
    ~ScreenSaverPause();
    ScreenSaverPause(const ScreenSaverPause&) = delete;
    ScreenSaverPause& operator=(const ScreenSaverPause&) = delete;

private:
    /// The request, whose answer is needed to take it back. Null without a desktop to ask.
    [[maybe_unused]] QObject* request_ = nullptr;
};

}  // namespace splitgame::app
