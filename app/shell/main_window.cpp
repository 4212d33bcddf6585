#include "shell/main_window.h"

#include <QCloseEvent>
#include <QMessageBox>
#include <QMimeData>
#include <QPointer>
#include <QSettings>

#include "base/paths.h"
#include "modes/building/build_page.h"
#include "modes/building/split_editor.h"
#include "modes/inspecting/bounds_panel.h"
#include "modes/inspecting/inspect_page.h"
#include "modes/learning/lesson_panel.h"
#include "modes/learning/presenter.h"
#include "modes/searching/search_panel.h"
#include "shell/import_dialog.h"
#include "shell/library_gallery.h"
#include "study/workload.h"
#include "views/stage.h"
#include "widgets/input_manners.h"

namespace splitgame::app {
namespace {

/// Whether the user goes on all the same.
bool confirmLoss(QWidget* parent, const QString& verb, const QString& text) {
    QMessageBox question(QMessageBox::Warning, verb + "?", text, QMessageBox::Cancel, parent);
    question.setObjectName("lossQuestion");
    question.setTextFormat(Qt::PlainText);
    QPushButton* goOn = question.addButton(verb + " Anyway", QMessageBox::DestructiveRole);
    goOn->setObjectName("lossAccepted");
    question.setDefaultButton(QMessageBox::Cancel);
    question.exec();
    return question.clickedButton() == goOn;
}

}  // namespace

MainWindow::MainWindow()
    : fileActions_(workspace_, files_, this),
      pages_(new QStackedWidget),
      welcome_(makeWelcome(firstSteps())),
      lesson_(new LessonPanel(workspace_)),
      side_(new SidePanel(workspace_)),
      stage_(new Stage(workspace_, {side_->search().pictures(), &lesson_->scene(),
                                    &side_->learn().play().view()})),
      presenter_(new Presenter),
      mainMenu_(new QMenu(this)) {
    const QSettings settings;
    const int size = settings.value("size").toInt();
    Theme::instance().setSize(size > 0 ? size : 100);
    Theme::instance().setMode(
        static_cast<Theme::Mode>(std::clamp(settings.value("theme").toInt(), 0, 2)));
    setAcceptDrops(true);
    qApp->installEventFilter(new InputManners(this));
    pages_->addWidget(holding(row({lesson_, {stage_, 1}, side_}, 0)));
    pages_->addWidget(welcome_);
    pages_->addWidget(presenter_);
    addFileMenu();
    addEditMenu();
    addViewMenu();
    addGoMenu();
    addEngineMenu();
    addLearnMenu();
    addHelpMenu();
    topBar_ = makeTopBar();
    setCentralWidget(holding(column({topBar_, {pages_, 1}}, 0)));
    // Nothing inside may push the window over the edge of a screen.
    centralWidget()->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    centralWidget()->layout()->setSizeConstraint(QLayout::SetNoConstraint);
    setMinimumSize(640, 400);
    sized(this, [this] { shareWidth(); });
    joinLearning();
    joinParts();
    restoreLayout();
    workspace_.publish();
    stage_->focusLine();
}

MainWindow::~MainWindow() {
    // The widgets refer to the members, so they must go first.
    workspace_.blockSignals(true);
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    delete takeCentralWidget();
}

void MainWindow::joinParts() {
    connect(&workspace_, &Workspace::opened, this, [this](Study& added) {
        if (&added == &workspace_.study()) hasNewTab_ = !added.hasGivenSelection();
    });
    // After all views. Qt would lay out one level of widgets for each frame, and paint each time.
    connect(&workspace_, &Workspace::settled, this, [] {
        constexpr int deepest = 6;
        for (int level = 0; level < deepest; ++level)
            QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    });
    workspace_.watch(this, Change::Labels, [this] { updateActions(); });
    workspace_.watch(this, Change::Tab, [this] {
        setPresenting(false);
        showWelcome(false);
        // What is typed next is not meant for a field of the protocol before.
        if (side_->build().isAncestorOf(focusWidget())) stage_->focusLine();
        // A lesson stays with its own tabs.
        const bool wasInLesson = !lesson_->isHidden();
        if (wasInLesson != workspace_.lesson().isAboutCurrentTab())
            setMode(wasInLesson ? Mode::Build : Mode::Learn);
        // A large protocol is opened to be looked at, unless a lesson or a search has brought it.
        if (std::exchange(hasNewTab_, false) && !isSeenWhole(workspace_.study().protocol()) &&
            !workspace_.lesson().isAboutCurrentTab() && !side_->search().isRunning()) {
            setMode(Mode::Inspect);
            side_->inspect().open(InspectPage::Rule);
        }
    });
    connect(&workspace_.notices(), &Notices::posted, this, [this] { showWelcome(false); });
    connect(&workspace_.navigation(), &Navigation::wanted, this, &MainWindow::goTo);
    connect(&workspace_.navigation(), &Navigation::offered, this,
            [this](const ImportOffer& offer) { showImportDialog(offer, this); });
    connect(&workspace_.navigation(), &Navigation::comparisonWanted, this,
            [this](const QString& id) {
                setMode(Mode::Inspect);
                side_->inspect().compareWithVersion(id);
                stage_->bringBoard();
            });
    connect(&side_->search(), &SearchPanel::stageWishChanged, this, &MainWindow::shareStage);
    connect(stage_, &Stage::protocolWanted, &side_->search(), &SearchPanel::showProtocol);
}

FirstSteps MainWindow::firstSteps() {
    const auto learn = [this] {
        setMode(Mode::Learn);
        if (auto* first = side_->findChild<QPushButton*>("courseItem")) first->click();
    };
    const auto build = [this] {
        setMode(Mode::Build);
        stage_->arrange("Graph+Board");
    };
    return {learn, build, [this] { setMode(Mode::Search); }, [this] { showLibrary(); }};
}

void MainWindow::goTo(Destination destination) {
    switch (destination) {
        case Destination::Graph:
            stage_->bringGraph();
            break;
        case Destination::Board:
            stage_->bringBoard();
            break;
        case Destination::Text:
            stage_->showView(Stage::Text);
            break;
        case Destination::Editor:
            showBuildPage();
            side_->build().showEditor();
            break;
        case Destination::EditorField:
            showBuildPage();
            side_->build().showEditor().focusText();
            break;
        case Destination::Smaller:
            setMode(Mode::Inspect);
            side_->inspect().simplify();
            break;
        case Destination::Ladder:
            command("newLadder")->trigger();
            break;
        case Destination::Curve:
            if (mode_ == Mode::Build) side_->build().turnTo(BuildPage::Curve);
            break;
        case Destination::CurveFigure:
            if (const std::optional<Drawing> curve = side_->build().curve())
                fileActions_.showFigureDialog(FigureRequest::Other, curve);
            break;
        case Destination::Sizes:
            setMode(Mode::Inspect);
            side_->inspect().bounds().showSizes();
            side_->inspect().open(InspectPage::Bounds);
            break;
    }
}

void MainWindow::setMode(Mode mode) {
    setPresenting(false);
    showWelcome(false);
    mode_ = mode;
    const LessonStep* step = mode == Mode::Learn && workspace_.lesson().isAboutCurrentTab()
                                 ? &workspace_.lesson().state()->step()
                                 : nullptr;
    // A split that is being prepared would stay on the stage, with nothing to play it by.
    const bool hasEditor =
        mode == Mode::Build || (step != nullptr && step->goal.concernsProtocol());
    if (!hasEditor && workspace_.study().state().isEditorTouched) workspace_.study().resetEditor();
    modes_->setChosen({static_cast<int>(mode)});
    workspace_.setLessonParts(step != nullptr ? std::optional(step->shows) : std::nullopt);
    lesson_->setVisible(step != nullptr);
    // The focus would go to whatever control came next.
    if (side_->isAncestorOf(focusWidget())) stage_->focusLine();
    step != nullptr ? side_->showStep(*step) : side_->showMode(mode);
    side_->setVisible(step == nullptr || SidePanel::isNeededBy(*step));
    shareStage();
    shareWidth();
}

const LessonStep* MainWindow::shownStep() {
    const auto lesson = workspace_.lesson().state();
    return lesson && !lesson_->isHidden() ? &lesson->step() : nullptr;
}

void MainWindow::shareStage() {
    if (shownStep() != nullptr && shownStep()->scene) {
        stage_->showGuest(&lesson_->scene());
        return;
    }
    if (side_->currentWidget() == &side_->learn() && !side_->isHidden() &&
        side_->learn().sheet() == LearnPage::Play) {
        stage_->showGuest(&side_->learn().play().view());
        return;
    }
    const bool isSearching =
        side_->currentWidget() == &side_->search() && side_->search().wantsStage();
    stage_->showGuest(isSearching ? side_->search().pictures() : nullptr);
}

void MainWindow::showBuildPage() {
    const bool isInLesson = shownStep() != nullptr && shownStep()->goal.concernsProtocol();
    if (!isInLesson && (mode_ != Mode::Build || !side_->isVisible())) setMode(Mode::Build);
    // A step on the board leaves the editor out until the keyboard asks for it.
    side_->show();
}

void MainWindow::resizeEvent(QResizeEvent* /*event*/) {
    shareWidth();
}

/// The sides grow a little with the window, and never take the stage's last third.
void MainWindow::shareWidth() {
    const int most = lesson_->isHidden() ? width() / 2 : width() * 7 / 20;
    side_->setFixedWidth(std::min(most, std::clamp(width() * 27 / 100, px(336), px(420))));
    lesson_->setFixedWidth(
        std::min(width() * 3 / 10, std::clamp(width() * 23 / 100, px(280), px(380))));
}

void MainWindow::restoreLayout() {
    const QSettings settings;
    if (!restoreGeometry(settings.value("geometry").toByteArray()))
        resizeWithinScreen(this, {1440, 900});
    command("hints")->setChecked(settings.value("hints", true).toBool());
    stage_->arrange(settings.value("views").toString());
    setMode(static_cast<Mode>(std::clamp(settings.value("mode").toInt(), 0, 3)));
    // Settings of version 1 name a panel instead, and each of those has a command.
    const QString panel = settings.contains("mode") ? QString() : settings.value("dock").toString();
    if (QAction* show = panel.isEmpty() ? nullptr : command(qPrintable("show" + panel)))
        show->trigger();
}

void MainWindow::closeTab(Study& study) {
    study.takeTyping();
    // A lesson may close the tab while a question is open.
    const QPointer open(&study);
    const QString name = "“" + study.name().left(100) + "”";
    if (study.hasFailedToSave() &&
        !confirmLoss(this, "Close", name + " could not be saved. Close it without saving?"))
        return;
    if (!open || recovery_.close(study)) return;
    if (confirmLoss(this, "Close",
                    name + " is not saved, and no safety copy of it could be written. Close it "
                           "and lose it?") &&
        open)
        workspace_.close(study);
}

bool MainWindow::mayQuit() {
    const QString wouldLose =
        "Your unsaved work could not be kept for the next start. Quit and lose it?";
    workspace_.study().takeTyping();
    workspace_.publish();
    const bool isKept = recovery_.flush() && workspace_.lesson().keepAnswers();
    const auto& studies = workspace_.studies();
    const auto unsaved = std::ranges::find_if(studies, &Study::hasFailedToSave);
    QString question;
    if (!isKept) {
        question = wouldLose;
    } else if (unsaved != studies.end()) {
        question = "“" + (*unsaved)->name().left(100) +
                   "” could not be saved. It will come back at the next start, from a safety "
                   "copy. Quit without saving?";
    }
    if (!question.isEmpty() && !confirmLoss(this, "Quit", question)) return false;
    // This stops the searches, so it comes after the user could have chosen to stay.
    workspace_.stopSearches();
    return recovery_.flush() || !isKept || confirmLoss(this, "Quit", wouldLose);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!mayQuit()) {
        event->ignore();
        return;
    }
    setPresenting(false);
    storeOpenFiles(workspace_);
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    settings.setValue("mode", static_cast<int>(mode_));
    settings.setValue("views", stage_->arrangement());
    const CourseItem* lesson =
        shownStep() != nullptr ? workspace_.lesson().state()->item.get() : nullptr;
    storePaths(
        "openLesson",
        {lesson == nullptr ? QString() : (lesson->isUsersOwn() ? lesson->path : lesson->id)});
    settings.setValue("hints", command("hints")->isChecked());
}

