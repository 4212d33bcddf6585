#pragma once

#include "widgets/widgets.h"

namespace splitgame::app {

/// What a newcomer sees first: four things to do.
class WelcomeView : public QWidget {
    Q_OBJECT
public:
    WelcomeView();

signals:
    void playWanted();
    void searchWanted();
    void libraryWanted();
    void lessonWanted();
};

}  // namespace splitgame::app
