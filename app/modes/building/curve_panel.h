#pragma once

#include "family/moving_start.h"
#include "views/view.h"
#include "widgets/chart.h"
#include "widgets/drawing.h"
#include "widgets/segments.h"

namespace splitgame::app {

class FormulaBox;

/// The score along one coordinate of the selected point, or as the start moves.
class CurvePanel : public View, public Drawable {
public:
    explicit CurvePanel(Workspace& workspace);
    std::optional<Drawing> drawing() const override;

protected:
    void refresh(Changes changes) override;

private:
    struct Traced {
        Plot plot;
        Interval range;
        /// Null for the start.
        std::shared_ptr<const Family> family;
        /// The one that was traced, which is the other if the wanted one cannot move.
        int axis = 0;
        std::optional<ScoreCurve::Point> best;
        std::optional<Rational> risesTowards;
    };
    static Traced alongOdds(const StudyState& state, int player, const std::stop_token& stop);
    static Traced alongTheStart(const StudyState& state, int axis, const std::stop_token& stop);

    bool isAtTheStart() const { return shown().line.depth() == 0; }
    /// Of the coordinate as it is now.
    Rational value() const;
    void chooseAxis(Changes changes);
    void trace();
    void display();
    void goTo(const Rational& place);
    void takeTyped();

    /// A player, or a `StartAxis`.
    int axis_ = 0;
    /// Where the selection was at the last refresh.
    LineOfPlay before_;
    std::optional<Traced> traced_;
    /// Whether that is of the protocol as it is, and not of a moment before.
    bool isCurrent_ = false;

    Segments* players_;
    Segments* startAxes_;
    Field* field_;
    Chart* chart_;
    QLabel* words_;
    QPushButton* best_;
    QPushButton* figure_;
    FormulaBox* formula_;
};

}  // namespace splitgame::app
