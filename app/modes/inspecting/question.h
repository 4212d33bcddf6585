#pragma once

#include "views/view.h"

namespace splitgame::app {

/// A section of Inspect whose answer has places. They are lit on the stage while it can be seen.
class Question : public View {
public:
    using View::View;

protected:
    /// Of the current analysis. Without amounts, a stance or another protocol, nothing is lit.
    void light(Spotlight spotlight) {
        putOut();
        spotlight.of = shown().analysis;
        lit_ = spotlight.amounts.empty() && !spotlight.other && !spotlight.stance
                   ? nullptr
                   : std::make_shared<const Spotlight>(std::move(spotlight));
        if (isVisible() && lit_) workspace().setSpotlight(lit_);
    }
    void showEvent(QShowEvent* event) override {
        View::showEvent(event);
        if (lit_) workspace().setSpotlight(lit_);
    }
    void hideEvent(QHideEvent* /*event*/) override { putOut(); }

private:
    void putOut() {
        // The next question may have lit its own places already.
        const SpotlightPtr now = workspace().snapshot()->spotlight;
        if (!now || now == lit_) workspace().setSpotlight(nullptr);
    }

    SpotlightPtr lit_;
};

}  // namespace splitgame::app
