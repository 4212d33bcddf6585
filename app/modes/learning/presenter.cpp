#include "modes/learning/presenter.h"

#include <QApplication>
#include <QKeyEvent>
#include <QStandardPaths>

#include "modes/learning/slides.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// A program that speaks what comes to its standard input; empty if there is none.
QString speechProgram() {
    for (const char* name : {"espeak-ng", "espeak", "say"}) {
        if (QString path = QStandardPaths::findExecutable(name); !path.isEmpty()) return path;
    }
    return {};
}

}  // namespace

Presenter::Presenter() : ExhibitView("presenter", Audience::Room), speechProgram_(speechProgram()) {
    connect(this, &ExhibitView::changed, this, &Presenter::readAloud);
}

void Presenter::begin(const CourseItem& item) {
    lecture_ = std::make_shared<const CourseItem>(item);
    warnsOfCuts = item.isUsersOwn();
    exhibits_.assign(item.lesson.steps.size(), nullptr);
    turnTo(item.savedStep(), false);
    // All are made at once, so that no click of the talk has to wait.
    making_.start(
        [this, lecture = lecture_, first = step_](const Job::Context& job) {
            for (int turn = 0; turn < sizeOf(lecture->lesson.steps); ++turn) {
                const int step = (first + turn) % sizeOf(lecture->lesson.steps);
                job.post([this, step, made = makeExhibit(lecture->lesson, step, job.stop)] {
                    exhibits_[step] = made;
                    if (step == step_) setExhibit(made);
                });
            }
            return true;
        },
        [](bool /*done*/) {});
}

QString Presenter::caption() const {
    return exhibit() == nullptr ? QString() : captionOf(lecture_->lesson.steps[step_], *exhibit());
}

QSizeF Presenter::leastCanvas() const {
    return slideSize;
}

void Presenter::paintCanvas(Canvas& canvas, const QRectF& area) const {
    if (!lecture_) return;
    if (isBlank_) {
        canvas.strokes.painter.fillRect(area.adjusted(0, 0, 1, 1), Qt::black);
        return;
    }
    paintSlide(canvas, area, lecture_->lesson, step_, exhibit());
    const QRectF slide = centredAt(area.center(), slideSize);
    QRectF box(slide.right() - 268, slide.top() + 16, 51, 44);
    for (const auto& [id, name] : {std::pair(Back, "◂"), {Next, "▸"}, {Voice, "♪"}, {Leave, "×"}}) {
        if (id != Voice || !speechProgram_.isEmpty())
            canvas.button(box, name, id, id == Voice && readsAloud_);
        box.translate(59, 0);
    }
}

void Presenter::turnTo(int step, bool atItsEnd) {
    step_ = step;
    lecture_->saveStep(step + 1 < sizeOf(exhibits_) ? step : 0);
    if (const ExhibitPtr& next = exhibits_[step]) next->showBeat(atItsEnd ? next->lastBeat() : 0);
    setExhibit(exhibits_[step]);
}

void Presenter::setBlank(bool isBlank) {
    isBlank_ = isBlank;
    setExhibit(exhibits_[step_]);
}

void Presenter::advance(int beats) {
    if (exhibit() != nullptr) {
        const int before = exhibit()->beat();
        exhibit()->showBeat(before + beats);
        if (exhibit()->beat() != before) {
            refresh();
            return;
        }
    }
    if (step_ + beats >= 0 && step_ + beats < sizeOf(exhibits_)) turnTo(step_ + beats, beats < 0);
}

void Presenter::press(int id) {
    if (id == Next || id == Back) {
        advance(id == Next ? 1 : -1);
    } else if (id == Leave) {
        emit leaveWanted();
    } else if (id == Voice) {
        readsAloud_ = !readsAloud_;
        silence();
        setExhibit(exhibits_[step_]);
    } else {
        ExhibitView::press(id);
    }
}

bool Presenter::event(QEvent* event) {
    // A clicker may send F5, and no key of a talk is meant for the window behind it.
    if (event->type() != QEvent::ShortcutOverride) return ExhibitView::event(event);
    const auto* key = static_cast<QKeyEvent*>(event);
    event->setAccepted(key->key() != Qt::Key_F11 && !key->matches(QKeySequence::Quit));
    return true;
}

/// A clicker has one button that sends Esc and F5 by turns. So after Esc, and until the window is
/// used for something else, F5 goes on with the talk and starts no search.
bool Presenter::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::MouseButtonPress) qApp->removeEventFilter(this);
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)
        return ExhibitView::eventFilter(watched, event);
    const int key = static_cast<QKeyEvent*>(event)->key();
    if (key != Qt::Key_F5) {
        constexpr std::array ofClickers{Qt::Key_Escape, Qt::Key_Shift, Qt::Key_PageUp,
                                        Qt::Key_PageDown};
        if (std::ranges::count(ofClickers, key) == 0) qApp->removeEventFilter(this);
        return false;
    }
    event->accept();
    if (event->type() == QEvent::KeyPress) emit resumeWanted();
    return true;
}

void Presenter::showEvent(QShowEvent* /*event*/) {
    qApp->removeEventFilter(this);
    awake_.emplace("A talk is being presented");
}

void Presenter::hideEvent(QHideEvent* /*event*/) {
    silence();
    isBlank_ = false;
    awake_.reset();
}

void Presenter::mousePressEvent(QMouseEvent* event) {
    if (isBlank_) {
        setBlank(false);
        return;
    }
    // Where a slide has controls, a click beside one must not turn the page.
    const bool isControlled =
        std::ranges::any_of(controls(), [event](const Canvas::Control& control) {
            return control.id >= 0 || control.box.contains(event->position());
        });
    isControlled || event->button() != Qt::LeftButton ? ExhibitView::mousePressEvent(event)
                                                      : press(Next);
}

void Presenter::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Save)) {
        emit slidesWanted(lecture_->lesson);
        return;
    }
    if (isBlank_ && event->key() != Qt::Key_Escape) {
        if (event->key() != Qt::Key_Shift) setBlank(false);
        return;
    }
    switch (event->key()) {
        case Qt::Key_B:
        case Qt::Key_Period:
            setBlank(true);
            break;
        case Qt::Key_Right:
        case Qt::Key_Down:
        case Qt::Key_Space:
        case Qt::Key_Return:
        case Qt::Key_Enter:
        case Qt::Key_PageDown:
            press(Next);
            break;
        case Qt::Key_Left:
        case Qt::Key_Up:
        case Qt::Key_Backspace:
        case Qt::Key_PageUp:
            press(Back);
            break;
        case Qt::Key_Home:
            turnTo(0, false);
            break;
        case Qt::Key_End:
            turnTo(sizeOf(exhibits_) - 1, true);
            break;
        case Qt::Key_R:
            press(Voice);
            break;
        case Qt::Key_Escape:
            press(Leave);
            qApp->installEventFilter(this);
            break;
        default:
            ExhibitView::keyPressEvent(event);
    }
}

void Presenter::readAloud() {
    if (!readsAloud_ || caption() == lastRead_ || speechProgram_.isEmpty()) return;
    silence();
    lastRead_ = caption();
    voice_.start(speechProgram_, QStringList());
    voice_.write(lastRead_.toUtf8() + '\n');
    voice_.closeWriteChannel();
}

void Presenter::silence() {
    lastRead_.clear();
    voice_.kill();
    voice_.waitForFinished();
}

}  // namespace splitgame::app
