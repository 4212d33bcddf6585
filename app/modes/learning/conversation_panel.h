#pragma once

#include <QListWidget>
#include <QTimer>
#include <random>

#include "modes/learning/simulation_view.h"
#include "views/view.h"
#include "widgets/position_card.h"

namespace splitgame::app {

/// The line of play as a conversation. Playing it draws a secret and lets chance walk the line.
class ConversationPanel : public View {
public:
    explicit ConversationPanel(Workspace& workspace);
    /// Brings about one of the events that a lesson can wait for.
    void demonstrate(const std::string& event);

protected:
    void refresh(Changes changes) override;
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    struct Play {
        LineOfPlay line;
        /// An entry of the position: who holds which bit.
        int secret = 0;
        bool isOver = false;
        QStringList lastWords;
    };
    void reset();
    void begin();
    void step();
    void end();
    void finish(const QString& verdict, bool isGoodNews);
    void showOnStage(const LineOfPlay& line);
    void display();
    void displayTranscript(const LineOfPlay& line);

    std::mt19937_64 random_{std::random_device()()};
    std::optional<Play> play_;
    /// The selection as the conversation has left it.
    LineOfPlay onStage_;

    QPushButton* step_;
    QPushButton* start_;
    QLabel* remark_;
    QListWidget* transcript_;
    PositionCard* card_;
    QLabel* verdict_;
    SimulationView* simulation_;
    QTimer pace_;
};

}  // namespace splitgame::app
