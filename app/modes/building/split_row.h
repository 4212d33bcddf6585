#pragma once

#include <QAbstractButton>

#include "game/split.h"
#include "widgets/card_painter.h"

namespace splitgame::app {

/// A split in a list: its parts as cards, and a few words on it.
class SplitRow : public QAbstractButton {
public:
    struct Words {
        QString headline;
        QString detail;
    };
    SplitRow(const char* id, const Split& split, Unit unit, Words words);
    /// The small cards have no room for long numbers, and show those in percent.
    static Unit unitFor(const Split& split, Unit wanted);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QList<CardFace> faces_;
    int speaker_;
    QString title_;
    Words words_;
};

}  // namespace splitgame::app
