#include <QActionGroup>
#include <QClipboard>
#include <QGuiApplication>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>

#include "learn/presenter.h"
#include "panels/editor/split_editor.h"
#include "panels/positions_panel.h"
#include "panels/search/search_panel.h"
#include "shell/dialogs.h"
#include "shell/document_tabs.h"
#include "shell/main_window.h"
#include "support/size.h"

namespace splitgame::app {

QAction* MainWindow::addCommand(QMenu* menu, const char* id, const QString& text,
                                const QKeySequence& key, const std::function<void()>& run) {
    // On the window itself too, so that its key works while the menu bar is hidden.
    QAction* action = addAction(text, key, this, run);
    action->setObjectName(id);
    if (menu == nullptr) return action;
    menu->addAction(action);
    if (!key.isEmpty())
        action->setData(action->iconText().remove("…"));  // For the sheet of shortcuts.
    return action;
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu("&File");
    addCommand(menu, "new", "&New Game…", QKeySequence::New,
               [this] { showNewGameDialog(workspace_, this); });
    addCommand(menu, "open", "&Open…", QKeySequence::Open, [this] { fileActions_.open(); });
    QMenu* recent = menu->addMenu("Open &Recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : FileStore::recentFiles())
            recent->addAction(withoutMnemonics(path), this, [this, path] { open(path); });
        recent->addSeparator();
        for (const QFileInfo& copy : recovery_.closedTabs()) {
            recent->addAction(copy.completeBaseName().section(' ', 1) + " (closed unsaved)", this,
                              [this, copy] { recovery_.reopen(copy); });
        }
        if (recent->actions().size() == 1) recent->addAction("Nothing yet")->setEnabled(false);
    });
    addCommand(menu, "openLibrary", "&Library…", {"Ctrl+L"}, [this] { showLibrary(); });
    menu->addSeparator();
    addCommand(menu, "save", "&Save", QKeySequence::Save, [this] { fileActions_.save(); });
    addCommand(menu, "saveAs", "Save &As…", {"Ctrl+Shift+S"}, [this] { fileActions_.saveAs(); });
    exportMenu_ = menu->addMenu("&Export");
    fileActions_.fillExportMenu(*exportMenu_);
    menu->addSeparator();
    addCommand(menu, "close", "&Close Tab", {"Ctrl+W"},
               [this] { workspace_.close(workspace_.document()); });
    addCommand(menu, "quit", "&Quit", {"Ctrl+Q"}, [this] { close(); });
}

