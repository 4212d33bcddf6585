#pragma once

#include "study/search_run.h"
#include "study/workspace.h"
#include "widgets/chart.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// The start's value by iteration, or its distance to the best known one.
class SearchChart : public QWidget {
public:
    explicit SearchChart(Workspace& workspace);

    /// The run before stays as a faint curve, if it had the same engine and start.
    void watch(const SearchRun& run, const SearchRun* before);
    /// As far as a frame has come.
    void showUpTo(const Frame& frame);

private:
    void display();

    Workspace& workspace_;
    Chart* chart_;
    QCheckBox* showsDistance_;
    const SearchRun* run_ = nullptr;
    QList<Plot::Series> earlierRuns_;
    int passesShown_ = 0;
    bool showsProof_ = false;
};

}  // namespace splitgame::app
