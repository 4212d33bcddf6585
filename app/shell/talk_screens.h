#pragma once

#include <QPointer>
#include <QScreen>

#include "modes/learning/speaker_view.h"

namespace splitgame::app {

/// Where a talk's two windows are. With two screens the slides go to the second and the speaker's
/// view to the first. With one, the speaker's view is an ordinary window beside the slides.
class TalkScreens : public QObject {
public:
    TalkScreens(QWidget& window, Presenter& presenter);

    void begin();
    /// Puts the window back where it was.
    void end();

private:
    void setSpeakerView(bool isWanted);
    void arrange();

    QWidget& window_;
    Presenter& presenter_;
    /// Made when it is first wanted.
    QPointer<SpeakerView> speakerView_;
    bool isOn_ = false;
    bool hasSpeakerView_ = false;
    bool areSwapped_ = false;
    /// Empty unless the window has been moved to another screen.
    QByteArray geometryBefore_;
};

}  // namespace splitgame::app
