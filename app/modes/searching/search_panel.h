#pragma once

#include "modes/searching/run_controls.h"
#include "modes/searching/search_form.h"
#include "modes/searching/search_pictures.h"

namespace splitgame::app {

class Fold;

/// The Search mode: it starts runs, and chooses what the stage shows of them.
class SearchPanel : public QWidget {
    Q_OBJECT
public:
    explicit SearchPanel(Workspace& workspace);

    /// For the stage to own, and to show while this panel wants it.
    SearchPictures* pictures() const { return pictures_; }
    bool wantsStage() const { return sheet_ != Found; }
    void showProtocol() { turnTo(Found); }

    /// On coming to the mode. A lesson gets nothing that leads to another.
    void enter(bool inLesson);
    /// For a lesson's step: ready for Start, with the settings in view.
    void setUp(const SearchOptions& options);

    void startOrPause();
    void runToTheEnd();
    void step(bool forwards);
    void stepPass();
    void stop();
    /// Null before the first.
    SearchRun* run() const { return workspace_.search(); }
    bool isRunning() const { return run() != nullptr && run()->isRunning(); }

signals:
    void stageWishChanged();

private:
    enum Sheet : std::uint8_t { NewRun, Watching, Found };
    /// Whether there is a run, and the current tab is its own.
    bool isOnRunsTab() const { return run() != nullptr && workspace_.study().search() == run(); }
    void turnTo(Sheet sheet);
    void setPace(Pace pace);
    void start(bool plays);
    /// Starts a run that is paused, unless there is one to step through. False if there is none.
    bool prepareToStep();
    void reportEnd();
    void saveFrames();

    Workspace& workspace_;
    std::unique_ptr<Playhead> playhead_;
    Sheet sheet_ = NewRun;
    /// The study for which that was chosen.
    int tab_ = 0;
    Pace pace_ = Pace::Full;
    bool hasReportedEnd_ = false;
    Job savingFrames_;

    SearchPictures* pictures_;
    Segments* sheets_;
    Segments* paces_;
    SearchForm* form_;
    Fold* settings_;
    QLabel* elsewhere_;
    QWidget* ownRun_;
    RunControls* controls_;
};

}  // namespace splitgame::app
