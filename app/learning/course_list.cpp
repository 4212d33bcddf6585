#include "learning/course_list.h"

namespace splitgame::app {

CourseList::CourseList() : lessons_(column({}, 0)), puzzles_(column({}, 0)) {
    const auto heading = [](const QString& text) {
        return padded(row({makeLabel(text, "heading")}), 8, 4);
    };
    setLayout(
        padded(column({heading("Lessons"), lessons_, heading("Puzzles"), puzzles_, {}}, 2), 6, 4));
}

void CourseList::showEvent(QShowEvent* /*event*/) {
    for (QBoxLayout* list : {lessons_, puzzles_}) clearLayout(list);
    try {
        for (const CourseItem& item : course()) {
            QBoxLayout* list = item.lesson.isPuzzle ? puzzles_ : lessons_;
            const QString progress =
                item.isDone()
                    ? "  ✓"
                    : (item.savedStep() > 0 ? QString("  · step %1").arg(item.savedStep() + 1)
                                            : "");
            QPushButton* button = makeButton("courseItem",
                                             QString("%1.  ").arg(list->count() + 1) +
                                                 withoutMnemonics(qs(item.lesson.title)) + progress,
                                             qs(item.lesson.summary), "row");
            button->setCursor(Qt::PointingHandCursor);
            button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            connect(button, &QPushButton::clicked, this, [this, &item] { emit chosen(item); });
            list->addWidget(button);
        }
    } catch (const InputError& error) {
        lessons_->addWidget(makeParagraph(
            "courseError", QString("The lessons cannot be read: ") + error.what(), "error"));
    }
}

}  // namespace splitgame::app
