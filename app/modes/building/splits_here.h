#pragma once

#include "study/bounds_query.h"
#include "study/moves.h"
#include "views/view.h"

namespace splitgame::app {

/// The splits of the selected position with their values. A click makes the line go on with one.
class SplitsHere : public View {
public:
    SplitsHere(Workspace& workspace, Moves& moves);

protected:
    void refresh() override;

private:
    /// `bestKnown` is the proved rate of the position, once that has been looked up.
    void list(const std::optional<Rational>& bestKnown);
    QWidget* makeVariationMenu(const Split& written, int index);
    void addRow(SplitId id, const std::optional<Rational>& bestKnown);

    Moves& moves_;
    QLabel* columns_;
    QBoxLayout* rows_;
    BoundsQuery bounds_;
    bool isListed_ = false;
};

}  // namespace splitgame::app
