#include <QMenu>

#include "shell/study_tabs.h"
#include "shell/main_window.h"
#include "widgets/segments.h"
#include "widgets/widgets.h"
#include "widgets/yielding_row.h"

namespace splitgame::app {

QWidget* MainWindow::makeTopBar() {
    modes_ = new Segments(
        {{"modeBuild", "Build", "Make and change splits by hand (Ctrl+1)"},
         {"modeSearch", "Search", "Let an engine find a protocol (Ctrl+2)"},
         {"modeInspect", "Inspect", "Cycles, lengths, smaller versions and bounds (Ctrl+3)"},
         {"modeLearn", "Learn", "Lessons, puzzles and the real conversation (Ctrl+4)"}});
    connect(modes_, &Segments::clicked, this,
            [this](int mode) { setMode(static_cast<Mode>(mode)); });

    const auto forCommand = [this](const char* id, const char* buttonId, const QString& text,
                                   const QString& tip) {
        QAction* action = command(id);
        auto* button = named(new QToolButton, buttonId, tip);
        action->setIconText(text);
        action->setToolTip(plainTip(
            QString("%1 (%2)").arg(tip, action->shortcut().toString(QKeySequence::NativeText))));
        button->setDefaultAction(action);
        button->setFocusPolicy(Qt::NoFocus);
        return button;
    };
    const auto forMenu = [](const char* id, const QString& text, const QString& tip, QMenu* menu) {
        QToolButton* button = makeToolButton(id, text, tip);
        button->setMenu(menu);
        button->setPopupMode(QToolButton::InstantPopup);
        button->setFocusPolicy(Qt::NoFocus);
        return button;
    };
    QWidget* fresh = forCommand("new", "toolNew", "New", "Start a game from any position");
    QWidget* file = forMenu("toolFile", "File", "Open and save", fileMenu_);
    QWidget* library =
        forCommand("openLibrary", "toolLibrary", "Library", "Classic and record protocols");
    QWidget* undo = forCommand("undo", "toolUndo", "Undo", "Take back the last change");
    QWidget* redo = forCommand("redo", "toolRedo", "Redo", "Make the change again");
    QWidget* exporting = forMenu("toolExport", "Export", "Figures, proofs and tables", exportMenu_);
    QWidget* present =
        forCommand("present", "toolPresent", "Present",
                   "Walk through this protocol in large type. The lecture is in Learn.");
    QToolButton* all =
        forMenu("toolMenu", "Menu", "Every command, the settings and help (F10)", mainMenu_);
    addCommand(nullptr, "openMenu", {}, {"F10"}, [all] { all->showMenu(); });

    auto* tabs = new StudyTabs(workspace_, [this](Study& document) { closeTab(document); });
    connect(tabs, &QTabBar::tabBarClicked, this, [this] { showWelcome(false); });
    connect(tabs, &QTabBar::tabBarDoubleClicked, command("editTitle"), &QAction::trigger);
    QWidget* tabRoom = withLeastSize(holding(padded(column({{}, tabs}, 0), 12, 0)), 260, 42);
    tabRoom->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QWidget* history = holding(row({undo, redo}, 0));
    auto* bar = new YieldingRow(
        padded(
            row({modes_, {tabRoom, 1}, fresh, file, library, history, exporting, present, all}, 0),
            10, 0),
        {fresh, present, exporting, library, history, file});
    setRole(bar, "chrome");
    return bar;
}

}  // namespace splitgame::app
