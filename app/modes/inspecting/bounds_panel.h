#pragma once

#include "views/view.h"
#include "widgets/segments.h"

namespace splitgame::app {

/// What is known: the bounds for two players with their history, a place to try a polynomial as a
/// ceiling, the bounds for more players, and the best of each size.
class BoundsPanel : public View {
public:
    explicit BoundsPanel(Workspace& workspace);
    /// Opens the page for polynomials with this one in its field; without one, the first page.
    void offerPolynomial(const QString& text);
    void check();
    void showSizes() { turnTo(static_cast<int>(sheets_.size()) - 1); }

protected:
    void refresh(Changes changes) override;

private:
    QWidget* makePolynomialPage();
    /// Ends a check, and clears its verdict.
    void forgetCheck();
    void turnTo(int page);
    void listHistory(const RateBounds& ours);

    Segments* pages_;
    std::array<QWidget*, 4> sheets_{};
    QLabel* standing_;
    QLabel* otherGame_;
    QBoxLayout* history_;
    Field* polynomial_ = nullptr;
    QPushButton* check_ = nullptr;
    QLabel* verdict_ = nullptr;

    Job checking_;
};

}  // namespace splitgame::app
