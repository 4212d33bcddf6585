#pragma once

#include <QObject>

#ifdef QT_DBUS_LIB
#include <QDBusVariant>
#endif

namespace splitgame::app {

/// Whether the desktop is light or dark. Qt 6.4 does not know, but the desktop portal does. On
/// Windows it is reported once, from the registry. Elsewhere nothing is, without D-Bus.
class DesktopScheme : public QObject {
    Q_OBJECT
public:
    explicit DesktopScheme(QObject* parent);

signals:
    void reported(bool isDark);

#ifdef QT_DBUS_LIB
private:
    Q_SLOT void settingChanged(const QString& group, const QString& key, const QDBusVariant& value);
#endif
};

}  // namespace splitgame::app
