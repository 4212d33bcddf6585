#include "learn/welcome_view.h"

#include <QIcon>

#include "support/errors.h"

namespace splitgame::app {

WelcomeView::WelcomeView() : lessons_(column({}, 0)), puzzles_{column({}, 0), column({}, 0)} {
    setRole(this, "panel");
    setObjectName("welcome");
    QLabel* logo = makeLabel();
    logo->setPixmap(QIcon(":/icons/splitgame.svg").pixmap(64));
    QPushButton* learn =
        makeTile("welcomeLearn", "Take the first lesson",
                 "No background needed. Nine short lessons, right in this window.");
    QPushButton* play = makeTile(
        "welcomePlay", "Play", "Build a protocol by hand, and see its exact score at every move.");
    QPushButton* search = makeTile("welcomeSearch", "Watch a search",
                                   "See an engine pass the published record in a few seconds.");
    QPushButton* library = makeTile("welcomeLibrary", "Open the library",
                                    "The classic protocols, and the best ones known.");
    QWidget* page = holding(column(
        {row({logo,
              {column({makeLabel("Splitgame", "title"),
                       makeParagraph(
                           "pitch",
                           "One player holds a secret bit. Can the players make it public, talking "
                           "only in public, without an eavesdropper learning who held it?",
                           "prose")},
                      2),
               1}},
             16),
         row({{learn, 1}, {play, 1}, {search, 1}, {library, 1}}, 10),
         row({{column({makeLabel("Lessons", "heading"), lessons_, {}}), 4},
              {column({makeLabel("Puzzles", "heading"),
                       row({{column({puzzles_[0], {}}), 1}, {column({puzzles_[1], {}}), 1}}),
                       {}}),
               6}},
             24)},
        26));
    page->setMaximumWidth(940);
    setLayout(row(
        {makeScrollable(holding(padded(column({{}, row({{}, {page, 100}, {}}), {}}), 24, 16)))}));
    connect(play, &QPushButton::clicked, this, &WelcomeView::playWanted);
    connect(search, &QPushButton::clicked, this, &WelcomeView::searchWanted);
    connect(library, &QPushButton::clicked, this, &WelcomeView::libraryWanted);
    connect(learn, &QPushButton::clicked, this, [this] {
        if (auto* first = findChild<QPushButton*>("courseItem")) first->click();
    });
}

QPushButton* WelcomeView::makeTile(const char* id, const QString& title, const QString& text) {
    QPushButton* tile = makeButton(id, {});
    tile->setAccessibleName(title);
    tile->setCursor(Qt::PointingHandCursor);
    tile->setFixedHeight(96);
    tile->setLayout(padded(
        column({makeLabel(title, "heading"), makeParagraph("tileText", text, "muted"), {}}, 4), 14,
        12));
    return tile;
}

void WelcomeView::showEvent(QShowEvent* /*event*/) {
    for (QBoxLayout* list : {lessons_, puzzles_[0], puzzles_[1]}) clearLayout(list);
    try {
        const auto puzzleCount = std::ranges::count_if(
            course(), [](const CourseItem& item) { return item.lesson.isPuzzle; });
        std::array<int, 2> numbers{};
        for (const CourseItem& item : course()) {
            const int number = ++numbers[item.lesson.isPuzzle ? 1 : 0];
            const QString progress =
                item.isDone()
                    ? "  ✓"
                    : (item.savedStep() > 0 ? QString("  · step %1").arg(item.savedStep() + 1)
                                            : "");
            QPushButton* button = makeButton(
                "courseItem",
                QString("%1.  ").arg(number) + withoutMnemonics(qs(item.lesson.title)) + progress,
                qs(item.lesson.summary), "row");
            button->setCursor(Qt::PointingHandCursor);
            connect(button, &QPushButton::clicked, this,
                    [this, &item] { emit lessonWanted(item); });
            (item.lesson.isPuzzle ? puzzles_[2L * number > puzzleCount + 1 ? 1 : 0] : lessons_)
                ->addWidget(button);
        }
    } catch (const InputError& error) {
        lessons_->addWidget(makeParagraph(
            "courseError", QString("The lessons cannot be read: ") + error.what(), "error"));
    }
}

}  // namespace splitgame::app
