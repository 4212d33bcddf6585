#pragma once

#include <QPlainTextEdit>
#include <QTimer>

#include "views/view.h"

namespace splitgame::app {

/// The protocol as the text of its file. What is typed counts as soon as all of it can be read.
class TextView : public View {
public:
    explicit TextView(Workspace& workspace);

protected:
    void refresh() override;
    void showEvent(QShowEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void takeText();
    void markLines();
    void selectAtCursor();

    QPlainTextEdit* editor_;
    QLabel* played_;
    QLabel* status_;
    QPushButton* discard_;
    QTimer pause_;
    std::vector<int> splitLines_;
    /// What the user's own text last read as. While that is the protocol, the text is left alone.
    std::optional<Protocol> typed_;
    /// The column (x) and the line (y) of the error, if there is one.
    std::optional<QPoint> error_;
    bool isUpdating_ = false;
};

}  // namespace splitgame::app
