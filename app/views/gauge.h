#pragma once

#include <QWidget>
#include <optional>

namespace splitgame::app {

/// A score among its landmarks. They stand evenly apart, which stretches the scale where they
/// crowd.
class Gauge : public QWidget {
public:
    struct Mark {
        QString label;
        QString text;
        double value = 0;
        QString source;
        /// No protocol can pass it.
        bool isCeiling = false;
        /// Left out where there is no room for its label.
        bool isMinor = false;
    };

    Gauge();
    void setMarks(QList<Mark> marks);
    void setScore(double score);

protected:
    void paintEvent(QPaintEvent* event) override;
    bool event(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    double placeOf(double value) const;

    QList<Mark> allMarks_;
    QList<Mark> marks_;
    double score_ = 0;
};

}  // namespace splitgame::app
