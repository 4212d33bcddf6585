#include "modes/learning/course_list.h"

#include "base/paths.h"

namespace splitgame::app {
namespace {

QString progressText(const CourseItem& item) {
    if (item.mark() == CourseItem::Solved)
        return item.lesson.kind == Lesson::Homework ? "  · handed in" : "  ✓";
    if (item.savedStep() > 0)
        return QString("  · %1 %2")
            .arg(item.lesson.kind == Lesson::Lecture ? "slide" : "step")
            .arg(item.savedStep() + 1);
    return item.mark() == CourseItem::Helped ? "  ○ with help" : "";
}

QPushButton* makeCourseRow(const char* id, const QString& text, const QString& tip,
                           const std::function<void()>& act) {
    QPushButton* button = onClick(makeButton(id, text, tip, "row"), act);
    button->setCursor(Qt::PointingHandCursor);
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return button;
}

QLayout* besideEachOther(QWidget* first, QWidget* second) {
    return padded(row({first, second, {}}, 4), 8, 2);
}

}  // namespace

CourseList::CourseList()
    : own_(column({}, 0)), lists_{column({}, 0), column({}, 0), column({}, 0)} {
    const auto heading = [](const QString& text) {
        return padded(row({makeLabel(text, "heading")}), 8, 4);
    };
    QPushButton* open = makeCourseRow("courseOpen", "Open a lesson file…",
                                      "A teacher's lesson, homework, or answers that you saved",
                                      [this] { emit fileWanted({}); });
    setLayout(padded(column({heading("Your files"),
                             own_,
                             open,
                             heading("The course"),
                             lists_[Lesson::Course],
                             heading("For a class"),
                             lists_[Lesson::Lecture],
                             heading("Puzzles"),
                             lists_[Lesson::Puzzle],
                             {}},
                            2),
                     6, 4));
}

void CourseList::showEvent(QShowEvent* /*event*/) {
    fill();
}

void CourseList::renew() {
    fill();
    if (next_ != nullptr) next_->setFocus(Qt::TabFocusReason);
}

void CourseList::chooseLecture() {
    if (lecture_ != nullptr) lecture_->click();
}

void CourseList::fill() {
    next_ = lecture_ = nullptr;
    clearLayout(own_);
    for (QBoxLayout* list : lists_) clearLayout(list);
    for (const QString& path : ownLessonFiles()) addOwn(path);
    try {
        for (const CourseItem& item : course()) add(item);
    } catch (const InputError& error) {
        lists_[0]->addWidget(makeParagraph(
            "courseError", QString("The lessons cannot be read: ") + error.what(), "error"));
    }
}

void CourseList::add(const CourseItem& item) {
    QBoxLayout* list = lists_.at(item.lesson.kind);
    const bool isLecture = item.lesson.kind == Lesson::Lecture;
    const QString name = isLecture ? "Present the lecture"
                                   : QString("%1.  ").arg(list->count() + 1) +
                                         withoutMnemonics(qs(item.lesson.title));
    QPushButton* button =
        makeCourseRow("courseItem", name + progressText(item), qs(item.lesson.summary),
                      [this, &item] { emit chosen(item); });
    list->addWidget(button);
    if (isLecture) list->addLayout(makeLectureButtons(item.lesson));
    if (isLecture && lecture_ == nullptr) lecture_ = button;
    if (next_ == nullptr && item.mark() == CourseItem::Unfinished) next_ = button;
}

QLayout* CourseList::makeLectureButtons(const Lesson& lecture) {
    return besideEachOther(
        onClick(makeButton("courseSlides", "Save slides…", "A PDF with a page for each click"),
                [this, lecture] { emit slidesWanted(lecture); }),
        onClick(makeButton("courseHandout", "Save a handout…",
                           "A PDF with each slide once, three on a sheet of A4"),
                [this, lecture] { emit handoutWanted(lecture); }));
}

void CourseList::addOwn(const QString& path) {
    std::optional<CourseItem> item;
    QString name = fileNameOf(path) + "  · cannot be opened", tip = qs(pathBytes(path));
    try {
        item = CourseItem::load(path);
        const QString progress = progressText(*item);
        name = qs(item->lesson.title).simplified().left(60) +
               (item->lesson.kind == Lesson::Homework && progress.isEmpty() ? " (homework)"
                                                                            : progress);
    } catch (const InputError& error) {
        tip += "\n" + sentence(error.what());
    }
    QToolButton* forget = onClick(
        makeToolButton("ownForget", "×", "Take it off this list. The file and your progress stay."),
        [this, path] {
            forgetLessonFile(path);
            renew();
        });
    QPushButton* button = makeCourseRow("ownLesson", withoutMnemonics(name), tip,
                                        [this, path] { emit fileWanted(path); });
    own_->addLayout(row({{button, 1}, forget}, 0));
    if (item && item->lesson.kind == Lesson::Lecture && lecture_ == nullptr) lecture_ = button;
    if (!item || item->lesson.kind == Lesson::Homework) return;
    own_->addLayout(
        item->lesson.kind == Lesson::Lecture
            ? makeLectureButtons(item->lesson)
            : besideEachOther(onClick(makeButton("ownHomework", "Export as homework…",
                                                 "A copy for students, with no answers in it"),
                                      [this, path] { emit homeworkWanted(path); }),
                              onClick(makeButton("ownMark", "Mark…",
                                                 "Mark a folder of answers that were handed in"),
                                      [this, path] { emit marksWanted(path); })));
}

}  // namespace splitgame::app
