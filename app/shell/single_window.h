#pragma once

#include <QLocalServer>
#include <QStringList>

namespace splitgame::app {

/// Lets files that are opened later, as from a file manager, go to the window that is there. Each
/// user has one such window for each display.
class SingleWindow : public QObject {
    Q_OBJECT
public:
    /// Whether a running window has taken the files.
    static bool handOver(const QStringList& paths);

    /// Listens, unless another window does.
    SingleWindow();

signals:
    void filesArrived(const QStringList& paths);

private:
    QLocalServer server_;
};

}  // namespace splitgame::app
