#pragma once

#include <QProcess>

#include "base/job.h"
#include "modes/learning/exhibit_view.h"
#include "study/course.h"
#include "widgets/screen_saver.h"

namespace splitgame::app {

/// Presentation mode: a lecture that fills the window, stepped with a clicker.
class Presenter : public ExhibitView {
    Q_OBJECT
public:
    Presenter();
    ~Presenter() override { silence(); }

    /// Goes on where the lecture was left, unless that was its end.
    void begin(const CourseItem& item);
    int step() const { return step_; }
    QString caption() const;

signals:
    void leaveWanted();
    void resumeWanted();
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
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum Button : std::int8_t { Voice = -5, Leave = -4, Back = -3, Next = -2 };
    void advance(int beats);
    void turnTo(int step, bool atItsEnd);
    void setBlank(bool isBlank);
    void readAloud();
    void silence();

    std::shared_ptr<const CourseItem> lecture_;
    /// For each step; null until it has been made.
    std::vector<ExhibitPtr> exhibits_;
    int step_ = 0;
    bool isBlank_ = false;
    std::optional<ScreenSaverPause> awake_;
    Job making_;
    QString speechProgram_;
    bool readsAloud_ = false;
    QString lastRead_;
    QProcess voice_;
};

}  // namespace splitgame::app
