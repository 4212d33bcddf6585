#pragma once

#include <QFrame>
#include <QSet>

namespace splitgame::app {

/// A row that leaves out some of its controls where it is too narrow for all. Each of those must
/// have a place in a menu too.
class YieldingRow : public QFrame {
public:
    /// Takes the layout. The first of the `optional` widgets is the first to go.
    YieldingRow(QLayout* layout, QList<QWidget*> optional);

    /// Whether an optional widget is shown if there is room.
    void setWanted(QWidget* widget, bool wanted);
    /// A smaller widget of the row, which is shown only where an optional one has no room.
    void setStandIn(QWidget* widget, QWidget* standIn);

protected:
    bool event(QEvent* event) override;

private:
    void fit();

    QList<QWidget*> optional_;
    QSet<const QWidget*> unwanted_;
    QHash<const QWidget*, const QWidget*> originals_;
};

}  // namespace splitgame::app
