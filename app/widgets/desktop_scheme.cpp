#include "widgets/desktop_scheme.h"

#include <QSettings>

#ifdef QT_DBUS_LIB
#include <QDBusConnection>
#include <QDBusMessage>
#include <QDBusPendingReply>
#endif

namespace splitgame::app {

#ifdef QT_DBUS_LIB

DesktopScheme::DesktopScheme(QObject* parent) : QObject(parent) {
    if (!qEnvironmentVariableIsSet("DBUS_SESSION_BUS_ADDRESS")) return;
    const QString service = "org.freedesktop.portal.Desktop",
                  path = "/org/freedesktop/portal/desktop",
                  settings = "org.freedesktop.portal.Settings";
    QDBusConnection bus = QDBusConnection::sessionBus();
    bus.connect(service, path, settings, "SettingChanged", this,
                SLOT(settingChanged(QString, QString, QDBusVariant)));
    QDBusMessage question = QDBusMessage::createMethodCall(service, path, settings, "Read");
    question << "org.freedesktop.appearance" << "color-scheme";
    auto* watcher = new QDBusPendingCallWatcher(bus.asyncCall(question), this);
    connect(watcher, &QDBusPendingCallWatcher::finished, this, [this, watcher] {
        const QDBusPendingReply<QDBusVariant> reply = *watcher;
        if (reply.isValid())
            settingChanged({}, "color-scheme", reply.value().variant().value<QDBusVariant>());
    });
}

void DesktopScheme::settingChanged(const QString& /*group*/, const QString& key,
                                   const QDBusVariant& value) {
    if (key == "color-scheme" && value.variant().typeId() == QMetaType::UInt)
        emit reported(value.variant().toUInt() == 1);
}

#elif defined(Q_OS_WIN)

DesktopScheme::DesktopScheme(QObject* parent) : QObject(parent) {
    const QSettings looks(
        R"(HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Themes\Personalize)",
        QSettings::NativeFormat);
    const bool isDark = looks.value("AppsUseLightTheme", 1).toInt() == 0;
    QMetaObject::invokeMethod(
        this, [this, isDark] { emit reported(isDark); }, Qt::QueuedConnection);
}

#else

DesktopScheme::DesktopScheme(QObject* parent) : QObject(parent) {}

#endif

}  // namespace splitgame::app
