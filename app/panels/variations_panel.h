#pragma once

#include "document/bounds_query.h"
#include "document/moves.h"
#include "panels/panel.h"

namespace splitgame::app {

/// The splits of the selected position side by side, their notes, and the unattached splits.
class VariationsPanel : public Panel {
public:
    VariationsPanel(Workspace& workspace, Moves& moves);

protected:
    void refresh() override;

private:
    /// `bestKnown` is the proved rate of the position, once that has been looked up.
    void list(const std::optional<Rational>& bestKnown);
    void addVariation(SplitId id, int number, const std::optional<Rational>& bestKnown);
    void addUnattached();

    Moves& moves_;
    SplitId chosen_ = none;
    QBoxLayout* rows_;
    QBoxLayout* unattached_;
    QWidget* tools_;
    Field* note_;
    BoundsQuery bounds_;
};

}  // namespace splitgame::app
