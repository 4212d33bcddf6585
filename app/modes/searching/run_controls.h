#pragma once

#include <QPointer>

#include "modes/searching/playhead.h"
#include "widgets/widgets.h"

namespace splitgame::app {

class RecipeView;
class SearchChart;

/// What stands beside a run: the buttons that play it, its algorithm and its chart.
class RunControls : public QWidget {
    Q_OBJECT
public:
    explicit RunControls(Workspace& workspace);

    /// `before` is the run that it replaces, or null.
    void watch(SearchRun& run, Playhead& playhead, const SearchRun* before);
    /// Leaves out what leads away from a lesson.
    void setInLesson(bool inLesson);

signals:
    void framesWanted();
    void smallerWanted();

private:
    void showState();
    QString statusText() const;

    QPointer<SearchRun> run_;
    QPointer<Playhead> playhead_;
    bool isInLesson_ = false;

    QPushButton* play_;
    QPushButton* back_;
    QPushButton* next_;
    QPushButton* nextPass_;
    QPushButton* stop_;
    QSlider* history_;
    QLabel* status_;
    RecipeView* recipe_;
    SearchChart* chart_;
    QPushButton* smaller_;
    QPushButton* frames_;
};

}  // namespace splitgame::app
