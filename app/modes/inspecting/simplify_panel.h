#pragma once

#include "search/simplifying.h"
#include "views/view.h"
#include "widgets/chart.h"
#include "widgets/work_bar.h"

namespace splitgame::app {

/// Two ways to make the open protocol smaller: the linear program, which loses nothing, and
/// Simplify, which trades value for size.
class SimplifyPanel : public View {
public:
    explicit SimplifyPanel(Workspace& workspace);
    /// Looks for smaller versions, unless it has them or is at it.
    void begin() {
        if (isIdle()) explore();
    }

protected:
    void refresh(Changes changes) override;

private:
    /// It has no smaller version, and is looking for none.
    bool isIdle() const {
        return steps_.size() <= 1 && !exploring_.isRunning() && !simplifying_.isRunning();
    }
    bool holdsWhatIsShown(const std::vector<AnalysisPtr>& steps) const;
    void solve();
    void simplifyToWanted();
    void take(const Simplified& result);
    void explore();
    /// False if the button that was pressed ends work instead, or nothing can begin.
    bool mayBegin();
    void addStep(const AnalysisPtr& step);
    void choose(int step);
    void showOffer();
    void display();

    QLabel* report_;
    QPushButton* simplify_;
    QSpinBox* wanted_;
    WorkBar* work_;
    QLabel* offer_;
    QPushButton* swap_;
    QPushButton* explore_;
    QSlider* slider_;
    QLabel* choice_;
    Chart* chart_;
    QPushButton* solve_;
    WorkBar* solvingBar_;
    /// From the original down.
    std::vector<AnalysisPtr> steps_;
    std::list<std::vector<AnalysisPtr>> earlier_;
    /// The last result for a wanted size, whose two versions are among the steps.
    Simplified result_;
    /// All moves of the slider are one undo step.
    int mergeKey_ = Study::newMergeKey();
    AnalysisPtr solved_;
    StudyJob solving_;
    Job exploring_;
    Job simplifying_;
};

}  // namespace splitgame::app
