#include "shell/talk_screens.h"

#include <QGuiApplication>
#include <QSettings>

namespace splitgame::app {
namespace {

constexpr const char* speakerViewSetting = "speakerView";

void fillScreen(QWidget& window, QScreen* screen) {
    if (window.screen() != screen || !window.isFullScreen()) {
        window.setWindowState(window.windowState() & ~(Qt::WindowFullScreen | Qt::WindowMaximized));
        window.setScreen(screen);
        window.setGeometry(screen->geometry());
    }
    window.showFullScreen();
}

}  // namespace

TalkScreens::TalkScreens(QWidget& window, Presenter& presenter)
    : QObject(&window), window_(window), presenter_(presenter) {
    connect(&presenter, &Presenter::speakerViewWanted, this,
            [this] { setSpeakerView(!hasSpeakerView_); });
    connect(&presenter, &Presenter::swapWanted, this, [this] {
        areSwapped_ = !areSwapped_;
        arrange();
    });
    // A projector is often plugged in late.
    for (const auto change : {&QGuiApplication::screenAdded, &QGuiApplication::screenRemoved})
        connect(
            qGuiApp, change, this,
            [this] {
                if (isOn_) begin();
            },
            Qt::QueuedConnection);
}

void TalkScreens::begin() {
    isOn_ = true;
    hasSpeakerView_ = QGuiApplication::screens().size() > 1 &&
                      QSettings().value(speakerViewSetting, true).toBool();
    arrange();
}

void TalkScreens::end() {
    isOn_ = hasSpeakerView_ = false;
    if (speakerView_) speakerView_->hide();
    window_.setWindowState(window_.windowState() & ~Qt::WindowFullScreen);
    if (!geometryBefore_.isEmpty()) window_.restoreGeometry(std::exchange(geometryBefore_, {}));
    window_.activateWindow();
}

void TalkScreens::setSpeakerView(bool isWanted) {
    if (!isOn_) return;
    hasSpeakerView_ = isWanted;
    if (QGuiApplication::screens().size() > 1) QSettings().setValue(speakerViewSetting, isWanted);
    arrange();
}

void TalkScreens::arrange() {
    if (!hasSpeakerView_) {
        if (speakerView_) speakerView_->hide();
        window_.setWindowState(window_.windowState() | Qt::WindowFullScreen);
        window_.activateWindow();
        return;
    }
    if (!speakerView_) {
        speakerView_ = new SpeakerView(presenter_, &window_);
        connect(speakerView_, &SpeakerView::closed, this, [this] { setSpeakerView(false); });
    }
    QList<QScreen*> screens = QGuiApplication::screens();
    if (screens.size() < 2) {
        window_.setWindowState(window_.windowState() & ~Qt::WindowFullScreen);
        speakerView_->showNormal();
    } else {
        // The first is the primary one. Of more than two, the window's own is the projector.
        if (window_.screen() != screens[0])
            screens.swapItemsAt(1, screens.indexOf(window_.screen()));
        if (geometryBefore_.isEmpty()) {
            window_.setWindowState(window_.windowState() & ~Qt::WindowFullScreen);
            geometryBefore_ = window_.saveGeometry();
        }
        fillScreen(window_, screens[areSwapped_ ? 0 : 1]);
        fillScreen(*speakerView_, screens[areSwapped_ ? 1 : 0]);
    }
    speakerView_->activateWindow();
}

}  // namespace splitgame::app
