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

void Presenter::begin(const CourseItem& item, const ExhibitPtr& first) {
    clock_.start();
    lecture_ = std::make_shared<const CourseItem>(item);
    warnsOfCuts = item.isUsersOwn();
    exhibits_.assign(item.lesson.steps.size(), nullptr);
    turnTo(item.savedStep(), false);
    if (first) {
        making_.cancel();
        setExhibit(exhibits_[0] = first);
        return;
    }
    // All are made at once, so that no click of the talk has to wait.
    making_.start(
        [this, lecture = lecture_, from = step_](const Job::Context& job) {
            for (int turn = 0; turn < sizeOf(lecture->lesson.steps); ++turn) {
                const int step = (from + turn) % sizeOf(lecture->lesson.steps);
                job.post([this, step, made = makeExhibit(lecture->lesson, step, job.stop)] {
                    exhibits_[step] = made;
                    step == step_ ? setExhibit(made) : announce();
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
    if (isBlank()) {
        canvas.strokes.painter.fillRect(area.adjusted(0, 0, 1, 1), blank_);
        return;
    }
    paintSlide(canvas, area, lecture_->lesson, step_, exhibit());
    const QRectF slide = centredAt(area.center(), slideSize);
    QRectF box(slide.right() - 91, slide.top() + 16, 51, 44);
    for (const auto& [id, name] :
         {std::pair(Leave, "×"), {Speaker, "S"}, {Voice, "♪"}, {Next, "▸"}, {Back, "◂"}}) {
        if (id == Voice && speechProgram_.isEmpty()) continue;
        canvas.button(box, name, id, id == Voice && readsAloud_);
        box.translate(-57, 0);
    }
    paintSlideNumber(canvas, slide);
}

void Presenter::paintSlideNumber(Canvas& canvas, const QRectF& slide) const {
    if (!wantedSlide_) return;
    const QRectF box = centredAt(slide.center(), {620, 80});
    canvas.panel(box, canvas.palette.panel, canvas.palette.ink);
    canvas.text(
        box, QString("Go to slide %1_ of %2, with Enter").arg(*wantedSlide_).arg(exhibits_.size()),
        canvas.palette.ink, Qt::AlignCenter, QFont::DemiBold, 30);
}

void Presenter::paintNow(Canvas& canvas) const {
    paintSlide(canvas, {{}, slideSize}, lecture(), step_, exhibit());
    paintSlideNumber(canvas, {{}, slideSize});
}

void Presenter::paintNext(Canvas& canvas) const {
    const bool staysHere = exhibit() != nullptr && exhibit()->beat() < exhibit()->lastBeat();
    const int step = staysHere ? step_ : step_ + 1;
    const QRectF area({}, slideSize);
    if (step == sizeOf(exhibits_)) {
        canvas.label(area.center(), "This is the last slide.", canvas.palette.muted, QFont::Normal,
                     48);
        return;
    }
    Exhibit* next = exhibits_[step].get();
    const int beat = next != nullptr ? next->beat() : 0;
    if (next != nullptr) next->showBeat(staysHere ? beat + 1 : 0);
    paintSlide(canvas, area, lecture(), step, next);
    if (next != nullptr) next->showBeat(beat);
}

void Presenter::turnTo(int step, bool atItsEnd) {
    step_ = step;
    lecture_->saveStep(step + 1 < sizeOf(exhibits_) ? step : 0);
    if (const ExhibitPtr& next = exhibits_[step]) next->showBeat(atItsEnd ? next->lastBeat() : 0);
    setExhibit(exhibits_[step]);
}

void Presenter::setBlank(const QColor& colour) {
    blank_ = colour;
    announce();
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
    if (step_ + beats >= 0 && step_ + beats < sizeOf(exhibits_)) {
        turnTo(step_ + beats, beats < 0);
    } else if (beats > 0 && exhibit() != nullptr && exhibit()->dealAgain()) {
        refresh();
    }
}

void Presenter::press(int id) {
    if (id == Next || id == Back) {
        advance(id == Next ? 1 : -1);
    } else if (id == Leave) {
        emit leaveWanted();
    } else if (id == Speaker) {
        emit speakerViewWanted();
    } else if (id == Voice) {
        readsAloud_ = !readsAloud_;
        silence();
        announce();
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
    blank_ = QColor();
    wantedSlide_.reset();
    awake_.reset();
}

void Presenter::mousePressEvent(QMouseEvent* event) {
    // Where a slide has controls, a click beside one must not turn the page.
    const bool isControlled =
        std::ranges::any_of(controls(), [event](const Canvas::Control& control) {
            return control.id >= 0 || control.box.contains(event->position());
        });
    if (isBlank()) {
        setBlank({});
    } else if (event->button() == Qt::RightButton || event->button() == Qt::BackButton) {
        press(Back);
    } else if (event->button() == Qt::ForwardButton ||
               (event->button() == Qt::LeftButton && !isControlled)) {
        press(Next);
    } else {
        ExhibitView::mousePressEvent(event);
    }
}

void Presenter::wheelEvent(QWheelEvent* event) {
    if (const int steps = notches_.take(*event); steps != 0 && !isBlank())
        press(steps < 0 ? Next : Back);
}

void Presenter::typeSlideNumber(int key) {
    const QString digits = std::exchange(wantedSlide_, std::nullopt).value_or(QString());
    if (key >= Qt::Key_0 && key <= Qt::Key_9) {
        wantedSlide_ = (digits + QChar(key)).left(4);
    } else if (key == Qt::Key_Backspace && !digits.isEmpty()) {
        wantedSlide_ = digits.chopped(1);
    } else if ((key == Qt::Key_Return || key == Qt::Key_Enter) && !digits.isEmpty()) {
        turnTo(std::clamp(digits.toInt(), 1, sizeOf(exhibits_)) - 1, false);
    }
    announce();
}

bool Presenter::takeCommand(int key) {
    const auto isOneOf = [key](std::initializer_list<int> keys) {
        return std::ranges::count(keys, key) > 0;
    };
    if (isOneOf({Qt::Key_Right, Qt::Key_Down, Qt::Key_Space, Qt::Key_Return, Qt::Key_Enter,
                 Qt::Key_PageDown, Qt::Key_N, Qt::Key_Forward, Qt::Key_MediaNext})) {
        press(Next);
    } else if (isOneOf({Qt::Key_Left, Qt::Key_Up, Qt::Key_Backspace, Qt::Key_PageUp, Qt::Key_P,
                        Qt::Key_Back, Qt::Key_MediaPrevious})) {
        press(Back);
    } else if (isOneOf({Qt::Key_B, Qt::Key_Period})) {
        setBlank(Qt::black);
    } else if (isOneOf({Qt::Key_W, Qt::Key_Comma})) {
        setBlank(Qt::white);
    } else if (isOneOf({Qt::Key_Home, Qt::Key_End})) {
        turnTo(key == Qt::Key_Home ? 0 : sizeOf(exhibits_) - 1, false);
    } else if (key == Qt::Key_G) {
        wantedSlide_.emplace();
        announce();
    } else if (key == Qt::Key_D) {
        if (exhibit() != nullptr && exhibit()->dealAgain()) refresh();
    } else if (key == Qt::Key_T) {
        clock_.restart();
    } else if (key == Qt::Key_X) {
        emit swapWanted();
    } else if (isOneOf({Qt::Key_R, Qt::Key_S})) {
        press(key == Qt::Key_R ? Voice : Speaker);
    } else if (isOneOf({Qt::Key_Escape, Qt::Key_F11})) {
        press(Leave);
        qApp->installEventFilter(this);
    } else {
        return false;
    }
    return true;
}

void Presenter::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    // A clicker sends these ahead of another key, and some layouts need Shift for digits.
    if (key == Qt::Key_Shift || key == Qt::Key_Alt || key == Qt::Key_Control || key == Qt::Key_Meta)
        return;
    const bool isForSlide = isForExhibit(*event) || buttonFor(key);
    if (event->matches(QKeySequence::Save)) {
        emit slidesWanted(lecture());
    } else if (isBlank() && key != Qt::Key_Escape && key != Qt::Key_F11) {
        setBlank({});
    } else if (wantedSlide_ || (!isForSlide && key >= Qt::Key_0 && key <= Qt::Key_9)) {
        typeSlideNumber(key);
    } else if (isForSlide || !takeCommand(key)) {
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
