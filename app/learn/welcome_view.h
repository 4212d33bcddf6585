#pragma once

#include "learn/course.h"
#include "ui/widgets.h"

namespace splitgame::app {

/// What a newcomer sees first: four things to do, and the lessons and puzzles.
class WelcomeView : public QWidget {
    Q_OBJECT
public:
    WelcomeView();

signals:
    void playWanted();
    void searchWanted();
    void libraryWanted();
    void lessonWanted(const splitgame::app::CourseItem& item);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QPushButton* makeTile(const char* id, const QString& title, const QString& text);

    QBoxLayout* lessons_;
    std::array<QBoxLayout*, 2> puzzles_;
};

}  // namespace splitgame::app
