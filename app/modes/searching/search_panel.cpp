#include "modes/searching/search_panel.h"

#include "lessons/lesson.h"
#include "modes/searching/frame_files.h"
#include "widgets/file_dialogs.h"
#include "widgets/fold.h"
#include "widgets/segments.h"

namespace splitgame::app {

SearchPanel::SearchPanel(Workspace& workspace)
    : workspace_(workspace),
      pictures_(new SearchPictures(workspace)),
      sheets_(new Segments({{"searchNew", "New run", "The ready runs, and the settings"},
                            {"searchWatch", "Engine", "The search at work"},
                            {"searchFound", "Protocol", "The protocol in the current tab"}})),
      paces_(new Segments({{"paceSlow", "Slow", "Time to read, and single updates at first"},
                           {"paceBrisk", "Brisk", "Pass by pass, gathering speed"},
                           {"paceFull", "Full speed", "As fast as the search goes"}})),
      form_(new SearchForm),
      settings_(
          new Fold("searchSettings", "Settings", "The engine, its start and its size", form_)),
      elsewhere_(makeParagraph(
          "searchElsewhere", "The last search belongs to another tab. Engine goes there.", "note")),
      controls_(new RunControls(workspace)) {
    setRole(this, "panel");
    QPushButton* startButton =
        makeButton("searchStartButton", "Start", "Search with these settings (F5)", "primary");
    ownRun_ = holding(column({elsewhere_,
                              makeLabel("Your own search", "heading"),
                              settings_,
                              row({withWidth(startButton, 90), {}}),
                              {}},
                             8));
    setLayout(
        row({makeScrollable(holding(padded(column({row({makeLabel("Show", "small"), {}, sheets_}),
                                                   row({makeLabel("Pace", "small"), {}, paces_}),
                                                   {ownRun_, 1},
                                                   {controls_, 1}},
                                                  8),
                                           14, 10)))}));

    onClick(startButton, [this] { start(true); });
    connect(sheets_, &Segments::clicked, this, [this](int sheet) {
        if (sheet == Watching && run() != nullptr && run()->tab() != nullptr)
            workspace_.setCurrent(*run()->tab());
        turnTo(static_cast<Sheet>(sheet));
    });
    connect(paces_, &Segments::clicked, this,
            [this](int pace) { setPace(static_cast<Pace>(pace)); });
    connect(&pictures_->readyRuns(), &ReadyRuns::chosen, this,
            [this](const SearchOptions& options, Pace pace) {
                form_->setOptions(options);
                setPace(pace);
                start(true);
            });
    connect(controls_, &RunControls::framesWanted, this, &SearchPanel::saveFrames);
    connect(controls_, &RunControls::smallerWanted, this, [this] {
        playhead_->goTo({run()->lastTick()});
        run()->turnToResult();
        workspace_.navigation().go(Destination::Smaller);
    });
    // Whoever turns to a tab wants to see it.
    workspace.watch(this, Change::Labels, [this] {
        if (workspace_.study().state().id != tab_) {
            showProtocol();
        } else if (isVisible()) {
            turnTo(sheet_);
        }
    });
    setPace(pace_);
    turnTo(NewRun);
}

void SearchPanel::turnTo(Sheet sheet) {
    tab_ = workspace_.study().state().id;
    sheet_ = sheet == Watching && !isOnRunsTab() ? NewRun : sheet;
    const bool showsRun = isOnRunsTab() && sheet_ != NewRun;
    const bool hasRun = run() != nullptr && run()->tab() != nullptr;
    elsewhere_->setVisible(hasRun && !isOnRunsTab());
    sheets_->setChosen({sheet_});
    sheets_->findChild<QWidget*>("searchWatch")->setEnabled(hasRun);
    // Whichever goes does so first, or the panel would scroll for a moment.
    (showsRun ? ownRun_ : controls_)->hide();
    (showsRun ? controls_ : ownRun_)->show();
    pictures_->showPicture(showsRun);
    emit stageWishChanged();
}

void SearchPanel::enter(bool inLesson) {
    pictures_->setInLesson(inLesson);
    controls_->setInLesson(inLesson);
    turnTo(Watching);
}

void SearchPanel::setUp(const SearchOptions& options) {
    form_->setOptions(options);
    settings_->setOpen(true);
    setPace(Pace::Full);
    turnTo(NewRun);
}

void SearchPanel::setPace(Pace pace) {
    pace_ = pace;
    paces_->setChosen({static_cast<int>(pace)});
    if (playhead_) playhead_->setPace(pace);
}

void SearchPanel::start(bool plays) {
    const SearchOptions options = form_->options(workspace_.study().selection());
    const SearchRun* before = run();
    try {
        workspace_.startSearch(options, !plays);
    } catch (const InputError& error) {
        workspace_.notices().complain("start the search", error.what());
        return;
    }
    if (const std::string rounding = roundingOfStart(options); !rounding.empty())
        workspace_.notices().tell(
            QString("On this lattice the start is %1. The %2 search keeps it.")
                .arg(qs(rounding), options.start.players() == 2 ? "ray" : "level"));
    playhead_ = std::make_unique<Playhead>(*run(), pace_, pictures_->shading(), plays);
    pictures_->watch(*run(), *playhead_);
    controls_->watch(*run(), *playhead_, before);
    connect(run(), &SearchRun::tabChanged, this, &SearchPanel::showProtocol);
    hasReportedEnd_ = false;
    connect(playhead_.get(), &Playhead::changed, this, &SearchPanel::reportEnd);
    turnTo(Watching);
    pictures_->setFocus();
}

void SearchPanel::reportEnd() {
    const std::optional<SearchResult>& result = run()->result();
    if (result && !result->cutShort && playhead_->isAtEnd() &&
        !std::exchange(hasReportedEnd_, true))
        workspace_.lesson().report(events::searchEnded);
}

void SearchPanel::startOrPause() {
    sheet_ == NewRun || !isOnRunsTab() ? start(true) : playhead_->playOrPause();
}

void SearchPanel::runToTheEnd() {
    if (sheet_ == NewRun || !isOnRunsTab() || playhead_->isAtEnd()) start(true);
    if (playhead_) playhead_->hurry();
}

bool SearchPanel::prepareToStep() {
    if (sheet_ == NewRun || !isOnRunsTab()) start(false);
    return isOnRunsTab() && sheet_ != NewRun;
}

void SearchPanel::step(bool forwards) {
    // Only a step on can begin a run.
    if (!forwards && (sheet_ == NewRun || !isOnRunsTab())) return;
    if (prepareToStep()) playhead_->step(forwards);
}

void SearchPanel::stepPass() {
    if (prepareToStep()) playhead_->stepPass();
}

void SearchPanel::stop() {
    if (isRunning() && !isOnRunsTab())
        workspace_.notices().tell("The search in another tab stops, and keeps its best protocol.");
    if (run() != nullptr) playhead_->stop();
}

void SearchPanel::saveFrames() {
    QFileDialog dialog(this, "Where to make a folder for the frames", lastFolder());
    dialog.setFileMode(QFileDialog::Directory);
    const QString parent = runFileDialog(dialog);
    if (parent.isEmpty()) return;
    workspace_.notices().tellBusy("Saving the frames…", savingFrames_, true);
    savingFrames_.start(
        [parent, recording = run()->recording(), lastTick = run()->lastTick(),
         style = FrameStyle{pace_, playhead_->wish(), pictures_->picture().viewpoint(), colors()}](
            const Job::Context& job) {
            const QString folder =
                makeFramesFolder(parent, qs(searchTitle(recording->search().options())));
            const int count = app::saveFrames(*recording, lastTick, style, folder, job.progress);
            return QString(job.progress.hasHadEnough() ? "Stopped early, with %1 in %2."
                                                       : "Saved %1 in %2.")
                .arg(qs(countText(count, "frame")), QDir::toNativeSeparators(folder));
        },
        [this](const QString& report) { workspace_.notices().tell(report); },
        workspace_.notices().failure("save the frames"));
}

}  // namespace splitgame::app
