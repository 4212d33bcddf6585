#pragma once

#include <QStackedWidget>

#include "modes/learning/conversation_panel.h"
#include "modes/learning/course_list.h"
#include "modes/learning/play_panel.h"

namespace splitgame::app {

/// Beside the stage in Learn: the course, or the open protocol to listen to or to play.
class LearnPage : public QWidget {
    Q_OBJECT
public:
    enum Sheet : std::uint8_t { Course, Talk, Play };
    explicit LearnPage(Workspace& workspace);

    Sheet sheet() const { return static_cast<Sheet>(sheets_->currentIndex()); }
    void turnTo(Sheet sheet);
    /// With no way to the course, for a lesson's step.
    void setConversationOnly(bool only);
    /// Brings about one of the events that a lesson can wait for.
    void demonstrate(const std::string& event);

    CourseList& courseList() const { return *course_; }
    PlayPanel& play() const { return *play_; }

signals:
    void turned();

private:
    CourseList* course_;
    ConversationPanel* conversation_;
    PlayPanel* play_;
    Segments* choice_;
    QStackedWidget* sheets_;
};

}  // namespace splitgame::app
