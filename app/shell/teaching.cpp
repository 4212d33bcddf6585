#include <QSettings>

#include "base/paths.h"
#include "lessons/generated.h"
#include "modes/learning/presenter.h"
#include "shell/main_window.h"
#include "shell/talk_screens.h"
#include "views/stage.h"

namespace splitgame::app {

void MainWindow::joinLearning() {
    screens_ = new TalkScreens(*this, *presenter_);
    const CourseList* list = &side_->learn().courseList();
    const auto exportSlides = [this](const Lesson& lecture) {
        setPresenting(false);
        fileActions_.exportSlides(lecture, SlidePages::Talk);
    };
    connect(list, &CourseList::chosen, this, &MainWindow::beginLesson);
    connect(list, &CourseList::fileWanted, this, &MainWindow::openLesson);
    connect(list, &CourseList::homeworkWanted, this, &MainWindow::exportHomework);
    connect(list, &CourseList::marksWanted, this, &MainWindow::markHomework);
    connect(list, &CourseList::slidesWanted, this, exportSlides);
    connect(list, &CourseList::handoutWanted, this, [this](const Lesson& lecture) {
        fileActions_.exportSlides(lecture, SlidePages::Handout);
    });
    connect(&side_->learn(), &LearnPage::turned, this, &MainWindow::shareStage);
    connect(stage_, &Stage::protocolWanted, this, [this] {
        if (side_->learn().play().isVisible()) side_->learn().turnTo(LearnPage::Talk);
    });
    const PlayPanel* play = &side_->learn().play();
    connect(play, &PlayPanel::presentingWanted, this, &MainWindow::presentProtocol);
    connect(play, &PlayPanel::cardsWanted, command("roleCards"), &QAction::trigger);
    connect(presenter_, &Presenter::slidesWanted, this, exportSlides);
    connect(presenter_, &Presenter::leaveWanted, this, [this] { setPresenting(false); });
    connect(presenter_, &Presenter::resumeWanted, this, [this] { setPresenting(true); });
    workspace_.watch(this, Change::Lesson, [this] { followLesson(); });
}

void MainWindow::followLesson() {
    const auto now = workspace_.lesson().state();
    const auto before = std::exchange(arrangedFor_, now);
    // Homework comes back after a crash too. Any other lesson is noted when the window closes.
    if ((now ? now->item : nullptr) != (before ? before->item : nullptr))
        storePaths("openLesson", {now && now->work ? now->item->path : QString()});
    if (!now) {
        if (!before) return;
        side_->learn().turnTo(LearnPage::Course);
        setMode(mode_);
    } else if (!before || before->visit != now->visit) {
        setMode(Mode::Learn);
        side_->prepareStep(now->step());
    } else if (now->wasSkipped && !before->wasSkipped && !now->step().scene) {
        // The explanation describes the event that the step was waiting for.
        side_->demonstrate(now->step());
    }
}

void MainWindow::turnToLearn(LearnPage::Sheet sheet) {
    // A step that is about a conversation has these sheets beside it.
    if (sheet == LearnPage::Course || shownStep() == nullptr || !side_->learn().isVisible()) {
        workspace_.lesson().leave();
        workspace_.publish();
        setMode(Mode::Learn);
    }
    side_->learn().turnTo(sheet);
    if (sheet == LearnPage::Course) side_->learn().courseList().renew();
}

void MainWindow::openLesson(const QString& path) {
    if (path.isEmpty()) {
        const QString chosen =
            fileActions_.askToOpen("Open a Lesson", "Lessons and answers (*.lesson *.answers)");
        if (!chosen.isEmpty()) openLesson(chosen);
        return;
    }
    try {
        if (path.endsWith(".answers", Qt::CaseInsensitive)) {
            openAnswers(path);
            return;
        }
        const CourseItem item = CourseItem::load(path);
        rememberLessonFile(item.path);
        beginLesson(item);
    } catch (const InputError& error) {
        workspace_.notices().complain("open " + fileNameOf(path), error.what());
    }
}

void MainWindow::resumeLesson() {
    const QString last = storedPaths("openLesson").value(0);
    QSettings().remove("openLesson");
    if (last.isEmpty()) return;
    try {
        const auto shipped = std::ranges::find(course(), last, &CourseItem::id);
        const CourseItem item = shipped != course().end() ? *shipped : CourseItem::load(last);
        if (item.lesson.kind != Lesson::Lecture) beginLesson(item);
    } catch (const InputError& error) {
        workspace_.notices().complain("go on with " + fileNameOf(last), error.what());
    }
}

void MainWindow::presentProtocol() {
    if (!workspace_.isProvedOrSaysSo()) return;
    const Study& study = workspace_.study();
    const std::string title = study.name().toStdString();
    const PlayView& play = side_->learn().play().view();
    if (play.isVisible() && play.exhibit()) {
        presenter_->begin({{}, playOf(play.role(), title)}, play.exhibit());
    } else {
        presenter_->begin({{}, lectureOf(*study.analysis(), title)});
    }
    setPresenting(true);
}

void MainWindow::beginLesson(const CourseItem& item) {
    if (item.lesson.kind != Lesson::Lecture) {
        workspace_.lesson().begin(item);
        return;
    }
    presenter_->begin(item);
    setPresenting(true);
}

bool MainWindow::isPresenting() const {
    return pages_->currentWidget() == presenter_;
}

void MainWindow::setPresenting(bool presenting) {
    if (presenting == isPresenting()) return;
    showWelcome(false);
    topBar_->setHidden(presenting);
    pages_->setCurrentWidget(presenting ? presenter_ : pages_->widget(0));
    presenting ? screens_->begin() : screens_->end();
    presenting ? presenter_->setFocus() : stage_->focusLine();
}

}  // namespace splitgame::app
