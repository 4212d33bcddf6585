#include "modes/learning/speaker_view.h"

#include <QApplication>
#include <QKeyEvent>
#include <QTime>

#include "modes/learning/slides.h"
#include "support/size.h"

namespace splitgame::app {

/// A slide, as large as there is room for.
class SpeakerView::Preview : public QWidget {
public:
    Preview(const char* id, const QString& name, std::function<void(Canvas&)> paint)
        : paint_(std::move(paint)) {
        named(this, id, name);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        const double zoom =
            std::min((width() - 2) / slideSize.width(), (height() - 2) / slideSize.height());
        painter.translate(1, 1);
        painter.scale(zoom, zoom);
        Canvas canvas(painter, colors(), Audience::Room);
        paint_(canvas);
        paintBox(painter, {{}, slideSize}, {colors().faint, 1 / zoom});
        setAccessibleDescription(canvas.written.join('\n'));
    }

private:
    std::function<void(Canvas&)> paint_;
};

SpeakerView::SpeakerView(Presenter& presenter, QWidget* parent)
    : QWidget(parent, Qt::Window),
      presenter_(presenter),
      now_(new Preview("speakerNow", "What the room sees",
                       [this](Canvas& canvas) { presenter_.paintNow(canvas); })),
      next_(new Preview("speakerNext", "After the next click",
                        [this](Canvas& canvas) { presenter_.paintNext(canvas); })),
      place_(makeParagraph("speakerPlace", {}, "score")),
      notes_(makeParagraph("speakerNotes", {}, "notes")),
      time_(makeParagraph("speakerTime", {}, "title")) {
    setObjectName("speakerView");
    setWindowTitle("Speaker's View — Splitgame");
    setRole(this, "panel");
    setFocusPolicy(Qt::StrongFocus);
    notes_->setAlignment(Qt::AlignTop);
    QWidget* notes = makeScrollable(notes_);
    notes->setFocusPolicy(Qt::NoFocus);
    QLabel* keys = makeParagraph(
        "speakerKeys",
        "→ and ← go on and back · G, a number and Enter go to a slide · B and W make the screen "
        "black or white · D deals "
        "again · T sets the timer to 0 · X swaps the screens · S closes this view · Esc leaves",
        "muted");
    setLayout(padded(
        column({row({{column({place_, {now_, 1}}), 3},
                     {column({time_, makeLabel("After the next click", "muted"), {next_, 1}}), 2}},
                    16),
                {notes, 0},
                keys},
               10),
        16, 12));
    static_cast<QBoxLayout*>(layout())->setStretch(0, 5);
    static_cast<QBoxLayout*>(layout())->setStretch(1, 2);
    resizeWithinScreen(this, {1100, 660});
    connect(&presenter, &ExhibitView::changed, this, &SpeakerView::display);
    connect(&ticks_, &QTimer::timeout, this, &SpeakerView::displayTime);
}

void SpeakerView::showEvent(QShowEvent* /*event*/) {
    ticks_.start(500);
    display();
}

void SpeakerView::closeEvent(QCloseEvent* /*event*/) {
    emit closed();
}

void SpeakerView::keyPressEvent(QKeyEvent* event) {
    QApplication::sendEvent(&presenter_, event);
}

bool SpeakerView::focusNextPrevChild(bool /*next*/) {
    return false;  // Tab moves on in a vote.
}

void SpeakerView::display() {
    if (!isVisible()) return;
    const Lesson& lecture = presenter_.lecture();
    place_->setText(QString("Slide %1 of %2%3")
                        .arg(presenter_.step() + 1)
                        .arg(lecture.steps.size())
                        .arg(presenter_.isBlank() ? " · the screen is blank" : ""));
    const std::string& notes = lecture.steps[presenter_.step()].notes;
    notes_->setText(notes.empty() ? presenter_.caption() : qs(notes));
    now_->update();
    next_->update();
    displayTime();
}

void SpeakerView::displayTime() {
    if (!isVisible()) ticks_.stop();
    const qint64 seconds = presenter_.secondsTaken();
    time_->setText(QString("%1:%2 taken · it is %3")
                       .arg(seconds / 60)
                       .arg(seconds % 60, 2, 10, QChar('0'))
                       .arg(QTime::currentTime().toString("HH:mm")));
}

}  // namespace splitgame::app
