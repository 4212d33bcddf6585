#pragma once

#include <QMainWindow>
#include <QSplitter>
#include <QTabWidget>

#include "canvas/graph_view.h"
#include "document/recovery.h"
#include "learn/course.h"
#include "shell/file_actions.h"
#include "shell/tool_dock.h"

namespace splitgame::app {

class BoundsPanel;
class ConversationPanel;
class LessonPanel;
class PositionsPanel;
class Presenter;
class ScoreBar;
class SearchPanel;
class SplitEditor;
class WelcomeView;

/// The only class that knows all parts of the window. main_window.cpp lays them out and joins
/// them, and menus.cpp has the actions.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    MainWindow();
    ~MainWindow() override;

    Workspace& workspace() { return workspace_; }
    /// A protocol, or a lesson if the name ends in ".lesson".
    void open(const QString& path);
    /// Brings back unsaved work and opens the files; with neither, the first start is welcomed.
    void start(const QStringList& paths);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* makeBoard();
    QWidget* makeCanvas();
    QWidget* makeSidebar();
    void fillDock();
    void joinParts();
    void restoreLayout();

    QAction* addCommand(QMenu* menu, const char* id, const QString& text, const QKeySequence& key,
                        const std::function<void()>& run);
    void addFileMenu();
    void addEditMenu();
    void addViewMenu();
    void addSearchMenu();
    void addLearnMenus();
    QWidget* makeToolbar();
    void updateActions();
    QAction* command(const char* id) const { return findChild<QAction*>(id); }

    void openAfterRestoring(const QStringList& paths);
    void showWelcome(bool welcome);
    void showLibrary();
    void beginLesson(const CourseItem& item);
    void setPresenting(bool presenting);
    void toggleNeighbourhood();

    Workspace workspace_;
    Moves moves_{workspace_};
    FileStore files_{workspace_};
    Recovery recovery_{workspace_};
    GraphView* view_;
    FileActions fileActions_;

    QStackedWidget* pages_ = nullptr;
    WelcomeView* welcome_ = nullptr;
    LessonPanel* lesson_ = nullptr;
    ScoreBar* score_ = nullptr;
    QSplitter* splitter_ = nullptr;
    ToolDock* dock_ = nullptr;
    QWidget* sidebar_ = nullptr;
    QTabWidget* sidePages_ = nullptr;
    SplitEditor* editor_ = nullptr;
    SearchPanel* search_ = nullptr;
    PositionsPanel* positions_ = nullptr;
    ConversationPanel* conversation_ = nullptr;
    BoundsPanel* bounds_ = nullptr;
    Presenter* presenter_ = nullptr;
    QMenu* exportMenu_ = nullptr;
    /// What presentation mode hides, and the keys that it adds.
    QList<QWidget*> clutter_;
    QList<QAction*> presenterKeys_;
    int dockHeight_ = 0;
};

}  // namespace splitgame::app
