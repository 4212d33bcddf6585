#pragma once

#include "study/course.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// The lessons, the puzzles and the lecture, with how far the user has got.
class CourseList : public QWidget {
    Q_OBJECT
public:
    CourseList();

signals:
    void chosen(const splitgame::app::CourseItem& item);
    void slidesWanted(const splitgame::Lesson& lecture);
    void handoutWanted(const splitgame::Lesson& lecture);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void add(const CourseItem& item);

    /// By Lesson::Kind.
    std::array<QBoxLayout*, 3> lists_;
};

}  // namespace splitgame::app
