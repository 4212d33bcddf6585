#pragma once

#include "study/course.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// The user's own lessons, the course, the lecture and the puzzles, with how far the user has got.
class CourseList : public QWidget {
    Q_OBJECT
public:
    CourseList();

    /// Reads the files again, and puts the keyboard on the first lesson that is not finished.
    void renew();
    /// The user's own latest one, or else the one that ships.
    void chooseLecture();

signals:
    void chosen(const splitgame::app::CourseItem& item);
    /// Empty to ask for a file.
    void fileWanted(const QString& path);
    void slidesWanted(const splitgame::Lesson& lecture);
    void handoutWanted(const splitgame::Lesson& lecture);
    void homeworkWanted(const QString& path);
    void marksWanted(const QString& path);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void fill();
    void add(const CourseItem& item);
    void addOwn(const QString& path);
    QLayout* makeLectureButtons(const Lesson& lecture);

    QBoxLayout* own_;
    /// By Lesson::Kind.
    std::array<QBoxLayout*, 3> lists_;
    QWidget* next_ = nullptr;
    QPushButton* lecture_ = nullptr;
};

}  // namespace splitgame::app
