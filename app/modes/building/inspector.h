#pragma once

#include "views/view.h"
#include "widgets/position_card.h"

namespace splitgame::app {

/// The selected position, and what it is worth.
class Inspector : public View {
public:
    explicit Inspector(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    void showBounds(const Position& position, const RateBounds& bounds);

    PositionCard* card_;
    QBoxLayout* body_ = nullptr;
    QLabel* status_;
    QLabel* outOf_;
    QLabel* stop_;
    QLabel* earned_;
    QLabel* bestKnown_;
    QLabel* ceiling_;
    QList<QLabel*> hints_;
};

}  // namespace splitgame::app
