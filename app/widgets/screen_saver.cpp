#include "widgets/screen_saver.h"

#ifdef QT_DBUS_LIB
#include <QCoreApplication>
#include <QDBusConnection>
#include <QDBusMessage>
#include <QDBusPendingReply>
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

#else

ScreenSaverPause::ScreenSaverPause(const QString& /*reason*/) {}
ScreenSaverPause::~ScreenSaverPause() = default;

#endif

}  // namespace splitgame::app
