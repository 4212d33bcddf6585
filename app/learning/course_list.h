#pragma once

#include "learning/course.h"
#include "ui/widgets.h"

namespace splitgame::app {

/// The lessons and the puzzles, with how far the user has got.
class CourseList : public QWidget {
    Q_OBJECT
public:
    CourseList();

signals:
    void chosen(const splitgame::app::CourseItem& item);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QBoxLayout* lessons_;
    QBoxLayout* puzzles_;
};

}  // namespace splitgame::app
