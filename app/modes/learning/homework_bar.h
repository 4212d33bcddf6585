#pragma once

#include "study/workspace.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// Below a step of homework: the student's name, how much is answered, and the way to hand it in.
class HomeworkBar : public QWidget {
public:
    explicit HomeworkBar(Workspace& workspace);

    /// Hidden unless the lesson is homework.
    void display(const LessonState& state);

private:
    void handIn();

    Workspace& workspace_;
    Field* name_;
    QLabel* status_;
    QPushButton* handIn_;
};

}  // namespace splitgame::app
