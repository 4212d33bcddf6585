#include <QActionGroup>
#include <QClipboard>
#include <QGuiApplication>
#include <QMessageBox>
#include <QSettings>

#include "base/keys.h"
#include "base/paths.h"
#include "modes/building/build_page.h"
#include "modes/building/rework_tools.h"
#include "modes/building/split_editor.h"
#include "modes/inspecting/inspect_page.h"
#include "modes/searching/search_panel.h"
#include "shell/class_dialogs.h"
#include "shell/dialogs.h"
#include "shell/main_window.h"
#include "support/size.h"
#include "views/board/board_page.h"
#include "views/graph/graph_page.h"
#include "views/slice/slice_page.h"
#include "views/stage.h"

namespace splitgame::app {

QAction* MainWindow::addCommand(QMenu* menu, const char* id, const QString& text,
                                const QKeySequence& key, const std::function<void()>& run) {
    // On the window itself too, so that its key works while no menu is open.
    QAction* action = addAction(text, QKeySequence(keysOnThisSystem(key.toString())), this, run);
    action->setObjectName(id);
    if (menu == nullptr) return action;
    menu->addAction(action);
    if (!key.isEmpty())
        action->setData(action->iconText().remove("…"));  // For the sheet of shortcuts.
    return action;
}

void MainWindow::addFileMenu() {
    QMenu* menu = mainMenu_->addMenu("&File");
    addCommand(menu, "new", "&New Game…", QKeySequence::New,
               [this] { showNewGameDialog(workspace_, this); });
    addCommand(menu, "newLadder", "New La&dder…", {"Ctrl+Shift+N"},
               [this] { showLadderDialog(workspace_, this); });
    addCommand(menu, "open", "&Open…", QKeySequence::Open, [this] {
        const QString path = fileActions_.askToOpen(
            "Open", "Protocols, notes and lessons (*.split *.txt *.md *.tex *.lesson *.answers)");
        if (!path.isEmpty()) open(path);
    });
    QMenu* recent = menu->addMenu("Open &Recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : FileStore::recentFiles())
            recent->addAction(withoutMnemonics(qs(pathBytes(path))), this,
                              [this, path] { open(path); });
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
    QMenu* exports = menu->addMenu("&Export");
    exports->setObjectName("exportMenu");
    fileActions_.fillExportMenu(*exports, [this] {
        const std::optional<Drawing> other = stage_->drawing();
        fileActions_.showFigureDialog(
            other && !stage_->showsAPicture()
                ? FigureRequest::Other
                : static_cast<FigureRequest::View>(stage_->pictureInFront()),
            other);
    });
    menu->addSeparator();
    addCommand(menu, "duplicateTab", "Duplicate &Tab", {"Ctrl+D"}, [this] {
        workspace_.study().takeTyping();
        if (workspace_.isProvedOrSaysSo()) workspace_.addCopy(workspace_.study().analysis());
    });
    addCommand(menu, "close", "&Close Tab", {"Ctrl+W"}, [this] { closeTab(workspace_.study()); });
    addCommand(menu, "quit", "&Quit", {"Ctrl+Q"}, [this] { close(); });
}

void MainWindow::addEditMenu() {
    QMenu* menu = mainMenu_->addMenu("&Edit");
    addCommand(menu, "undo", "&Undo", QKeySequence::Undo,
               [this] { workspace_.study().history().undo(); });
    addCommand(menu, "redo", "&Redo", {"Ctrl+Shift+Z"}, [this] {
        workspace_.study().history().redo();
    })->setShortcuts({{"Ctrl+Shift+Z"}, {"Ctrl+Y"}});
    menu->addSeparator();
    const QList<QAction*> copying{
        addCommand(menu, "copyPosition", "&Copy Position", QKeySequence::Copy,
                   [this] { workspace_.moves().copyPosition(); }),
        addCommand(menu, "copySubgraph", "Copy with Splits &Below", {"Ctrl+Shift+C"},
                   [this] { workspace_.moves().copySubgraph(); }),
        addCommand(menu, "paste", "&Paste", QKeySequence::Paste,
                   [this] { workspace_.moves().paste(QGuiApplication::clipboard()->text()); })};
    stage_->graph().addActions(copying);
    stage_->graph().setContextMenuPolicy(Qt::ActionsContextMenu);
    menu->addSeparator();
    addCommand(menu, "repeatInTurn", "&Each Player in Turn", {"R"},
               [this] { workspace_.moves().repeatInTurn(); });
    addCommand(menu, "nextSpeaker", "Next &Speaker", {"S"}, [this] {
        if (stage_->pictureInFront() == Stage::Slice &&
            !workspace_.study().state().isEditorTouched) {
            const SplitSetting& setting = workspace_.study().state().editor->setting();
            workspace_.study().chooseSpeaker((setting.speaker() + 1) % setting.whole().players());
            return;
        }
        showBuildPage();
        side_->build().showEditor().nextSpeaker();
    });
    addCommand(menu, "editNote", "&Note on the Split", {"Shift+F2"}, [this] {
        showBuildPage();
        side_->build().focusNote();
    });
    stage_->graph().addAction(addCommand(menu, "removeSplit", "Re&move Split", QKeySequence::Delete,
                                         [this] { workspace_.moves().removeSelectedSplit(); }));
    addCommand(menu, "editTitle", "&Title and Note…", {"F2"},
               [this] { showTitleDialog(workspace_, this); });
    menu->addSeparator();
    addCommand(menu, "find", "&Find a Position", QKeySequence::Find, [this] {
        showWelcome(false);
        stage_->focusFind();
    });
}

void MainWindow::addViewMenu() {
    QMenu* menu = mainMenu_->addMenu("&View");

    for (int view = 0; const Stage::Entry& entry : Stage::entries) {
        addCommand(menu, entry.command, entry.name, {entry.key},
                   [this, kind = static_cast<Stage::Kind>(view++)] {
                       showWelcome(false);
                       stage_->showView(kind);
                   });
    }
    addCommand(menu, "sideBySide", "T&wo Side by Side", {"Ctrl+9"},
               [this] { stage_->setSideBySide(!stage_->isSideBySide()); });
    addCommand(menu, "switchUnit", "Percent or Whole N&umbers", {"U"}, [this] {
        Study& study = workspace_.study();
        study.setUnit(study.state().unit == Unit::Percent ? Unit::WholeNumbers : Unit::Percent);
    });

    QMenu* graphMenu = menu->addMenu("Zoom, Detail and Colou&r");
    GraphView* graph = &stage_->graph();
    addCommand(graphMenu, "viewIn", "Zoom &In", {"+"}, [this] {
        stage_->zoomBy(1.25);
    })->setShortcuts({{"+"}, {"="}});
    addCommand(graphMenu, "viewOut", "Zoom &Out", {"-"}, [this] { stage_->zoomBy(0.8); });
    addCommand(graphMenu, "viewFit", "&Fit", {"0"}, [this] { stage_->fitPicture(); });
    addCommand(graphMenu, "moreDetail", "&More Detail", {"D"},
               [this] { stage_->graphPage().changeDetail(4); });
    addCommand(graphMenu, "lessDetail", "&Less Detail", {"Shift+D"},
               [this] { stage_->graphPage().changeDetail(-4); });
    graph->addAction(addCommand(graphMenu, "fold", "Fol&d or Unfold", {"F"},
                                [this] { workspace_.moves().toggleFold(); }));
    graph->addAction(addCommand(graphMenu, "neighbourhood", "&Neighbourhood", {"N"}, [this] {
        stage_->showView(Stage::Graph);
        workspace_.moves().toggleNeighbourhood();
    }));
    graph->addAction(addCommand(graphMenu, "colouring", "Next &Colouring", {"C"}, [this, graph] {
        if (stage_->pictureInFront() == Stage::Slice) {
            stage_->slicePage().nextLayer();
            return;
        }
        if (stage_->pictureInFront() == Stage::Board) {
            stage_->boardPage().key().nextColouring();
            return;
        }
        constexpr std::array meanings{
            "Colours show who speaks.", "Stronger green wins more often.",
            "Stronger green has more to gain by better play. This needs hints."};
        const auto next = (static_cast<std::size_t>(graph->colouring()) + 1) % meanings.size();
        graph->setColouring(static_cast<Colouring>(next));
        workspace_.notices().tell(meanings[next]);
    }));
    addBoardMenu(*menu->addMenu("On the B&oard"));

    menu->addSeparator();
    const auto resize = [this](int percent) {
        Theme::instance().setSize(percent);
        QSettings().setValue("size", Theme::instance().size());
        workspace_.notices().tell(
            QString("The window's size is %1%.").arg(Theme::instance().size()));
    };
    const auto stepSize = [resize](int steps) {
        const auto place =
            std::ranges::find(Theme::sizes, Theme::instance().size()) - Theme::sizes.begin();
        resize(
            Theme::sizes[std::clamp(static_cast<int>(place) + steps, 0, sizeOf(Theme::sizes) - 1)]);
    };
    addCommand(menu, "larger", "Everything &Larger", {"Ctrl++"}, [stepSize] {
        stepSize(1);
    })->setShortcuts({{"Ctrl++"}, {"Ctrl+="}});
    addCommand(menu, "smaller", "Everything &Smaller", {"Ctrl+-"}, [stepSize] { stepSize(-1); });
    addCommand(menu, "normalSize", "&Normal Size", {"Ctrl+0"}, [resize] { resize(100); });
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

void MainWindow::addBoardMenu(QMenu& menu) {
    const auto add = [&](const char* id, const QString& text, const char* key,
                         const std::function<void(BoardPage&)>& act) {
        addCommand(&menu, id, text, {key}, [this, act] {
            showWelcome(false);
            stage_->bringBoard();
            if (stage_->boardPage().isVisible()) act(stage_->boardPage());
            if (workspace_.analysis().protocol().start.players() > 2)
                workspace_.notices().tell("That needs the board, which is for two players.");
        });
    };
    addCommand(&menu, "watchOne", "&Watch a Play", {"W"}, [this] {
        showWelcome(false);
        if (!stage_->slicePage().isVisible()) stage_->bringBoard();
        if (stage_->boardPage().isVisible()) {
            stage_->boardPage().view().watch(1);
        } else if (stage_->slicePage().isVisible()) {
            stage_->slicePage().view().watch();
        }
    });
    add("watchMany", "Watch a &Thousand Plays", "Shift+W",
        [](BoardPage& page) { page.view().watch(1000); });
    add("nextMirrors", "&Mirror Images", "M", [](BoardPage& page) { page.key().nextMirrors(); });
}

void MainWindow::addGoMenu() {
    QMenu* menu = mainMenu_->addMenu("&Go");
    // The ids that begin with "show" are also the names of panels in settings of version 1.
    addCommand(menu, "showBuild", "&Build", {"Ctrl+1"}, [this] { setMode(Mode::Build); });
    addCommand(menu, "showSearch", "&Search", {"Ctrl+2"}, [this] { setMode(Mode::Search); });
    addCommand(menu, "showInspect", "&Inspect", {"Ctrl+3"}, [this] { setMode(Mode::Inspect); });
    addCommand(menu, "showLearn", "&Learn", {"Ctrl+4"}, [this] { setMode(Mode::Learn); });
    menu->addSeparator();
    const auto addSheet = [&](const char* id, const QString& text, const char* key,
                              BuildPage::Sheet sheet) {
        addCommand(menu, id, text, {key}, [this, sheet] {
            setMode(Mode::Build);
            side_->build().turnTo(sheet);
        });
    };
    addSheet("showCurve", "The Curve and Its Formula in &x", "Alt+X", BuildPage::Curve);
    addSheet("showVersions", "&Versions", "Alt+V", BuildPage::Versions);
    const auto addSection = [&](const char* id, const QString& text, const char* key,
                                InspectPage::Section section) {
        addCommand(menu, id, text, {key}, [this, section] {
            setMode(Mode::Inspect);
            side_->inspect().open(section);
        });
    };
    addSection("showRule", "The R&ule", "Alt+R", InspectPage::Rule);
    addSection("showAccount", "Where the Score Comes &From", "Alt+O", InspectPage::Score);
    addSection("showCharts", "&How It Plays", "Alt+L", InspectPage::Plays);
    addSection("showLosses", "Where I&t Loses", "Alt+P", InspectPage::Losses);
    addSection("showCycles", "What the &Cycles Save", "Alt+C", InspectPage::Cycles);
    addSection("showSimplify", "&Make It Smaller", "Alt+S", InspectPage::Smaller);
    addSection("showCompare", "Compare &With", "Alt+W", InspectPage::Compare);
    addSection("showBounds", "B&ounds", "Alt+B", InspectPage::Bounds);
    menu->addSeparator();
    addCommand(menu, "goToStart", "St&art of the Line", {"Home"}, [this] {
        workspace_.study().select(LineOfPlay(workspace_.analysis().protocol().start));
    });
    addCommand(menu, "goToEnd", "&End of the Line", {"End"},
               [this] { workspace_.moves().walk(sizeOf(workspace_.study().line().turns())); });
    addCommand(menu, "focusGraph", "Back to the Sta&ge", {"Esc"}, [this] {
        setPresenting(false);
        showWelcome(false);
        workspace_.study().resetEditor();
        stage_->focusLine();
    });
    const auto turnTab = [this](int step) {
        const int count = sizeOf(workspace_.studies());
        workspace_.setCurrent(
            *workspace_
                 .studies()[(workspace_.indexOf(&workspace_.study()) + step + count) % count]);
    };
    addCommand(menu, "nextTab", "&Next Tab", {"Ctrl+PgDown"}, [turnTab] { turnTab(1); });
    addCommand(menu, "previousTab", "P&revious Tab", {"Ctrl+PgUp"}, [turnTab] { turnTab(-1); });
}

void MainWindow::addEngineMenu() {
    QMenu* menu = mainMenu_->addMenu("E&ngine");
    const auto inPanel = [this](const std::function<void(SearchPanel&)>& act) {
        return [this, act] {
            if (!side_->search().isVisible()) setMode(Mode::Search);
            act(side_->search());
        };
    };
    addCommand(menu, "runSearch", "&Start or Pause a Search", {"F5"}, [this, inPanel] {
        // A clicker begins a talk with this key, and the list of lessons offers one.
        CourseList& list = side_->learn().courseList();
        list.isVisible() ? list.chooseLecture() : inPanel (&SearchPanel::startOrPause)();
    });
    addCommand(menu, "stepSearch", "One Step &On", {"F6"},
               inPanel([](SearchPanel& panel) { panel.step(true); }));
    addCommand(menu, "stepSearchBack", "One Step &Back", {"Shift+F6"},
               inPanel([](SearchPanel& panel) { panel.step(false); }));
    addCommand(menu, "stepSearchPass", "One &Pass", {"Ctrl+F6"}, inPanel(&SearchPanel::stepPass));
    addCommand(menu, "stopSearch", "S&top the Search", {"Shift+F5"}, inPanel(&SearchPanel::stop));
    menu->addSeparator();
    addCommand(menu, "tuneOdds", "T&une the Odds", {"Ctrl+T"}, [this] {
        setMode(Mode::Build);
        side_->build().rework().tune();
    });
    addCommand(menu, "tidyNumbers", "Ti&dy the Numbers…", {"Ctrl+Shift+T"}, [this] {
        setMode(Mode::Build);
        side_->build().rework().offerTidying();
    });
    menu->addSeparator();
    QAction* hints = addCommand(menu, "hints", "&Hints", {"H"}, [this] {
        workspace_.notices().tell(command("hints")->isChecked()
                                      ? "Hints are on."
                                      : "Hints are off. H switches them on again.");
    });
    hints->setCheckable(true);
    hints->setChecked(true);
    const QList<QAction*> help{
        addCommand(menu, "suggestSplits", "Su&ggest", {"Ctrl+G"},
                   [this] {
                       showBuildPage();
                       side_->build().showSuggestions(true);
                   }),
        addCommand(menu, "finishPosition", "&Finish This Position", {"Ctrl+E"},
                   [this] { workspace_.moves().finishSelection(); }),
        addCommand(menu, "finishLeaves", "Finish &All Leaves", {"Ctrl+Shift+E"},
                   [this] { workspace_.moves().finishAllLeaves(); }),
        addCommand(menu, "goToGain", "Go to the &Most to Gain", {"G"},
                   [this] { workspace_.moves().goToMostToGain(); })};
    stage_->graph().addAction(help[1]);
    connect(hints, &QAction::toggled, &workspace_, &Workspace::setHintsOn);
    workspace_.watch(this, Change::Hints, [this, help] {
        for (QAction* action : help) action->setEnabled(workspace_.hintsOn());
    });
}

void MainWindow::addLearnMenu() {
    QMenu* menu = mainMenu_->addMenu("&Learn");
    addCommand(menu, "course", "&Lessons, Puzzles and the Lecture", {"F4"},
               [this] { turnToLearn(LearnPage::Course); });
    addCommand(menu, "openLesson", "&Open a Lesson File…", {}, [this] { openLesson({}); });
    addCommand(menu, "showConversation", "&Conversation", {"Alt+T"},
               [this] { turnToLearn(LearnPage::Talk); });
    addCommand(menu, "showPlay", "Be &Eve or Alice", {"Alt+E"},
               [this] { turnToLearn(LearnPage::Play); });
    addCommand(menu, "present", "&Present This Protocol", {"F11"},
               [this] { isPresenting() ? setPresenting(false) : presentProtocol(); });
    menu->addSeparator();
    const QList<QAction*> forAClass{
        addCommand(menu, "roleCards", "&Role Cards for a Die…", {},
                   [this] { showRoleCardsDialog(workspace_, fileActions_, this); }),
        addCommand(menu, "exportHomework", "A Lesson as &Homework…", {},
                   [this] { exportHomework({}); })};
    auto* exports = findChild<QMenu*>("exportMenu");
    const QList<QAction*> others = exports->actions();
    exports->insertActions(*std::ranges::find_if(others, &QAction::isSeparator), forAClass);
    addCommand(menu, "markHomework", "&Mark Homework…", {}, [this] { markHomework({}); });
    QAction* afresh = addCommand(menu, "homeworkAfresh", "Begin This Homework &Afresh", {}, [this] {
        const auto lesson = workspace_.lesson().state();
        lesson->item->saveStep(0);
        workspace_.lesson().beginWith(*lesson->item, Answers::begin(lesson->lesson()));
    });
    afresh->setEnabled(false);
    workspace_.watch(this, Change::Lesson, [this, afresh] {
        afresh->setEnabled(workspace_.lesson().state() && workspace_.lesson().state()->work);
    });
    menu->addSeparator();
    addCommand(menu, "glossary", "&Glossary", {}, [this] { showManual("glossary.md", this); });
}

void MainWindow::addHelpMenu() {
    QMenu* menu = mainMenu_->addMenu("&Help");
    addCommand(menu, "guide", "&Guide", {"F1"}, [this] { showManual("guide.md", this); });
    addCommand(menu, "listShortcuts", "&Keyboard Shortcuts", {"Ctrl+/"},
               [this] { showShortcuts(this); });
    addCommand(menu, "about", "&About Splitgame", {}, [this] {
        QString text = "Splitgame " + QCoreApplication::applicationVersion() +
                       "\n\nAn explorer for cryptogenography, after the vector splitting game of "
                       "Doerr and Künnemann.\n\n"
                       "Free software under the GNU GPL, version 3 or later, with no warranty.";
#ifndef SPLITGAME_WITHOUT_CHARTS
        text += " This build links Qt Charts, and so is under version 3 only.";
#endif
        QMessageBox::about(this, "About Splitgame", text);
    });
}

void MainWindow::updateActions() {
    const TabLabel label = workspace_.snapshot()->label();
    command("undo")->setEnabled(!label.undo.isEmpty());
    command("redo")->setEnabled(!label.redo.isEmpty());
    command("undo")->setText(("&Undo " + label.undo).trimmed());
    command("redo")->setText(("&Redo " + label.redo).trimmed());
    // "[*]" is Qt's mark for where the asterisk goes, and doubling it makes it plain text.
    setWindowTitle(label.name.left(200).replace("[*]", "[*][*]") + "[*] — Splitgame");
    setWindowModified(label.isModified);
}

}  // namespace splitgame::app
