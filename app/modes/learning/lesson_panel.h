#pragma once

#include "modes/learning/exhibit_view.h"
#include "modes/learning/homework_bar.h"
#include "modes/learning/question_form.h"
#include "views/view.h"

namespace splitgame::app {

/// The step of a lesson that is under way: its text, its question, the feedback and the buttons.
class LessonPanel : public View {
public:
    explicit LessonPanel(Workspace& workspace);

    /// Takes the stage in a step that has a scene.
    ExhibitView& scene() const { return *scene_; }

protected:
    void refresh(Changes changes) override;

private:
    LessonRun& run() const { return workspace().lesson(); }
    void joinParts();
    void showStep();
    void showEnd();

    /// What it has drawn.
    LessonState state_;

    QLabel* title_;
    QLabel* count_;
    QLabel* text_;
    QuestionForm* question_;
    QLabel* feedback_;
    QLabel* aside_;
    ExhibitView* scene_;
    QWidget* page_ = nullptr;
    HomeworkBar* homework_;
    QPushButton* retry_;
    QPushButton* back_;
    QPushButton* hint_;
    QPushButton* skip_;
    QPushButton* next_;
};

}  // namespace splitgame::app
