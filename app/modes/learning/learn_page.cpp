#include "modes/learning/learn_page.h"

namespace splitgame::app {

LearnPage::LearnPage(Workspace& workspace)
    : course_(new CourseList),
      conversation_(new ConversationPanel(workspace)),
      choice_(new Segments(
          {{"learnCourse", "Lessons and puzzles", "A course from the beginning (F4)"},
           {"learnTalk", "Conversation", "Play the open protocol for real, or be Eve (Alt+T)"}})),
      header_(holding(padded(row({choice_, {}}), 14, 8))),
      sheets_(new QStackedWidget) {
    sheets_->addWidget(makeScrollable(course_));
    sheets_->addWidget(makeScrollable(conversation_));
    setLayout(column({header_, {sheets_, 1}}, 0));
    connect(choice_, &Segments::clicked, this,
            [this](int sheet) { turnTo(static_cast<Sheet>(sheet)); });
    turnTo(Course);
}

void LearnPage::turnTo(Sheet sheet) {
    choice_->setChosen({sheet});
    sheets_->setCurrentIndex(sheet);
}

void LearnPage::setConversationOnly(bool only) {
    header_->setHidden(only);
    if (only) turnTo(Talk);
}

}  // namespace splitgame::app
