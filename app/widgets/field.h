#pragma once

#include <QLineEdit>

#include "widgets/gestures.h"

namespace splitgame::app {

/// A line of text that leaves Undo and Redo to the document unless it has typing to take back.
class Field : public QLineEdit {
    Q_OBJECT
public:
    using QLineEdit::QLineEdit;
    /// Leaves the text alone while the user is typing it.
    void display(const QString& text);

    /// Words that are shown in place of the text while the field has no focus; empty for none.
    void setCover(const QString& words);
    const QString& cover() const { return cover_; }

    /// For a field whose value is replaced more often than amended.
    bool selectsOnClick = false;

signals:
    /// By the wheel, or the up and down keys.
    void stepped(int steps);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    QString cover_;
    Notches notches_;
};

}  // namespace splitgame::app
