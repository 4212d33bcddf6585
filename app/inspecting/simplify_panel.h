#pragma once

#include <QPointer>

#include "document/panel.h"
#include "ui/chart.h"

namespace splitgame::app {

/// Two ways to make the open protocol smaller: the linear program, which loses nothing, and the
/// Simplify slider, which trades value for size.
class SimplifyPanel : public Panel {
public:
    explicit SimplifyPanel(Workspace& workspace);
    /// Looks for smaller versions, unless it has them or is at it.
    void begin() {
        if (steps_.empty()) explore();
    }

protected:
    void refresh() override;

private:
    void solve();
    void explore();
    void choose(int step);
    void display();

    QLabel* report_;
    QPushButton* explore_;
    QSlider* slider_;
    QLabel* choice_;
    Chart* chart_;
    /// From the original down.
    std::vector<AnalysisPtr> steps_;
    std::list<std::vector<AnalysisPtr>> earlier_;
    /// All moves of the slider are one undo step.
    int mergeKey_ = Document::newMergeKey();
    AnalysisPtr solved_;
    Job solving_;
    Job exploring_;
};

}  // namespace splitgame::app
