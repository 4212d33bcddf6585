#pragma once

#include <QStackedWidget>

#include "modes/searching/picture_view.h"
#include "modes/searching/ready_runs.h"
#include "widgets/drawing.h"
#include "widgets/widgets.h"

namespace splitgame::app {

class Segments;

/// What takes the stage in Search mode: the ready runs, or the picture of a run with its controls.
class SearchPictures : public QStackedWidget, public Drawable {
public:
    explicit SearchPictures(Workspace& workspace);

    ReadyRuns& readyRuns() const { return *ready_; }
    const PictureView& picture() const { return *picture_; }
    Shading shading() const { return shading_; }
    std::optional<Drawing> drawing() const override;

    void watch(SearchRun& run, Playhead& playhead);
    void showPicture(bool picture);
    /// Leaves out what leads away from a lesson.
    void setInLesson(bool inLesson);

private:
    void showControls();
    void readSlice();
    void openProtocol();

    Workspace& workspace_;
    QPointer<SearchRun> run_;
    QPointer<Playhead> playhead_;
    Shading shading_ = Shading::Change;
    bool isInLesson_ = false;
    Job opening_;

    ReadyRuns* ready_;
    PictureView* picture_;
    Segments* shadings_;
    Field* slice_;
    QLabel* problem_;
    QPushButton* back_;
    QPushButton* fromStart_;
    QPushButton* open_;
    QWidget* colourControls_;
    QWidget* latticeControls_;
};

}  // namespace splitgame::app
