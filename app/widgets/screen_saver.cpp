#include "widgets/screen_saver.h"

#include <QCoreApplication>
#include <QProcess>

#ifdef QT_DBUS_LIB
#include <QDBusConnection>
#include <QDBusMessage>
#include <QDBusPendingReply>
#elif defined(Q_OS_WIN)
#include "system/screen_calls.h"
#endif

namespace splitgame::app {

#ifdef QT_DBUS_LIB

namespace {

QDBusPendingCall callScreenSaver(const QString& method, const QVariantList& arguments) {
    const QString name = "org.freedesktop.ScreenSaver";
    QDBusMessage call =
        QDBusMessage::createMethodCall(name, "/org/freedesktop/ScreenSaver", name, method);
    call.setArguments(arguments);
    return QDBusConnection::sessionBus().asyncCall(call);
}

}  // namespace

ScreenSaverPause::ScreenSaverPause(const QString& reason) {
    if (qEnvironmentVariableIsSet("DBUS_SESSION_BUS_ADDRESS"))
        request_ =
            new QDBusPendingCallWatcher(callScreenSaver("Inhibit", {"Splitgame", reason}), qApp);
}

ScreenSaverPause::~ScreenSaverPause() {
    auto* request = static_cast<QDBusPendingCallWatcher*>(request_);
    if (request == nullptr) return;
    const auto takeBack = [request] {
        const QDBusPendingReply<uint> cookie = *request;
        if (cookie.isValid()) callScreenSaver("UnInhibit", {cookie.value()});
        request->deleteLater();
    };
    if (request->isFinished()) {
        takeBack();
    } else {
        QObject::connect(request, &QDBusPendingCallWatcher::finished, request, takeBack);
    }
}

#elif defined(Q_OS_WIN)

ScreenSaverPause::ScreenSaverPause(const QString& /*reason*/) {
    keepWindowsAwake(true);
}

ScreenSaverPause::~ScreenSaverPause() {
    keepWindowsAwake(false);
}

#elif defined(Q_OS_MACOS)

ScreenSaverPause::ScreenSaverPause(const QString& /*reason*/) {
    auto* helper = new QProcess;
    helper->start("caffeinate", {"-d", "-w", QString::number(QCoreApplication::applicationPid())});
    request_ = helper;
}

ScreenSaverPause::~ScreenSaverPause() {
    delete request_;
}

#else

ScreenSaverPause::ScreenSaverPause(const QString& /*reason*/) {}
ScreenSaverPause::~ScreenSaverPause() = default;

#endif

}  // namespace splitgame::app
