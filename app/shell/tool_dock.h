#pragma once

#include <QStackedWidget>
#include <QTabBar>

#include "ui/widgets.h"

namespace splitgame::app {

/// The panels below the graph. Clicking the open one's tab closes it, and gives the graph the room.
class ToolDock : public QWidget {
    Q_OBJECT
public:
    ToolDock();

    void addPanel(const QString& name, const QString& tip, QWidget* panel);
    QStringList names() const;
    /// The open panel's name; empty if none is.
    QString current() const;
    /// By its name in any letter case. Any other name closes the dock.
    void open(const QString& name);
    void toggle(const QString& name);

signals:
    /// Opened or closed.
    void toggled();

private:
    QList<QToolButton*> tabs_;
    QBoxLayout* strip_;
    QStackedWidget* stack_;
};

}  // namespace splitgame::app
