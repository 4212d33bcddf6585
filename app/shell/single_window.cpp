#include "shell/single_window.h"

#include <QDataStream>
#include <QGuiApplication>
#include <QLocalSocket>
#include <QStandardPaths>

#include "base/paths.h"
#include "study/file_store.h"

namespace splitgame::app {
namespace {

constexpr int patienceInMilliseconds = 3000;

QString socketPath() {
    const QString desktop = QGuiApplication::platformName() + qEnvironmentVariable("DISPLAY") +
                            qEnvironmentVariable("WAYLAND_DISPLAY") + dataFolder();
    const QString name = "splitgame-" + digestOf(desktop.toStdString()).left(12);
#if defined(Q_OS_WIN) || defined(Q_OS_MACOS)
    return name;  // A pipe, or a socket among the user's temporary files.
#else
    return QStandardPaths::writableLocation(QStandardPaths::RuntimeLocation) + "/" + name;
#endif
}

}  // namespace

bool SingleWindow::handOver(const QStringList& paths) {
    QLocalSocket socket;
    socket.connectToServer(socketPath());
    if (!socket.waitForConnected(patienceInMilliseconds)) return false;
    QStringList absolute;
    for (const QString& path : paths) absolute += absolutePath(path);
    QDataStream stream(&socket);
    stream << absolute;
    // A window that hangs does not answer, and then a new one opens.
    return socket.waitForReadyRead(patienceInMilliseconds);
}

SingleWindow::SingleWindow() {
    QLocalSocket probe;
    probe.connectToServer(socketPath());
    if (probe.waitForConnected(patienceInMilliseconds)) return;
    QLocalServer::removeServer(socketPath());  // Left by a window that was killed.
    server_.setSocketOptions(QLocalServer::UserAccessOption);
    server_.listen(socketPath());
    connect(&server_, &QLocalServer::newConnection, this, [this] {
        QLocalSocket* socket = server_.nextPendingConnection();
        connect(socket, &QLocalSocket::disconnected, socket, &QObject::deleteLater);
        connect(socket, &QLocalSocket::readyRead, this, [this, socket] {
            QDataStream stream(socket);
            QStringList paths;
            stream.startTransaction();
            stream >> paths;
            if (!stream.commitTransaction()) return;
            socket->write("\n");
            socket->flush();
            emit filesArrived(paths);
        });
    });
}

}  // namespace splitgame::app
