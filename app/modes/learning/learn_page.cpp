#include "modes/learning/learn_page.h"

namespace splitgame::app {

LearnPage::LearnPage(Workspace& workspace)
    : course_(new CourseList),
      conversation_(new ConversationPanel(workspace)),
      play_(new PlayPanel(workspace)),
      choice_(new Segments(
          {{"learnCourse", "Lessons", "The course, the lecture and your own lessons (F4)"},
           {"learnTalk", "Conversation",
            "Listen to the open protocol, and follow it on the stage (Alt+T)"},
           {"learnPlay", "Be Eve or Alice", "Take part in a play of the open protocol (Alt+E)"}})),
      sheets_(new QStackedWidget) {
    for (QWidget* sheet : std::initializer_list<QWidget*>{course_, conversation_, play_})
        sheets_->addWidget(makeScrollable(sheet));
    setLayout(column({padded(row({choice_, {}}), 14, 8), {sheets_, 1}}, 0));
    connect(choice_, &Segments::clicked, this,
            [this](int sheet) { turnTo(static_cast<Sheet>(sheet)); });
    turnTo(Course);
}

void LearnPage::turnTo(Sheet sheet) {
    choice_->setChosen({sheet});
    sheets_->setCurrentIndex(sheet);
    emit turned();
    if (sheet == Play) play_->view().setFocus();
}

void LearnPage::setConversationOnly(bool only) {
    choice_->setAvailable(Course, !only);
    if (only) turnTo(Talk);
}

void LearnPage::demonstrate(const std::string& event) {
    if (event == events::accused) {
        turnTo(Play);
        play_->playAs(SceneSpec::Eve);
    } else if (event == events::conversationEnded || event == events::simulationEnded) {
        turnTo(Talk);
        conversation_->demonstrate(event);
    }
}

}  // namespace splitgame::app
