#pragma once

#include <QPlainTextEdit>

#include "views/view.h"
#include "widgets/drawing.h"

namespace splitgame::app {

/// The protocol as the text of its file. What is typed counts as soon as all of it can be read.
class TextView : public View, public Drawable {
public:
    explicit TextView(Workspace& workspace);
    std::optional<Drawing> drawing() const override;

protected:
    void refresh(Changes changes) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool isRefused() const { return shown().typing && shown().typing->state == Typing::Refused; }
    void showText();
    void markLines();
    void selectAtCursor();

    QPlainTextEdit* editor_;
    QLabel* played_;
    QLabel* status_;
    QPushButton* discard_;
    std::vector<int> splitLines_;
};

}  // namespace splitgame::app
