#pragma once

#include <QMainWindow>

#include "modes/learning/learn_page.h"
#include "shell/file_actions.h"
#include "shell/side_panel.h"
#include "shell/welcome_view.h"
#include "study/course.h"
#include "study/open_files.h"
#include "study/recovery.h"
#include "study/version_store.h"

namespace splitgame::app {

class LessonPanel;
class Presenter;
class Segments;
class Stage;
class TalkScreens;

/// The only class that knows all parts of the window. main_window.cpp lays them out and joins
/// them, menus.cpp has the actions, top_bar.cpp the modes and tabs above all, teaching.cpp the
/// ways into a lesson and a lecture, and homework_actions.cpp those into homework.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    MainWindow();
    ~MainWindow() override;

    Workspace& workspace() { return workspace_; }
    /// A protocol, unless the name ends in ".lesson" or ".answers".
    void open(const QString& path, const TabState& state = {});
    /// Brings back unsaved work and opens the files; with neither, the first start is welcomed.
    void start(const QStringList& paths);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    FirstSteps firstSteps();
    void joinParts();
    void joinLearning();
    void restoreLayout();

    QAction* addCommand(QMenu* menu, const char* id, const QString& text, const QKeySequence& key,
                        const std::function<void()>& run);
    void addFileMenu();
    void addEditMenu();
    void addViewMenu();
    void addBoardMenu(QMenu& menu);
    void addGoMenu();
    void addEngineMenu();
    void addLearnMenu();
    void addHelpMenu();
    QWidget* makeTopBar();
    void updateActions();
    QAction* command(const char* id) const { return findChild<QAction*>(id); }

    void openAfterRestoring(const std::vector<OpenFile>& files);
    /// Asks first if its work could not be kept.
    void closeTab(Study& study);
    /// Keeps all unsaved work, and asks if some could not be kept.
    bool mayQuit();
    void goTo(Destination destination);
    void setMode(Mode mode);
    /// Build, unless a lesson has the editor beside it already.
    void showBuildPage();
    void shareStage();
    void shareWidth();
    void showWelcome(bool welcome);
    void showLibrary();
    /// Asks for a file if the path is empty.
    void openLesson(const QString& path);
    /// Goes on with homework from a file that was handed in. Throws InputError.
    void openAnswers(const QString& path);
    void beginLesson(const CourseItem& item);
    /// The one that was under way when the window was last closed.
    void resumeLesson();
    void turnToLearn(LearnPage::Sheet sheet);
    void presentProtocol();
    /// These ask for a teacher's lesson if the path is empty.
    void exportHomework(const QString& path);
    void markHomework(const QString& path);
    /// `title` is the file dialog's. If `use` throws InputError, it could not <verb> the file.
    void useTeachersLesson(QString path, const QString& title, const QString& verb,
                           const std::function<void(const QString&)>& use);
    /// Arranges the window for a step that was entered, skipped or left.
    void followLesson();
    /// Null unless a lesson stands beside the stage.
    const LessonStep* shownStep();
    bool isPresenting() const;
    void setPresenting(bool presenting);

    Workspace workspace_;
    FileStore files_{workspace_};
    Recovery recovery_{workspace_};
    VersionStore versionStore_{workspace_};
    FileActions fileActions_;

    Mode mode_ = Mode::Build;
    bool hasNewTab_ = false;
    /// The lesson as the window is arranged for it.
    std::shared_ptr<const LessonState> arrangedFor_;
    QStackedWidget* pages_;
    QWidget* welcome_;
    LessonPanel* lesson_;
    SidePanel* side_;
    Stage* stage_;
    Presenter* presenter_;
    TalkScreens* screens_ = nullptr;
    QWidget* topBar_ = nullptr;
    Segments* modes_ = nullptr;
    /// Holds all the others.
    QMenu* mainMenu_;
};

}  // namespace splitgame::app
