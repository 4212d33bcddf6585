#pragma once

#include <QProgressBar>
#include <QTimer>
#include <functional>

namespace splitgame::app {

/// Shows how far work on another thread has come, and is hidden while there is none.
class WorkBar : public QProgressBar {
public:
    explicit WorkBar(const char* id);

    /// Asks `done` for a number from 0 to 1 until it gets another function, or an empty one.
    void follow(std::function<double()> done);

private:
    void poll();

    std::function<double()> done_;
    QTimer polling_;
};

}  // namespace splitgame::app
