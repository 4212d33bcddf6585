#include "shell/welcome_view.h"

#include <QIcon>

#include "widgets/widgets.h"

namespace splitgame::app {

QWidget* makeWelcome(const FirstSteps& steps) {
    QLabel* logo = makeLabel();
    QPushButton* learn =
        makeTile("welcomeLearn", "Take the first lesson",
                 "No background needed. Short lessons, and a lecture for a class.");
    QPushButton* play = makeTile("welcomePlay", "Build a protocol",
                                 "Split positions by hand, and see its exact score at every move.");
    QPushButton* search = makeTile("welcomeSearch", "Watch a search",
                                   "See how a computer finds protocols, one step at a time.");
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
         column({row({{learn, 1}, {play, 1}}, 10), row({{search, 1}, {library, 1}}, 10)}, 10)},
        26));
    sized(page, [page, logo] {
        page->setMaximumWidth(px(640));
        logo->setPixmap(QIcon(":/icons/splitgame.svg").pixmap(px(64)));
    });
    onClick(learn, steps.learn);
    onClick(play, steps.build);
    onClick(search, steps.search);
    onClick(library, steps.browse);
    return named(makeScrollable(holding(
                     padded(column({{}, row({{}, {page, 100}, {}}), {}}), 24, 16), "panel")),
                 "welcome", "Welcome");
}

}  // namespace splitgame::app