void MainWindow::addEditMenu() {
    QMenu* menu = menuBar()->addMenu("&Edit");
    addCommand(menu, "undo", "&Undo", QKeySequence::Undo,
               [this] { workspace_.document().history().undo(); });
    addCommand(menu, "redo", "&Redo", {"Ctrl+Shift+Z"}, [this] {
        workspace_.document().history().redo();
    })->setShortcuts({{"Ctrl+Shift+Z"}, {"Ctrl+Y"}});
    menu->addSeparator();
    const QList<QAction*> copying{addCommand(menu, "copyPosition", "&Copy Position",
                                             QKeySequence::Copy, [this] { moves_.copyPosition(); }),
                                  addCommand(menu, "copySubgraph", "Copy with Splits &Below",
                                             {"Ctrl+Shift+C"}, [this] { moves_.copySubgraph(); }),
                                  addCommand(menu, "paste", "&Paste", QKeySequence::Paste, [this] {
                                      moves_.paste(QGuiApplication::clipboard()->text());
                                  })};
    view_->addActions(copying);
    view_->setContextMenuPolicy(Qt::ActionsContextMenu);
    menu->addSeparator();
    addCommand(menu, "usePad", "Use the Pa&d", {"P"}, [this] {
        sidePages_->setCurrentIndex(0);
        editor_->focusPad();
    });
    addCommand(menu, "nextSpeaker", "Next &Speaker", {"S"}, [this] { editor_->nextSpeaker(); });
    view_->addAction(addCommand(menu, "removeSplit", "Re&move Split", QKeySequence::Delete,
                                [this] { moves_.removeSelectedSplit(); }));
    addCommand(menu, "editTitle", "&Title and Note…", {"F2"},
               [this] { showTitleDialog(workspace_, this); });
    menu->addSeparator();
    addCommand(menu, "find", "&Find a Position", QKeySequence::Find, [this] {
        dock_->open("Positions");
        positions_->focusFind();
    });
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu("&View");
    addCommand(menu, "viewIn", "Zoom &In", {"Ctrl++"}, [this] {
        view_->zoomBy(1.25);
    })->setShortcuts({{"Ctrl++"}, {"Ctrl+="}});
    addCommand(menu, "viewOut", "Zoom &Out", {"Ctrl+-"}, [this] { view_->zoomBy(0.8); });
    addCommand(menu, "viewFit", "&Fit", {"Ctrl+0"}, [this] { view_->fitAll(); });
    addCommand(menu, "goToStart", "Go to the &Start", {"Home"},
               [this] { workspace_.document().select(workspace_.document().protocol().start); });
    addCommand(menu, "focusGraph", "Back to the &Graph", {"Esc"}, [this] {
        setPresenting(false);
        showWelcome(false);
        if (workspace_.draft())
            emit workspace_.selectionChanged();  // The editor then starts afresh.
        view_->setFocus();
    });
    view_->addAction(addCommand(menu, "fold", "Fol&d or Unfold", {"F"},
                                [this] { moves_.toggleFold(workspace_.document().selection()); }));
    view_->addAction(addCommand(menu, "neighbourhood", "&Neighbourhood", {"N"},
                                [this] { toggleNeighbourhood(); }));
    menu->addSeparator();
    int number = 0;
    for (const QString& name : dock_->names()) {
        addCommand(menu, qPrintable("show" + name), name, {QString("Ctrl+%1").arg(++number)},
                   [this, name] {
                       const bool wasCovered = pages_->currentIndex() != 0;
                       showWelcome(false);
                       wasCovered ? dock_->open(name) : dock_->toggle(name);
                   });
    }
    menu->addSeparator();
    const auto turnTab = [this](int step) {
        const int count = sizeOf(workspace_.documents());
        workspace_.setCurrent(
            *workspace_
                 .documents()[(workspace_.indexOf(&workspace_.document()) + step + count) % count]);
    };
    addCommand(menu, "nextTab", "Next Tab", {"Ctrl+PgDown"}, [turnTab] { turnTab(1); });
    addCommand(menu, "previousTab", "Previous Tab", {"Ctrl+PgUp"}, [turnTab] { turnTab(-1); });
    QMenu* themes = menu->addMenu("&Theme");
    auto* group = new QActionGroup(this);
    for (const Theme::Mode mode : {Theme::System, Theme::Light, Theme::Dark}) {
        QAction* action = themes->addAction(
            std::array{"Follow the &System", "&Light", "&Dark"}[mode], this, [mode] {
                QSettings().setValue("theme", static_cast<int>(mode));
                Theme::instance().setMode(mode);
            });
        group->addAction(action)->setCheckable(true);
        action->setChecked(mode == Theme::instance().mode());
    }
}

void MainWindow::addSearchMenu() {
    QMenu* menu = menuBar()->addMenu("&Search");
    const auto inPanel = [this](const std::function<void(SearchPanel&)>& act) {
        return [this, act] {
            showWelcome(false);
            dock_->open("Search");
            act(*search_);
        };
    };
    addCommand(menu, "runSearch", "&Start or Pause a Search", {"F5"},
               inPanel(&SearchPanel::startOrPause));
    addCommand(menu, "stepSearch", "One &Pass", {"F6"}, inPanel(&SearchPanel::step));
    addCommand(menu, "stopSearch", "S&top the Search", {"Shift+F5"}, inPanel(&SearchPanel::stop));
    menu->addSeparator();
    QAction* hints = addCommand(menu, "hints", "&Hints", {"H"}, [] {});
    hints->setCheckable(true);
    hints->setChecked(true);
    const QList<QAction*> help{addCommand(menu, "suggestSplits", "Su&ggest", {"Ctrl+G"},
                                          [this] { emit editor_->suggestionsWanted(); }),
                               addCommand(menu, "finishPosition", "&Finish This Position",
                                          {"Ctrl+E"}, [this] { moves_.finishSelection(); }),
                               addCommand(menu, "finishLeaves", "Finish &All Leaves",
                                          {"Ctrl+Shift+E"}, [this] { moves_.finishAllLeaves(); }),
                               addCommand(menu, "goToGain", "Go to the &Most to Gain", {"G"},
                                          [this] { moves_.goToMostToGain(); })};
    view_->addAction(help[1]);
    connect(hints, &QAction::toggled, this, [this, help](bool on) {
        workspace_.setHintsOn(on);
        for (QAction* action : help) action->setEnabled(on);
    });
}

