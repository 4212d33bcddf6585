#pragma once

#include <QWidget>
#include <functional>

namespace splitgame::app {

struct FirstSteps {
    std::function<void()> learn, build, search, browse;
};

/// What a newcomer sees first: four things to do.
QWidget* makeWelcome(const FirstSteps& steps);

}  // namespace splitgame::app
