#pragma once

#include <QWidget>
#include <vector>

namespace splitgame::app {

/// Eve's probability for each player and bit.
class BeliefBars : public QWidget {
public:
    BeliefBars();
    /// `truth` is the entry to point out, or negative.
    void setBelief(std::vector<double> belief, int truth);
    /// Words in place of the bars.
    void setCover(const QString& text);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void paintAsStrip(QPainter& painter) const;

    std::vector<double> belief_;
    int truth_ = -1;
    QString cover_;
};

}  // namespace splitgame::app
