#include "panels/conversation/conversation_panel.h"

#include "play/lesson.h"
#include "ui/theme.h"

namespace splitgame::app {

ConversationPanel::ConversationPanel(Workspace& workspace)
    : Panel(workspace),
      step_(makeButton("talkStep", "Step", "Draw a secret, or let the next player speak")),
      play_(makeButton("talkPlay", "Play", "Play one conversation to its end", "primary")),
      beEve_(makeCheck("beEve", "Be Eve", "See only the messages, and accuse someone yourself")),
      transcript_(named(new QListWidget, "transcript", "The messages")),
      bars_(new BeliefBars),
      suspects_(row({}, 4)),
      verdict_(makeParagraph("verdict")),
      simulation_(new SimulationView(workspace)) {
    transcript_->setWordWrap(true);
    transcript_->setSelectionMode(QAbstractItemView::NoSelection);
    transcript_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    transcript_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    transcript_->setStyleSheet("QListWidget { font-size: 12px }");
    transcript_->setMinimumWidth(190);
    verdict_->setStyleSheet("font-size: 12px");
    play_->setMinimumWidth(60);
    setLayout(padded(
        row({{column({row({play_, step_, beEve_, {}}), {transcript_, 1}}), 5},
             {column({makeLabel("Eve's belief", "strong"), {bars_, 1}, verdict_, suspects_}, 3), 4},
             {simulation_, 5}},
            14),
        14, 8));
    connect(step_, &QPushButton::clicked, this, &ConversationPanel::step);
    connect(&pace_, &QTimer::timeout, this, &ConversationPanel::step);
    connect(play_, &QPushButton::clicked, this, [this] {
        if (pace_.isActive()) {
            pace_.stop();
            display();
            return;
        }
        // A long conversation goes faster, so that it can be watched to its end.
        pace_.start(analysis().summary().expectedRounds > 12 ? 120 : 800);
        step();
    });
    connect(beEve_, &QCheckBox::toggled, this, &ConversationPanel::reset);
}

void ConversationPanel::demonstrate(const std::string& event) {
    if (event == events::simulationEnded) simulation_->run();
    if (event == events::accused) beEve_->setChecked(true);
    if ((event == events::conversationEnded || event == events::accused) && !pace_.isActive())
        play_->click();
}

void ConversationPanel::resizeEvent(QResizeEvent* /*event*/) {
    simulation_->setCompact(width() < 760);
}

void ConversationPanel::hideEvent(QHideEvent* /*event*/) {
    pace_.stop();
    display();
    workspace().setToken({});
}

void ConversationPanel::refresh() {
    conversation_.reset();
    script_ = nullptr;
    tally_ = {};
    simulation_->setScript(nullptr);
    reset();
    job().start([of = document().analysis()](
                    const Job::Context& /*job*/) { return std::make_shared<const Script>(of); },
                [this](std::shared_ptr<const Script> script) {
                    script_ = std::move(script);
                    simulation_->setScript(script_);
                    display();
                });
}

void ConversationPanel::reset() {
    pace_.stop();
    conversation_.reset();
    awaitsAccusation_ = false;
    transcript_->clear();
    say("Press Play to draw a secret and listen in.");
    verdict_->clear();
    display();
}

void ConversationPanel::say(const QString& text, int player) {
    auto* line = new QListWidgetItem(text, transcript_);
    if (player != none) line->setForeground(colors().player(player));
    transcript_->scrollToBottom();
}

void ConversationPanel::begin() {
    conversation_.emplace(*script_, random_);
    lastStep_ = {};
    transcript_->clear();
    verdict_->clear();
    say(beEve_->isChecked() ? "Somebody holds a secret bit. Who?"
                            : QString("Unknown to Eve, %1 holds a %2.")
                                  .arg(qs(playerName(conversation_->holder())))
                                  .arg(conversation_->secretBit()));
}

void ConversationPanel::step() {
    if (!script_ || awaitsAccusation_) return;
    if (!conversation_ || conversation_->hasEnded()) {
        begin();
    } else {
        const Conversation::Message message = conversation_->speak(random_);
        lastStep_ = message.step;
        const auto chance = [&](int held) {
            return qRound(100 * (message.isLeft ? message.chanceOfLeft[held]
                                                : 1 - message.chanceOfLeft[held]));
        };
        if (message.speaker != none) {
            say(QString("%1. %2 says “%3”: %4% likely with a 0, %5% with a 1, %6% with nothing.")
                    .arg(conversation_->rounds())
                    .arg(qs(playerName(message.speaker)), message.isLeft ? "left" : "right")
                    .arg(chance(0))
                    .arg(chance(1))
                    .arg(chance(2)),
                message.speaker);
        }
    }
    if (conversation_ && conversation_->hasEnded()) end();
    display();
}

void ConversationPanel::end() {
    if (!conversation_) return;
    pace_.stop();
    say(QString("The players announce %1.").arg(conversation_->announcedBit()));
    awaitsAccusation_ = beEve_->isChecked();
    if (awaitsAccusation_) {
        setRole(verdict_, "");
        verdict_->setText("Whom do you accuse?");
    } else {
        accuse(conversation_->accused());
    }
}

void ConversationPanel::accuse(int player) {
    if (!conversation_) return;
    const bool byUser = std::exchange(awaitsAccusation_, false);
    const Conversation& played = *conversation_;
    const bool isBitRight = played.announcedBit() == played.secretBit(),
               isCaught = player == played.holder();
    say(QString("%1 %2. %3 held a %4.")
            .arg(byUser ? "You accuse" : "Eve accuses", qs(playerName(player)),
                 qs(playerName(played.holder())))
            .arg(played.secretBit()));
    QString verdict =
        !isBitRight ? "The players lose: the bit is wrong."
                    : (isCaught ? "The players lose: the holder is caught." : "The players win.");
    if (byUser) {
        ++tally_.games;
        tally_.userCatches += !isBitRight || isCaught ? 1 : 0;
        tally_.bestCatches += played.playersWin() ? 0 : 1;
        verdict += QString(" As Eve you have won %1 of %2; a perfect Eve would have won %3.")
                       .arg(tally_.userCatches)
                       .arg(tally_.games)
                       .arg(tally_.bestCatches);
    }
    setRole(verdict_, isBitRight && !isCaught ? "good" : "strong");
    verdict_->setText(verdict);
    display();
    emit workspace().happened(byUser ? events::accused : events::conversationEnded);
}

void ConversationPanel::display() {
    const bool isOver = conversation_ && conversation_->hasEnded() && !awaitsAccusation_;
    const bool isSecret = beEve_->isChecked() && !isOver;
    play_->setText(pace_.isActive() ? "Pause" : "Play");
    for (QPushButton* button : {play_, step_}) button->setEnabled(script_ && !awaitsAccusation_);
    if (isSecret) {
        bars_->setCover("You are Eve: work it out from the messages.");
    } else if (conversation_) {
        bars_->setBelief({conversation_->belief().begin(), conversation_->belief().end()},
                         2 * conversation_->holder() + conversation_->secretBit());
    } else {
        bars_->setBelief(analysis().protocol().start.portions(), none);
    }
    clearLayout(suspects_);
    for (int player = 0; awaitsAccusation_ && player < analysis().protocol().start.players();
         ++player) {
        QPushButton* button =
            makeButton("accuse", qs(playerName(player)), "Accuse " + qs(playerName(player)));
        button->setMinimumWidth(20);
        connect(button, &QPushButton::clicked, this, [this, player] { accuse(player); });
        suspects_->addWidget(button);
    }
    const bool isCurrent = script_ && &script_->analysis() == &analysis();
    workspace().setToken(conversation_ && isCurrent && !isSecret
                             ? std::optional(PlayToken{conversation_->node(), lastStep_})
                             : std::nullopt);
}

}  // namespace splitgame::app
