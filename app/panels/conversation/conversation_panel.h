#pragma once

#include <QListWidget>
#include <QTimer>

#include "panels/conversation/belief_bars.h"
#include "panels/conversation/simulation_view.h"
#include "panels/panel.h"

namespace splitgame::app {

/// Plays the open protocol as a real conversation, to watch or to eavesdrop on.
class ConversationPanel : public Panel {
public:
    explicit ConversationPanel(Workspace& workspace);
    /// Brings about one of the events that a lesson can wait for.
    void demonstrate(const std::string& event);

protected:
    void refresh() override;
    void hideEvent(QHideEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void reset();
    void begin();
    void step();
    void end();
    void accuse(int player);
    void say(const QString& text, int player = none);
    void display();

    std::shared_ptr<const Script> script_;
    Conversation::Random random_{std::random_device()()};
    std::optional<Conversation> conversation_;
    Step lastStep_;
    bool awaitsAccusation_ = false;
    struct Tally {
        int games = 0;
        int userCatches = 0;
        int bestCatches = 0;
    } tally_;

    QPushButton* step_;
    QPushButton* play_;
    QCheckBox* beEve_;
    QListWidget* transcript_;
    BeliefBars* bars_;
    QBoxLayout* suspects_;
    QLabel* verdict_;
    SimulationView* simulation_;
    QTimer pace_;
};

}  // namespace splitgame::app
