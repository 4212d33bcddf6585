#pragma once

#include "views/view.h"
#include "widgets/chart.h"
#include "widgets/segments.h"

namespace splitgame::app {

/// The best known score for each number of splits or of rounds, and where this protocol stands.
class SizesView : public View {
public:
    explicit SizesView(Workspace& workspace);

protected:
    void refresh(Changes changes) override;

private:
    /// Empty for the rounds of a protocol with a cycle.
    std::optional<int> measureOf(const Analysis& of) const;
    void display();

    bool isByRounds_ = false;
    std::vector<AnalysisPtr> shelf_;
    /// Those of the chart's points: each earns more than all that are no larger.
    std::vector<AnalysisPtr> records_;
    Segments* measure_;
    Chart* chart_;
    QLabel* words_;
};

}  // namespace splitgame::app
