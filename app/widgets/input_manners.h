#pragma once

#include <QObject>

class QKeyEvent;

namespace splitgame::app {

/// Three habits of Qt, mended for the whole application. The wheel changes a slider, a list of
/// choices or a number only after a click on it, and otherwise scrolls the panel. A number's box
/// lets commands such as Undo pass. And shortcuts work on a keyboard that has no Latin letters, by
/// where the keys are.
class InputManners : public QObject {
public:
    using QObject::QObject;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    static bool sendAsLatin(QWidget& receiver, const QKeyEvent& key);
};

}  // namespace splitgame::app
