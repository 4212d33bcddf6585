#pragma once

#include "app/user.h"
#include "modes/learning/lesson_panel.h"

namespace splitgame::test {

/// A user who takes lessons, and touches only the controls that a step shows.
class Student : public User {
public:
    using User::User;

    /// The lesson's file name, without its ending.
    const app::CourseItem& begin(const QString& id);
    void skipTo(int step);
    bool isStepDone() { return workspace().lesson().state()->isStepDone; }

    /// The lesson's scene, the play or the presenter.
    app::ExhibitView& scene();
    QString readScene() { return scene().accessibleDescription(); }
    /// The first button whose name begins so. Returns whether there was one.
    bool pressInScene(const QString& name);
    /// `part` of the way along the scene's first or second slider.
    void slide(int id, double part);

    /// By the speaker's button and the three chances, at the selected position.
    void setSplit(const Split& split);
    void answer(const QString& number);
    void solve(const LessonStep& step);

private:
    void solveScene(const LessonStep& step);
    /// The four steps of the lesson on dragging.
    void solveByDragging(const LessonStep& step);
};

}  // namespace splitgame::test
