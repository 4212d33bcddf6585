#include "modes/learning/course_list.h"

namespace splitgame::app {
namespace {

QString progressText(const CourseItem& item) {
    if (item.mark() == CourseItem::Solved) return "  ✓";
    if (item.savedStep() > 0) return QString("  · step %1").arg(item.savedStep() + 1);
    return item.mark() == CourseItem::Helped ? "  ○ with help" : "";
}

QPushButton* makeCourseRow(const char* id, const QString& text, const QString& tip) {
    QPushButton* button = makeButton(id, text, tip, "row");
    button->setCursor(Qt::PointingHandCursor);
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return button;
}

}  // namespace

CourseList::CourseList() : lists_{column({}, 0), column({}, 0), column({}, 0)} {
    const auto heading = [](const QString& text) {
        return padded(row({makeLabel(text, "heading")}), 8, 4);
    };
    setLayout(padded(column({heading("Lessons"),
                             lists_[Lesson::Course],
                             heading("For a class"),
                             lists_[Lesson::Lecture],
                             heading("Practice"),

                             lists_[Lesson::Puzzle],
                             {}},
                            2),
                     6, 4));
}

void CourseList::showEvent(QShowEvent* /*event*/) {
    for (QBoxLayout* list : lists_) clearLayout(list);
    try {
        for (const CourseItem& item : course()) add(item);
    } catch (const InputError& error) {
        lists_[0]->addWidget(makeParagraph(
            "courseError", QString("The lessons cannot be read: ") + error.what(), "error"));
    }
}

void CourseList::add(const CourseItem& item) {
    QBoxLayout* list = lists_[item.lesson.kind];
    const bool isLecture = item.lesson.kind == Lesson::Lecture;
    QPushButton* button =
        makeCourseRow("courseItem",
                      isLecture ? "Present the lecture" + progressText(item)
                                : QString("%1.  ").arg(list->count() + 1) +
                                      withoutMnemonics(qs(item.lesson.title)) + progressText(item),
                      qs(item.lesson.summary));
    onClick(button, [this, &item] { emit chosen(item); });
    list->addWidget(button);
    if (!isLecture) return;
    QPushButton* slides = makeCourseRow("courseSlides", "Save its slides as PDF…",
                                        "A page for each click of the lecture");
    onClick(slides, [this, &item] { emit slidesWanted(item.lesson); });
    list->addWidget(slides);
    QPushButton* handout = makeCourseRow("courseHandout", "Save a handout as PDF…",
                                         "Each slide once, three on a sheet of A4");
    onClick(handout, [this, &item] { emit handoutWanted(item.lesson); });
    list->addWidget(handout);
}

}  // namespace splitgame::app
