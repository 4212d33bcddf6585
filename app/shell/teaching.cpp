#include "modes/learning/learn_page.h"
#include "modes/learning/presenter.h"
#include "shell/main_window.h"
#include "views/stage.h"

namespace splitgame::app {

void MainWindow::joinLearning() {
    const CourseList* list = &side_->learn().courseList();
    const auto exportSlides = [this](const Lesson& lecture) {
        setPresenting(false);
        fileActions_.exportSlides(lecture, SlidePages::Talk);
    };
    connect(list, &CourseList::chosen, this, &MainWindow::beginLesson);
    connect(list, &CourseList::slidesWanted, this, exportSlides);
    connect(list, &CourseList::handoutWanted, this, [this](const Lesson& lecture) {
        fileActions_.exportSlides(lecture, SlidePages::Handout);
    });
    connect(presenter_, &Presenter::slidesWanted, this, exportSlides);
    connect(presenter_, &Presenter::leaveWanted, this, [this] { setPresenting(false); });
    connect(presenter_, &Presenter::resumeWanted, this, [this] { setPresenting(true); });
    workspace_.watch(this, Change::Lesson, [this] { followLesson(); });
}

void MainWindow::followLesson() {
    const auto now = workspace_.lesson().state();
    const auto before = std::exchange(arrangedFor_, now);
    if (!now) {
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
    setWindowState(windowState().setFlag(Qt::WindowFullScreen, presenting));
    presenting ? presenter_->setFocus() : stage_->focusLine();
}

}  // namespace splitgame::app
