#include "base/keys.h"

#include <QHash>
#include <QRegularExpression>

namespace splitgame::app {

QString keysOnThisSystem(const QString& keys, bool onMac) {
    if (!onMac) return keys;
    // A Mac keeps F11 for itself, and its small keyboards lack the others.
    static const QHash<QString, QString> replaced{{"F11", "Meta+Ctrl+F"},
                                                  {"Del", "Ctrl+Backspace"},
                                                  {"Ctrl+PgDown", "Meta+Tab"},
                                                  {"Ctrl+PgUp", "Meta+Shift+Tab"}};
    // Option with a letter types a character there.
    return keys.startsWith("Alt+") ? "Ctrl+" + keys : replaced.value(keys, keys);
}

QString tipOnThisSystem(const QString& tip, bool onMac) {
    static const QRegularExpression atTheEnd(R"(\(((?:Ctrl|Alt|Shift)\+\S+|F11)\)$)");
    const QRegularExpressionMatch found = onMac ? atTheEnd.match(tip) : QRegularExpressionMatch();
    if (!found.hasMatch()) return tip;
    QString keys = keysOnThisSystem(found.captured(1), onMac), signs;
    for (const auto& [name, sign] :
         {std::pair("Meta+", "⌃"), {"Alt+", "⌥"}, {"Shift+", "⇧"}, {"Ctrl+", "⌘"}}) {
        if (keys.contains(name)) signs += sign;
        keys.remove(name);
    }
    return tip.left(found.capturedStart()) + "(" + signs + keys + ")";
}

}  // namespace splitgame::app
