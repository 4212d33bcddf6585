#include "app/user.h"
#include "base/paths.h"

#include <QDirIterator>
#include <QFileDialog>
#include <QListView>
#include <QMessageBox>
#include <QSettings>

namespace splitgame::test {

User::User(const QStringList& files, bool fresh) {
    // Otherwise a value might rise in the middle of a test, at a moment that the machine's speed
    // picks.
    app::KnownBounds::rest = std::chrono::hours(1);
    if (fresh) {
        QDir(app::dataFolder()).removeRecursively();
        QSettings settings;
        settings.clear();
        settings.setValue("welcomed", true);
    }
    window_ = std::make_unique<app::MainWindow>();
    window_->resize(1280, 720);
    window_->show();
    if (!QTest::qWaitForWindowActive(window_.get())) qFatal("the window did not become active");
    window_->start(files);
    settle();
}

User::~User() {
    waitsForJobs = false;
    answerQuestion([this] { window_->close(); }, true);
    window_.reset();
    app::Job::waitForAll();
    QCoreApplication::processEvents();
}

void User::settle() const {
    do {
        QCoreApplication::processEvents();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        window_->workspace().publish();  // A view may start work when it gets the snapshot.
        if (waitsForJobs && app::Job::anyRunning()) QTest::qSleep(1);
    } while (waitsForJobs && app::Job::anyRunning());
    QCoreApplication::processEvents();
    // With no window manager, nobody gives the focus back when a dialog closes.
    QWidget* top = QApplication::activeModalWidget() != nullptr ? QApplication::activeModalWidget()
                                                                : window_.get();
    if (QApplication::activeWindow() != top && QApplication::activePopupWidget() == nullptr) {
        top->activateWindow();
        if (!QTest::qWaitForWindowActive(top)) qFatal("no window is active");
    }
}

QList<QWidget*> User::all(const QString& id) {
    QList<QWidget*> found = window_->findChildren<QWidget*>(id);
    found.removeIf([](const QWidget* widget) { return !widget->isVisible(); });
    return found;
}

QString User::read(const QString& id) {
    return all(id).isEmpty() ? QString() : all(id)[0]->property("text").toString();
}

void User::clickAt(QWidget& widget, QPointF at) {
    QTest::mouseClick(&widget, Qt::LeftButton, {}, at.toPoint());
    settle();
}

void User::drag(QWidget& widget, QPointF from, QPointF to) {
    constexpr int steps = 4;
    QTest::mousePress(&widget, Qt::LeftButton, {}, from.toPoint());
    for (int step = 1; step <= steps; ++step) {
        QTest::mouseMove(&widget, (from + (to - from) * step / steps).toPoint());
        settle();
    }
    QTest::mouseRelease(&widget, Qt::LeftButton, {}, to.toPoint());
    settle();
}

void User::click(const QString& id, int index) {
    QWidget& widget = see(id, index);
    clickAt(widget, qobject_cast<QCheckBox*>(&widget) != nullptr ? QPoint(6, widget.height() / 2)
                                                                 : widget.rect().center());
}

void User::turnWheel(QWidget& widget, int notches, bool withFocus) {
    const QPointF at = widget.rect().center();
    if (withFocus) widget.setFocus();
    for (int notch = 0; notch < std::abs(notches); ++notch) {
        QWheelEvent event(at, widget.mapToGlobal(at), {}, {0, notches > 0 ? 120 : -120},
                          Qt::NoButton, Qt::NoModifier, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&widget, &event);
    }
    settle();
}

QPoint User::placeOf(const Position& position) {
    const Diagram& diagram = view().scene()->diagram;
    const auto likeness = [&](const Diagram::Item& item) {
        return std::tuple(item.isPosition() && Ray(item.position) == Ray(position),
                          item.position == position, item.position.counts() == position.counts(),
                          item.kind == Diagram::Kind::Card);
    };
    const auto best = std::ranges::max_element(diagram.items, {}, likeness);
    if (!std::get<0>(likeness(*best))) qFatal("%s is not drawn", position.text().c_str());
    return placeOfItem(static_cast<int>(best - diagram.items.begin()));
}

QPoint User::placeOfItem(int item) {
    const Diagram& diagram = view().scene()->diagram;
    return (view().camera().map(app::toRect(diagram.items[item].box).center()) * app::sizeFactor())
        .toPoint();
}

void User::press(const QString& keys) {
    // One QKeySequence holds only four keys.
    for (const QString& name : keys.split(", ")) {
        const QKeyCombination key = QKeySequence(name)[0];
        QWidget* target = QApplication::activePopupWidget() != nullptr
                              ? QApplication::activePopupWidget()
                              : QApplication::focusWidget();
        QTest::keyClick(target != nullptr ? target : window_.get(), key.key(),
                        key.keyboardModifiers());
        settle();
    }
}

void User::type(const QString& text) {
    QTest::keyClicks(QApplication::focusWidget(), text);
    settle();
}

void User::fill(const QString& id, const QString& text, int index) {
    click(id, index);
    press("Ctrl+A");
    type(text);
}

void User::typeSplit(const QString& text) {
    press("Esc, Return");
    type(text);
    press("Return");
}

void User::typeAtEndOfText(const QString& lines) {
    if (all("protocolText").isEmpty()) press("Ctrl+8");
    see("protocolText").setFocus();
    press("Ctrl+End");
    for (const QString& line : lines.split('\n')) {
        type(line);
        press("Return");
    }
}

void User::answerFileDialog(const std::function<void()>& opening, const QString& path) {
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, [&] {
        auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
        if (dialog == nullptr) return;
        poll.stop();
        auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
        // Typing would end the selection of a file that is there already.
        dialog->findChild<QListView*>("listView")->clearSelection();
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
    });
    poll.start(5);
    opening();
    settle();
}

QString User::answerQuestion(const std::function<void()>& asking, bool goesOn) {
    QString asked;
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, [&] {
        auto* question = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
        if (question == nullptr || question->objectName() != "lossQuestion") return;
        asked = question->text();
        QTest::mouseClick(goesOn ? question->findChild<QAbstractButton*>("lossAccepted")
                                 : question->button(QMessageBox::Cancel),
                          Qt::LeftButton);
    });
    poll.start(5);
    asking();
    if (window_->isVisible()) settle();
    return asked;
}

QString recoveryFile(const QString& pattern) {
    QDirIterator files(app::dataFolder() + "/recovery", {pattern}, QDir::Files,
                       QDirIterator::Subdirectories);
    return files.hasNext() ? files.next() : QString();
}

void startVictim(QProcess& victim, const char* suite) {
    {
        const User clearing;
    }
    victim.setEnvironment(QProcess::systemEnvironment() << "SPLITGAME_VICTIM=1");
    victim.start(QCoreApplication::applicationFilePath(), {suite, QTest::currentTestFunction()});
}

bool isVictim() {
    return qEnvironmentVariableIsSet("SPLITGAME_VICTIM");
}

}  // namespace splitgame::test
