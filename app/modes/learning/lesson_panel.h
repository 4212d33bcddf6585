#pragma once

#include <QPointer>

#include "study/course.h"
#include "modes/learning/exhibit_view.h"
#include "modes/learning/question_form.h"
#include "study/workspace.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// Leads through a lesson in the real window: each step asks for something, waits for it, and
/// then explains it.
class LessonPanel : public QWidget {
    Q_OBJECT
public:
    explicit LessonPanel(Workspace& workspace);

    /// Goes on where the user left off.
    void begin(const CourseItem& item);
    void leave();
    /// Whether a lesson is under way on the current protocol, even if another mode is shown.
    bool isAboutCurrentTab() const;
    const LessonStep& step() const { return item_.lesson.steps[index_]; }
    bool isStepDone() const { return isStepDone_; }
    /// Takes the stage in a step that has a scene.
    ExhibitView& scene() const { return *scene_; }

signals:
    /// Asks for the panel, the search settings and the polynomial that a step names.
    void stepEntered(const splitgame::LessonStep& step);
    /// Asks for a skipped step's event to be brought about, since its explanation describes that.
    void eventSkipped(const splitgame::LessonStep& step);
    void closed();

private:
    bool isWaiting() const { return isActive_ && !isStepDone_ && !isSettingUp_; }
    void joinParts();
    void enter(int index, bool restoresBoard);
    void setUpBoard(bool restoresBoard);
    void setUpScene();
    void showStep();
    void checkBoard();
    void returnToTask();
    void checkGuess(const Split& own);
    /// Empty for a right answer.
    void judge(const std::string& fault);
    void say(const QString& words, const char* role);
    void succeed();
    void finishStep(const QString& headline, const char* role, const QString& explanation);
    void skip();
    /// The next item of the same kind in the course, if there is one.
    const CourseItem* following() const;
    void goOn();

    Workspace& workspace_;
    CourseItem item_;
    int index_ = 0;
    bool isActive_ = false;
    bool isStepDone_ = false;
    bool isSettingUp_ = false;
    bool wasHelped_ = false;
    /// What the step began with.
    Protocol given_;
    QPointer<Study> board_;
    Job working_;
    /// The tabs that the steps' searches and checks have opened.
    QList<QPointer<Study>> byProducts_;

    QLabel* title_;
    QLabel* count_;
    QLabel* text_;
    QuestionForm* question_;
    QLabel* feedback_;
    QLabel* aside_;
    ExhibitView* scene_;
    QWidget* page_ = nullptr;
    QPushButton* retry_;
    QPushButton* back_;
    QPushButton* hint_;
    QPushButton* skip_;
    QPushButton* next_;
};

}  // namespace splitgame::app
