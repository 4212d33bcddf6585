#pragma once

#include "study/bounds_query.h"
#include "study/workspace.h"
#include "widgets/segments.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// What is known: the bounds for two players with their history, a place to try a polynomial as a
/// ceiling, and the bounds for more players.
class BoundsPanel : public QWidget {
public:
    explicit BoundsPanel(Workspace& workspace);
    /// Opens the page for polynomials with this one in its field; without one, the first page.
    void offerPolynomial(const QString& text);
    void check();

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makePolynomialPage();
    void turnTo(int page);
    void listHistory(const RateBounds& ours);

    Workspace& workspace_;
    Segments* pages_;
    std::array<QWidget*, 3> sheets_{};
    QBoxLayout* history_;
    Field* polynomial_ = nullptr;
    QPushButton* check_ = nullptr;
    QLabel* verdict_ = nullptr;
    BoundsQuery bounds_;
    Job checking_;
};

}  // namespace splitgame::app
