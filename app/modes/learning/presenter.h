#pragma once

#include <QElapsedTimer>
#include <QProcess>

#include "base/job.h"
#include "modes/learning/exhibit_view.h"
#include "study/course.h"
#include "widgets/gestures.h"
#include "widgets/screen_saver.h"

namespace splitgame::app {

/// Presentation mode: a lecture that fills the window, stepped with a clicker.
class Presenter : public ExhibitView {
    Q_OBJECT
public:
    Presenter();
    ~Presenter() override { silence(); }

    /// Goes on where the lecture was left, unless that was its end. `first` is the first slide's
    /// exhibit, if that is under way already.
    void begin(const CourseItem& item, const ExhibitPtr& first = {});
    const Lesson& lecture() const { return lecture_->lesson; }
    int step() const { return step_; }
    QString caption() const;
    bool isBlank() const { return blank_.isValid(); }
    qint64 secondsTaken() const { return clock_.elapsed() / 1000; }

    /// For the speaker: the slide, also while the screen is blank, and what the next click shows.
    void paintNow(Canvas& canvas) const;
    void paintNext(Canvas& canvas) const;

signals:
    void leaveWanted();
    void resumeWanted();
    void speakerViewWanted();
    void swapWanted();
    void slidesWanted(const splitgame::Lesson& lecture);

protected:
    QSizeF leastCanvas() const override;
    void paintCanvas(Canvas& canvas, const QRectF& area) const override;
    void press(int id) override;
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum Button : std::int8_t { Speaker = -6, Voice = -5, Leave = -4, Back = -3, Next = -2 };
    void advance(int beats);
    void turnTo(int step, bool atItsEnd);
    /// Not valid to show the slide again.
    void setBlank(const QColor& colour);
    void typeSlideNumber(int key);
    void paintSlideNumber(Canvas& canvas, const QRectF& slide) const;
    /// Returns whether it is one of the talk's.
    bool takeCommand(int key);
    void readAloud();
    void silence();

    std::shared_ptr<const CourseItem> lecture_;
    /// For each step; null until it has been made.
    std::vector<ExhibitPtr> exhibits_;
    int step_ = 0;
    QColor blank_;
    /// The digits of a slide to go to, while they are being typed.
    std::optional<QString> wantedSlide_;
    QElapsedTimer clock_;
    Notches notches_;
    std::optional<ScreenSaverPause> awake_;
    Job making_;
    QString speechProgram_;
    bool readsAloud_ = false;
    QString lastRead_;
    QProcess voice_;
};

}  // namespace splitgame::app
