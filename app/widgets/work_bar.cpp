#include "widgets/work_bar.h"

#include "widgets/widgets.h"

namespace splitgame::app {

WorkBar::WorkBar(const char* id) {
    named(this, id, "Progress");
    setTextVisible(false);
    polling_.setInterval(100);
    connect(&polling_, &QTimer::timeout, this, &WorkBar::poll);
    hide();
}

void WorkBar::follow(std::function<double()> done) {
    done_ = std::move(done);
    setVisible(done_ != nullptr);
    if (!done_) {
        polling_.stop();
        return;
    }
    // The work may not have begun, and its job would still tell of the last.
    setRange(0, 0);
    polling_.start();
}

void WorkBar::poll() {
    const double done = done_();
    // Without a range, the bar only shows that something goes on.
    setRange(0, done > 0 ? 100 : 0);
    setValue(static_cast<int>(100 * done));
}

}  // namespace splitgame::app