void MainWindow::start(const QStringList& paths) {
    const bool restored = recovery_.restore();
    QSettings settings;
    const std::vector<OpenFile> last = takeOpenFiles();
    if (paths.isEmpty()) resumeLesson();
    openAfterRestoring(paths.isEmpty() ? last : asOpenFiles(paths));
    showWelcome(!restored && paths.isEmpty() && !settings.value("welcomed").toBool());
    settings.setValue("welcomed", true);
}

void MainWindow::openAfterRestoring(const std::vector<OpenFile>& files) {
    // A file whose unsaved work comes back must not open a second time beside it.
    if (recovery_.isRestoring() && !files.empty()) {
        connect(
            &recovery_, &Recovery::restored, this, [this, files] { openAfterRestoring(files); },
            Qt::SingleShotConnection);
        return;
    }
    for (const auto& [path, state] : files) open(path, state);
}

void MainWindow::open(const QString& path, const TabState& state) {
    const auto endsIn = [&](const char* ending) {
        return path.endsWith(ending, Qt::CaseInsensitive);
    };
    endsIn(".lesson") || endsIn(".answers") ? openLesson(path) : files_.open(path, state);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->hasUrls() || event->mimeData()->hasText()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    for (const QUrl& url : event->mimeData()->urls()) {
        url.isLocalFile() ? open(pathFromUrl(url))
                          : workspace_.notices().complain("open " + url.toString(),
                                                          "it is not a file on this computer");
    }
    if (!event->mimeData()->hasUrls()) workspace_.moves().paste(event->mimeData()->text());
    event->acceptProposedAction();
}

void MainWindow::showWelcome(bool welcome) {
    if (welcome == (pages_->currentWidget() == welcome_)) return;
    pages_->setCurrentIndex(welcome ? 1 : 0);
    modes_->setChosen(welcome ? QList<int>() : QList{static_cast<int>(mode_)});
    if (!welcome) stage_->focusLine();
}

void MainWindow::showLibrary() {
    try {
        auto* gallery = new LibraryGallery(workspace_, this);
        gallery->setAttribute(Qt::WA_DeleteOnClose);
        gallery->open();
    } catch (const InputError& error) {
        workspace_.notices().complain("open the library", error.what());
    }
}

}  // namespace splitgame::app
