#pragma once

#include <QWidget>

#include "widgets/card_painter.h"

namespace splitgame::app {

/// A large card, with the names of its rows and columns.
class PositionCard : public QWidget {
public:
    /// The width is that of a card with a row for each player.
    explicit PositionCard(int plainWidth);

    /// `truth` is an entry to point out, or `none`.
    void setPosition(const Position& position, Unit unit, int truth = none);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void fit();

    int width_;
    CardFace face_;
};

}  // namespace splitgame::app
