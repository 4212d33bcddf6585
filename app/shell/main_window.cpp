#include "shell/main_window.h"

#include <QCloseEvent>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QSettings>

#include "canvas/minimap.h"
#include "canvas/score_preview.h"
#include "canvas/view_bar.h"
#include "document/paths.h"
#include "learn/lesson_panel.h"
#include "learn/library_gallery.h"
#include "learn/presenter.h"
#include "learn/welcome_view.h"
#include "panels/bounds/bounds_panel.h"
#include "panels/charts_panel.h"
#include "panels/compare_panel.h"
#include "panels/conversation/conversation_panel.h"
#include "panels/cycles_panel.h"
#include "panels/editor/split_editor.h"
#include "panels/hints_panel.h"
#include "panels/inspector.h"
#include "panels/positions_panel.h"
#include "panels/score_bar.h"
#include "panels/search/search_panel.h"
#include "panels/simplify_panel.h"
#include "panels/text_panel.h"
#include "panels/variations_panel.h"
#include "shell/import_dialog.h"
#include "shell/notice_bar.h"
#include "ui/input_manners.h"

namespace splitgame::app {
namespace {

enum SidePage : std::uint8_t { SplitPage, VariationsPage, HintsPage };

}  // namespace

MainWindow::MainWindow()
    : view_(new GraphView(workspace_, moves_)), fileActions_(workspace_, files_, this) {
    Theme::instance().setMode(
        static_cast<Theme::Mode>(std::clamp(QSettings().value("theme").toInt(), 0, 2)));
    setAcceptDrops(true);
    qApp->installEventFilter(new InputManners(this));
    welcome_ = new WelcomeView;
    pages_ = new QStackedWidget;
    pages_->addWidget(makeBoard());
    pages_->addWidget(welcome_);
    addFileMenu();
    addEditMenu();
    addViewMenu();
    addSearchMenu();
    addLearnMenus();
    QWidget* toolbar = makeToolbar();
    clutter_ += {toolbar, menuBar()};
    setCentralWidget(holding(column({toolbar, {pages_, 1}}, 0)));
    joinParts();
    restoreLayout();
    updateActions();
    view_->setFocus();
}

MainWindow::~MainWindow() {
    // The widgets refer to the members, so they must go first.
    workspace_.blockSignals(true);
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    delete takeCentralWidget();
}

QWidget* MainWindow::makeBoard() {
    lesson_ = new LessonPanel(workspace_);
    score_ = new ScoreBar(workspace_);
    presenter_ = new Presenter(workspace_);
    dock_ = new ToolDock;
    fillDock();
    splitter_ = new QSplitter(Qt::Vertical);
    splitter_->setHandleWidth(1);
    splitter_->setChildrenCollapsible(false);
    splitter_->addWidget(makeCanvas());
    splitter_->addWidget(dock_);
    splitter_->setStretchFactor(0, 1);
    sidebar_ = makeSidebar();
    clutter_ += {dock_, sidebar_};
    return holding(
        row({lesson_,
             {column({score_, makeRule(Qt::Horizontal), {splitter_, 1}, presenter_}, 0), 1},
             sidebar_},
            0));
}

QWidget* MainWindow::makeCanvas() {
    auto* bar = new ViewBar(workspace_, *view_);
    clutter_ += bar;
    QBoxLayout* corners =
        row({column({{}, new ScorePreview(workspace_)}), {}, column({{}, new Minimap(*view_)})});
    QBoxLayout* overlays = column({{padded(corners, 8, 8), 1}, new NoticeBar(workspace_)}, 0);
    overlays->setSizeConstraint(QLayout::SetNoConstraint);
    view_->setLayout(overlays);
    return holding(column({{view_, 1}, makeRule(Qt::Horizontal), bar}, 0));
}

QWidget* MainWindow::makeSidebar() {
    editor_ = new SplitEditor(workspace_, moves_);
    sidePages_ = named(new QTabWidget, "sidePages", "The selected position's splits");
    sidePages_->addTab(makeScrollable(editor_), "Split");
    sidePages_->addTab(makeScrollable(new VariationsPanel(workspace_, moves_)),
                       "Variations and notes");
    sidePages_->addTab(makeScrollable(new HintsPanel(workspace_, moves_)), "Hints");
    QWidget* sidebar = holding(
        row({makeRule(Qt::Vertical), column({new Inspector(workspace_), {sidePages_, 1}}, 0)}, 0),
        "panel");
    sidebar->setFixedWidth(336);
    return sidebar;
}

void MainWindow::fillDock() {
    dock_->addPanel("Search", "Let an engine find a protocol",
                    search_ = new SearchPanel(workspace_));
    dock_->addPanel("Conversation", "Play the protocol for real, or be Eve",
                    conversation_ = new ConversationPanel(workspace_));
    dock_->addPanel("Text", "The protocol as text that can be edited", new TextPanel(workspace_));
    dock_->addPanel("Positions", "A table of all positions",
                    positions_ = new PositionsPanel(workspace_));
    dock_->addPanel("Cycles", "List and unroll the cycles", new CyclesPanel(workspace_));
    dock_->addPanel("Charts", "Payoff by round, lengths, and where the positions lie",
                    new ChartsPanel(workspace_));
    dock_->addPanel("Simplify", "The linear program, and size against value",
                    new SimplifyPanel(workspace_));
    dock_->addPanel("Compare", "Against another open protocol", new ComparePanel(workspace_));
    dock_->addPanel("Bounds", "How much is left to gain, and why no more",
                    bounds_ = new BoundsPanel(workspace_));
}

void MainWindow::joinParts() {
    const auto showEditor = [this] {
        sidebar_->setVisible(presenter_->isHidden());
        sidePages_->setCurrentIndex(SplitPage);
    };
    connect(view_, &GraphView::editRequested, this, [this, showEditor] {
        showEditor();
        editor_->focusText();
    });
    // Showing the editor loads the selection into it, so it must happen before it takes the offer.
    connect(&workspace_, &Workspace::aboutToOfferSplit, this, showEditor);
    connect(editor_, &SplitEditor::suggestionsWanted, this,
            [this] { sidePages_->setCurrentIndex(HintsPage); });
    connect(dock_, &ToolDock::toggled, this, [this] {
        const int wanted =
            std::min(dock_->maximumHeight(),
                     dockHeight_ > 0 ? dockHeight_ : std::max(236, height() * 3 / 10));
        splitter_->setSizes({splitter_->height() - wanted, wanted});
    });
    connect(splitter_, &QSplitter::splitterMoved, this,
            [this] { dockHeight_ = dock_->current().isEmpty() ? dockHeight_ : dock_->height(); });
    connect(&workspace_, &Workspace::tabsChanged, this, &MainWindow::updateActions);
    connect(&workspace_, &Workspace::viewChanged, this, &MainWindow::updateActions);
    connect(&workspace_, &Workspace::currentChanged, this, [this] {
        setPresenting(false);
        showWelcome(false);
    });
    connect(&workspace_, &Workspace::noticed, this, [this] { showWelcome(false); });
    connect(&workspace_, &Workspace::textWanted, this, [this] { dock_->open("Text"); });
    connect(&workspace_, &Workspace::importOffered, this,
            [this](const ImportOffer& offer) { showImportDialog(offer, this); });
    connect(presenter_, &Presenter::leaveWanted, this, [this] { setPresenting(false); });

    connect(welcome_, &WelcomeView::playWanted, this, [this] { showWelcome(false); });
    connect(welcome_, &WelcomeView::libraryWanted, this, &MainWindow::showLibrary);
    connect(welcome_, &WelcomeView::lessonWanted, this, &MainWindow::beginLesson);
    connect(welcome_, &WelcomeView::searchWanted, command("runSearch"), &QAction::trigger);
    connect(lesson_, &LessonPanel::courseWanted, this, [this] { showWelcome(true); });
    connect(lesson_, &LessonPanel::stepEntered, this, [this, showEditor](const LessonStep& step) {
        showEditor();
        editor_->forgetSpeaker();
        emit workspace_.selectionChanged();
        dock_->open(qs(step.panel));
        if (step.search) search_->setOptions(*step.search);
        bounds_->offerPolynomial(qs(step.polynomial));
        // A step that plays out in a panel needs the room, and not the split editor.
        sidebar_->setVisible(step.panel.empty() || step.goal.concernsProtocol() ||
                             step.goal.selection);
    });
    connect(lesson_, &LessonPanel::eventSkipped, this, [this](const LessonStep& step) {
        conversation_->demonstrate(step.goal.event);
        if (step.goal.event == events::searchEnded) search_->runToTheEnd();
        if (!step.goal.event.starts_with("polynomial")) return;
        bounds_->offerPolynomial(qs(step.solvedPolynomial));
        bounds_->check();
    });
    connect(lesson_, &LessonPanel::closed, sidebar_, &QWidget::show);
}

void MainWindow::restoreLayout() {
    const QSettings settings;
    if (!restoreGeometry(settings.value("geometry").toByteArray()))
        resizeWithinScreen(this, {1440, 900});
    dockHeight_ = std::clamp(settings.value("dockHeight").toInt(), 0, 2000);
    command("hints")->setChecked(settings.value("hints", true).toBool());
    QMetaObject::invokeMethod(
        this,
        [this, panel = settings.value("dock").toString()] {
            if (dock_->current().isEmpty()) dock_->open(panel);
        },
        Qt::QueuedConnection);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    emit workspace_.aboutToSave();
    if (!recovery_.flush() &&
        QMessageBox::warning(
            this, "Quit?",
            "Your unsaved work could not be kept for the next start. Quit and lose it?",
            QMessageBox::Discard | QMessageBox::Cancel) != QMessageBox::Discard) {
        event->ignore();
        return;
    }
    setPresenting(false);
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    settings.setValue("dock", dock_->current());
    settings.setValue("dockHeight", dockHeight_);
    settings.setValue("hints", workspace_.hintsOn());
}

void MainWindow::start(const QStringList& paths) {
    const bool restored = recovery_.restore();
    openAfterRestoring(paths);
    QSettings settings;
    showWelcome(!restored && paths.isEmpty() && !settings.value("welcomed").toBool());
    settings.setValue("welcomed", true);
}

void MainWindow::openAfterRestoring(const QStringList& paths) {
    // A file whose unsaved work comes back must not open a second time beside it.
    if (recovery_.isRestoring() && !paths.isEmpty()) {
        connect(
            &recovery_, &Recovery::restored, this, [this, paths] { openAfterRestoring(paths); },
            Qt::SingleShotConnection);
        return;
    }
    for (const QString& path : paths) open(path);
}

void MainWindow::open(const QString& path) {
    if (!path.endsWith(".lesson", Qt::CaseInsensitive)) {
        files_.open(path);
        return;
    }
    try {
        beginLesson(CourseItem::load(path));
    } catch (const InputError& error) {
        workspace_.complain("open " + fileNameOf(path), error.what());
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->hasUrls() || event->mimeData()->hasText()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    for (const QUrl& url : event->mimeData()->urls()) {
        url.isLocalFile()
            ? open(pathFromUrl(url))
            : workspace_.complain("open " + url.toString(), "it is not a file on this computer");
    }
    if (!event->mimeData()->hasUrls()) moves_.paste(event->mimeData()->text());
    event->acceptProposedAction();
}

void MainWindow::showWelcome(bool welcome) {
    if (welcome == (pages_->currentWidget() == welcome_)) return;
    pages_->setCurrentIndex(welcome ? 1 : 0);
    if (!welcome) view_->setFocus();
}

void MainWindow::showLibrary() {
    try {
        auto* gallery = new LibraryGallery(workspace_, this);
        gallery->setAttribute(Qt::WA_DeleteOnClose);
        gallery->open();
    } catch (const InputError& error) {
        workspace_.complain("open the library", error.what());
    }
}

void MainWindow::beginLesson(const CourseItem& item) {
    showWelcome(false);
    lesson_->begin(item);
}

void MainWindow::setPresenting(bool presenting) {
    if (presenting != presenter_->isHidden()) return;
    showWelcome(false);
    if (presenting) lesson_->leave();
    for (QWidget* widget : clutter_) widget->setVisible(!presenting);
    for (QAction* key : presenterKeys_) key->setEnabled(presenting);
    workspace_.setDraft({});
    score_->setLarge(presenting);
    view_->setPresenting(presenting);
    presenting ? presenter_->begin() : presenter_->end();
    setWindowState(windowState().setFlag(Qt::WindowFullScreen, presenting));
    view_->setFocus();
}

void MainWindow::toggleNeighbourhood() {
    Document& document = workspace_.document();
    DiagramSpec view{.detail = document.view().detail};
    if (document.view().centre != document.selection()) view.centre = document.selection();
    document.camera.reset();
    document.setView(std::move(view));
}

}  // namespace splitgame::app
