#include <QMenuBar>

#include "shell/main_window.h"
#include "shell/study_tabs.h"
#include "widgets/segments.h"
#include "widgets/widgets.h"

namespace splitgame::app {

QWidget* MainWindow::makeTopBar() {
    modes_ = new Segments(
        {{"modeBuild", "Build", "Make and change splits by hand (Ctrl+1)"},
         {"modeSearch", "Search", "Let an engine find a protocol (Ctrl+2)"},
         {"modeInspect", "Inspect", "The rule, cycles, smaller versions and bounds (Ctrl+3)"},
         {"modeLearn", "Learn", "Lessons, puzzles and the real conversation (Ctrl+4)"}});
    connect(modes_, &Segments::clicked, this,
            [this](int mode) { setMode(static_cast<Mode>(mode)); });

    QToolButton* all =
        makeMenuButton("toolMenu", "Menu", "Every command, the settings and help (F10)", mainMenu_);
    all->setFocusPolicy(Qt::NoFocus);
    if (isMac) {
        menuBar()->addActions(mainMenu_->actions());
        all->hide();
    } else {
        addCommand(nullptr, "openMenu", {}, {"F10"}, [all] { all->showMenu(); });
    }

    auto* tabs = new StudyTabs(workspace_, [this](Study& study) { closeTab(study); });
    connect(tabs, &QTabBar::tabBarClicked, this, [this] { showWelcome(false); });
    connect(tabs, &QTabBar::tabBarDoubleClicked, command("editTitle"), &QAction::trigger);
    QWidget* tabRoom = withLeastSize(holding(padded(column({{}, tabs}, 0), 12, 0)), 120, 42);
    tabRoom->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return holding(padded(row({modes_, {tabRoom, 1}, all}, 0), 10, 0), "chrome");
}

}  // namespace splitgame::app