void MainWindow::addLearnMenus() {
    QMenu* menu = menuBar()->addMenu("&Learn");
    addCommand(menu, "course", "&Lessons and Puzzles", {"F4"}, [this] { showWelcome(true); });
    addCommand(menu, "openLesson", "&Open a Lesson File…", {}, [this] {
        const QString path = fileActions_.askToOpen("Open a Lesson", "Lessons (*.lesson)");
        if (!path.isEmpty()) open(path);
    });
    addCommand(menu, "present", "&Presentation Mode", {"F11"},
               [this] { setPresenting(presenter_->isHidden()); });
    addCommand(menu, "glossary", "&Glossary", {}, [this] { showManual("glossary.md", this); });
    presenterKeys_ = {
        addCommand(nullptr, "slideNext", {}, {}, [this] { presenter_->advance(1); }),
        addCommand(nullptr, "slideBack", {}, {}, [this] { presenter_->advance(-1); })};
    presenterKeys_[0]->setShortcuts({Qt::Key_Right, Qt::Key_Space, Qt::Key_PageDown});
    presenterKeys_[1]->setShortcuts({Qt::Key_Left, Qt::Key_Backspace, Qt::Key_PageUp});
    for (QAction* key : presenterKeys_) key->setEnabled(false);

    menu = menuBar()->addMenu("&Help");
    addCommand(menu, "guide", "&Guide", {"F1"}, [this] { showManual("guide.md", this); });
    addCommand(menu, "listShortcuts", "&Keyboard Shortcuts", {"Ctrl+/"},
               [this] { showShortcuts(this); });
    addCommand(menu, "about", "&About Splitgame", {}, [this] {
        QMessageBox::about(
            this, "About Splitgame",
            "Splitgame " + QCoreApplication::applicationVersion() +
                "\n\nAn explorer for cryptogenography, after the vector splitting game of Doerr "
                "and Künnemann.\n\n"
                "Free software under the GNU GPL, version 3 or later, with no warranty.");
    });
}

QWidget* MainWindow::makeToolbar() {
    QBoxLayout* buttons = row({}, 0);
    const auto add = [&](const char* id, const QString& text, const QString& tip) {
        QAction* action = command(id);
        auto* button = named(new QToolButton, qPrintable("tool" + text), text);
        action->setIconText(text);
        action->setToolTip(plainTip(
            QString("%1 (%2)").arg(tip, action->shortcut().toString(QKeySequence::NativeText))));
        button->setDefaultAction(action);
        button->setFocusPolicy(Qt::NoFocus);
        buttons->addWidget(button);
    };
    add("new", "New", "Start a game from any position");
    add("open", "Open", "Open a protocol file");
    add("openLibrary", "Library", "Classic and record protocols");
    add("save", "Save", "Save this protocol");
    QToolButton* exporting = makeToolButton("toolExport", "Export", "Figures, proofs and tables");
    exporting->setMenu(exportMenu_);
    exporting->setPopupMode(QToolButton::InstantPopup);
    exporting->setFocusPolicy(Qt::NoFocus);
    buttons->addWidget(exporting);
    buttons->addSpacing(12);
    add("undo", "Undo", "Take back the last change");
    add("redo", "Redo", "Make the change again");
    buttons->addSpacing(12);
    add("hints", "Hints", "Switch the engine's help on or off");
    add("course", "Learn", "Lessons and puzzles");
    add("present", "Present", "Walk through this protocol in large type");

    auto* tabs = new DocumentTabs(workspace_);
    connect(tabs, &QTabBar::tabBarClicked, this, [this] { showWelcome(false); });
    connect(tabs, &QTabBar::tabBarDoubleClicked, command("editTitle"), &QAction::trigger);
    return holding(padded(row({padded(buttons, 0, 3), {column({{}, tabs}), 1}}, 20), 6, 0),
                   "chrome");
}

void MainWindow::updateActions() {
    Document& document = workspace_.document();
    const QUndoStack& history = document.history();
    command("undo")->setEnabled(history.canUndo());
    command("redo")->setEnabled(history.canRedo());
    command("undo")->setText(("&Undo " + history.undoText()).trimmed());
    command("redo")->setText(("&Redo " + history.redoText()).trimmed());
    // "[*]" is Qt's mark for where the asterisk goes, and doubling it makes it plain text.
    setWindowTitle(document.name().left(200).replace("[*]", "[*][*]") + "[*] — Splitgame");
    setWindowModified(document.isModified());
}

}  // namespace splitgame::app
