#pragma once

#include <QListWidget>
#include <QTimer>
#include <map>
#include <random>

#include "modes/learning/simulation_view.h"
#include "views/view.h"
#include "widgets/position_card.h"

namespace splitgame::app {

/// The line of play as a conversation. Playing it draws a secret and lets chance walk the line;
/// while the user is Eve, the walk stays off the stage until the verdict.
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
        enum Phase : std::uint8_t { Talking, Accusing, Over } phase = Talking;
        QStringList lastWords;
    };
    void reset();
    void begin();
    void step();
    void end();
    void accuse(int player);
    void finish(const QString& verdict, bool isGoodNews, const char* event);
    bool isSecret() const { return beEve_->isChecked() && play_ && play_->phase != Play::Over; }
    void showOnStage(const LineOfPlay& line);
    void display();
    void displayRemark();
    void displaySuspects(const LineOfPlay& line);
    void displayTranscript(const LineOfPlay& line);

    std::mt19937_64 random_{std::random_device()()};
    std::optional<Play> play_;
    /// The selection as the conversation has left it.
    LineOfPlay onStage_;
    struct Tally {
        int games = 0;
        int userCatches = 0;
        int bestCatches = 0;
    };
    /// For each protocol, so that a tab keeps its own.
    std::map<std::weak_ptr<const Analysis>, Tally, std::owner_less<>> tallies_;

    QPushButton* step_;
    QPushButton* start_;
    QCheckBox* beEve_;
    QLabel* remark_;
    QPushButton* leaky_;
    QListWidget* transcript_;
    PositionCard* card_;
    QLabel* hidden_;
    QWidget* belief_;
    QBoxLayout* suspects_;
    QLabel* verdict_;
    SimulationView* simulation_;
    QTimer pace_;
};

}  // namespace splitgame::app
