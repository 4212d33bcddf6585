#pragma once

#include <QStackedWidget>

#include "modes/learning/conversation_panel.h"
#include "modes/learning/course_list.h"
#include "widgets/segments.h"

namespace splitgame::app {

/// Beside the stage in Learn: the course, or the open protocol as a conversation.
class LearnPage : public QWidget {
public:
    enum Sheet : std::uint8_t { Course, Talk };
    explicit LearnPage(Workspace& workspace);

    void turnTo(Sheet sheet);
    /// With no way to the course, for a lesson's step.
    void setConversationOnly(bool only);
    CourseList& courseList() const { return *course_; }
    ConversationPanel& conversation() const { return *conversation_; }

private:
    CourseList* course_;
    ConversationPanel* conversation_;
    Segments* choice_;
    QWidget* header_;
    QStackedWidget* sheets_;
};

}  // namespace splitgame::app
