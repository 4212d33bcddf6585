#pragma once

#include <QButtonGroup>
#include <QFrame>

namespace splitgame::app {

/// A few choices side by side. It shows what it is told to, and reports clicks.
class Segments : public QFrame {
    Q_OBJECT
public:
    struct Choice {
        const char* id;
        QString text;
        QString tip;
    };
    explicit Segments(const QList<Choice>& choices);

    void setChosen(const QList<int>& indices);
    void setAvailable(int index, bool isAvailable) {
        buttons_.button(index)->setVisible(isAvailable);
    }

signals:
    void clicked(int index);

private:
    QButtonGroup buttons_;
    QList<int> chosen_;
};

}  // namespace splitgame::app
