#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "modes/learning/presenter.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// A window for the speaker: what the room sees, what the next click brings, the notes and the
/// time. Its keys are the presenter's.
class SpeakerView : public QWidget {
    Q_OBJECT
public:
    SpeakerView(Presenter& presenter, QWidget* parent);

signals:
    /// By the user.
    void closed();

protected:
    void showEvent(QShowEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool focusNextPrevChild(bool next) override;

private:
    class Preview;
    void display();
    void displayTime();

    Presenter& presenter_;
    Preview* now_;
    Preview* next_;
    QLabel* place_;
    QLabel* notes_;
    QLabel* time_;
    QTimer ticks_;
};

}  // namespace splitgame::app
