#pragma once

#include "game/position.h"
#include "ui/widgets.h"

namespace splitgame::app {

/// A part of a split as a card whose entries can be typed, or stepped by the wheel.
class PartFields : public QFrame {
    Q_OBJECT
public:
    PartFields(const char* id, const QString& name);
    void display(const Position& part);

signals:
    void typed(int entry, const QString& text);
    void stepped(int entry, int steps);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QList<Field*> cells_;
    Position part_;
};

}  // namespace splitgame::app
