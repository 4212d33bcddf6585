#include "modes/learning/conversation_panel.h"

#include <QScrollBar>
#include <cmath>

#include "lessons/lesson.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "play/drawing_lots.h"
#include "play/reasoning.h"
#include "shipped/library.h"
#include "widgets/theme.h"

namespace splitgame::app {
namespace {

constexpr int mostSuspectsInARow = 4;

/// Null where the talk ends: there is no split, or one that would go round for ever.
const Turn* turnToPlay(const LineOfPlay& line, const Analysis& analysis) {
    const Turn* next = line.next();
    return next == nullptr || analysis.graph().move(next->step.split).leadsNowhere() ? nullptr
                                                                                     : next;
}

}  // namespace

ConversationPanel::ConversationPanel(Workspace& workspace)
    : View(workspace, Change::Analysis | Change::Line | Change::Unit),
      step_(makeButton("talkStep", "Step", "Draw a secret, or let the next player speak")),
      start_(makeButton("talkPlay", "Play", "Play one conversation from the start to its end",
                        "primary")),
      beEve_(makeCheck("beEve", "Be Eve", "See only the messages, and accuse someone yourself")),
      remark_(makeParagraph("talkRemark", {}, "note")),
      leaky_(makeButton("talkLeaky", "Open one that leaks, for two players",
                        "One in which an Eve who thinks beats one who guesses")),
      transcript_(named(new QListWidget, "transcript", "The messages")),
      card_(named(new PositionCard(220), "belief", "Eve's belief")),
      hidden_(makeParagraph("beliefHidden", "You are Eve: work it out from the messages.", "note")),
      belief_(holding(
          column({makeLabel("Eve's belief", "strong", "A star marks the truth"), card_, hidden_}))),
      suspects_(column({}, 4)),
      verdict_(makeParagraph("verdict")),
      simulation_(new SimulationView(workspace)) {
    transcript_->setWordWrap(true);
    transcript_->setSelectionMode(QAbstractItemView::NoSelection);
    transcript_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    transcript_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    transcript_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setLayout(padded(column({row({withWidth(start_, 66), step_, {}, beEve_}),
                             remark_,
                             leaky_,
                             transcript_,
                             verdict_,
                             suspects_,
                             belief_,
                             {simulation_, 2}}),
                     14, 10));
    // Lines wrap anew when a scroll bar comes, and the last message must stay in view.
    connect(transcript_->verticalScrollBar(), &QScrollBar::rangeChanged, this,
            [this](int /*least*/, int most) { transcript_->verticalScrollBar()->setValue(most); });
    connect(step_, &QPushButton::clicked, this, &ConversationPanel::step);
    connect(&pace_, &QTimer::timeout, this, &ConversationPanel::step);
    onClick(start_, [this] {
        if (pace_.isActive()) {
            pace_.stop();
            display();
            return;
        }
        pace_.start();
        step();
    });
    connect(beEve_, &QCheckBox::toggled, this, &ConversationPanel::reset);
    connect(beEve_, &QCheckBox::toggled, this, &ConversationPanel::displayRemark);
    onClick(leaky_, [this] {
        try {
            this->workspace().add(libraryEntry("leaky").load());
        } catch (const InputError& error) {
            notices().complain("open the library", error.what());
        }
    });
}

void ConversationPanel::demonstrate(const std::string& event) {
    if (event == events::simulationEnded) simulation_->run();
    if (event == events::accused) beEve_->setChecked(true);
    if ((event == events::conversationEnded || event == events::accused) && !pace_.isActive())
        start_->click();
}

void ConversationPanel::showEvent(QShowEvent* event) {
    View::showEvent(event);
    display();
}

void ConversationPanel::resizeEvent(QResizeEvent* /*event*/) {
    // Fixed, so that the card below does not move when a verdict comes.
    transcript_->setFixedHeight(std::clamp(window()->height() - px(520), px(150), px(400)));
}

void ConversationPanel::hideEvent(QHideEvent* /*event*/) {
    pace_.stop();
}

void ConversationPanel::refresh(Changes changes) {
    if (!(changes & Change::Analysis)) {
        // Whoever selects another line ends the conversation.
        !play_ || shown().line != onStage_ ? reset() : display();
        return;
    }
    std::erase_if(tallies_, [](const auto& entry) { return entry.first.expired(); });
    simulation_->setScript(nullptr);
    reset();
    displayRemark();
    job().start([of = shown().analysis](
                    const Job::Context& /*job*/) { return std::make_shared<const Script>(of); },
                [this](std::shared_ptr<const Script> script) {
                    simulation_->setScript(std::move(script));
                });
}

void ConversationPanel::reset() {
    pace_.stop();
    play_.reset();
    verdict_->clear();
    display();
}

void ConversationPanel::begin() {
    const LineOfPlay line = LineOfPlay(analysis().protocol().start).continuedIn(analysis());
    play_ = Play{line, drawSecret(line.position(), random_)};
    verdict_->clear();
    showOnStage(line);
}

void ConversationPanel::step() {
    if (play_ && play_->phase == Play::Accusing) return;
    if (!play_ || play_->phase == Play::Over) {
        begin();
    } else if (const Turn* next = turnToPlay(play_->line, analysis())) {
        const std::optional<int> part = drawPart(next->split, play_->secret, random_);
        if (!part) {
            play_->lastWords += "Here the protocol has no message for " +
                                qs(chanceText(givenUp(next->split))) +
                                " of the plays, and this is one of them.";
            finish("Given up: the score counts this play as lost, to be safe.", false,
                   events::conversationEnded);
            return;
        }
        play_->line.advance(Split(next->split), {next->step.split, *part});
        play_->line = play_->line.continuedIn(analysis());
        if (!isSecret()) showOnStage(play_->line);
    }
    // A long conversation speeds up, so that it can be watched to its end.
    pace_.setInterval(std::max(100, qRound(850 * std::pow(0.93, play_->line.depth()))));
    if (turnToPlay(play_->line, analysis()) == nullptr) end();
    display();
}

void ConversationPanel::showOnStage(const LineOfPlay& line) {
    select(line);
    onStage_ = study().line();
}

void ConversationPanel::end() {
    pace_.stop();
    play_->lastWords += QString("The players announce %1.").arg(play_->line.position().bestBit());
    if (beEve_->isChecked()) {
        play_->phase = Play::Accusing;
        setRole(verdict_, "strong");
        verdict_->setText("Whom do you accuse?");
    } else {
        accuse(likeliestHolder(play_->line.position()));
    }
}

void ConversationPanel::accuse(int player) {
    const bool byUser = play_->phase == Play::Accusing;
    const Position& ending = play_->line.position();
    const int holder = play_->secret / 2, bit = play_->secret % 2;
    const bool isBitRight = ending.bestBit() == bit, playersWin = isBitRight && player != holder;
    play_->lastWords += QString("%1 %2. %3 held a %4.")
                            .arg(byUser ? "You accuse" : "Eve accuses", qs(playerName(player)),
                                 qs(playerName(holder)))
                            .arg(bit);
    play_->lastWords += qs(eveReasoning(ending, ending.bestBit()));
    QString verdict = playersWin ? "The players win."
                                 : (isBitRight ? "The players lose: the holder is caught."
                                               : "The players lose: the bit is wrong.");
    if (byUser) {
        verdict.prepend(playersWin ? "You lose. " : "You win. ");
        if (isBitRight) verdict += " " + qs(judgementOf(ending, bit, player, play_->secret));
        Tally& tally = tallies_[shown().analysis];
        ++tally.games;
        tally.userCatches += playersWin ? 0 : 1;
        tally.bestCatches += isBitRight && likeliestHolder(ending) != holder ? 0 : 1;
        verdict += QString(" As Eve you have won %1 of %2; a perfect Eve would have won %3.")
                       .arg(tally.userCatches)
                       .arg(tally.games)
                       .arg(tally.bestCatches);
    }
    finish(verdict, playersWin != byUser, byUser ? events::accused : events::conversationEnded);
}

void ConversationPanel::finish(const QString& verdict, bool isGoodNews, const char* event) {
    pace_.stop();
    play_->phase = Play::Over;
    setRole(verdict_, isGoodNews ? "good" : "strong");
    verdict_->setText(verdict);
    showOnStage(play_->line);
    display();
    workspace().lesson().report(event);
}

void ConversationPanel::displayTranscript(const LineOfPlay& line) {
    const auto say = [this](const QString& text, const QColor& color) {
        (new QListWidgetItem(text, transcript_))->setForeground(color);
    };
    transcript_->clear();
    if (!play_) {
        say(line.depth() == 0 ? "Press Play to draw a secret and listen in." : "The selected line:",
            colors().muted);
    } else {
        say(beEve_->isChecked() ? "Somebody holds a secret bit. Who?"
                                : QString("Unknown to Eve, %1 holds a %2.")
                                      .arg(qs(playerName(play_->secret / 2)))
                                      .arg(play_->secret % 2),
            colors().ink);
    }
    constexpr std::size_t mostShown = 200;
    const Stances& stances = *shown().stances;
    const std::vector<FoldedTurn> steps = foldedTurns(stances, line.endingHere());
    for (const FoldedTurn& step : std::span(steps).last(std::min(mostShown, steps.size()))) {
        const Turn& turn = line.turns()[step.first - 1];
        say(QString("%1. ").arg(step.first) + qs(moveText(stances, turn)) +
                (turn.speaker() == none
                     ? ""
                     : "\nsaid " + qs(likelihoodText(turn.split, turn.step.part))),
            colors().player(turn.speaker()));
        if (step.smallSteps() > 0)
            say(QString("%1–%2. ").arg(step.first + 1).arg(step.last) +
                    qs(smallStepsText(stances, line, step)),
                colors().muted);
    }
    for (const QString& words : play_ ? play_->lastWords : QStringList()) say(words, colors().ink);
    if (line.next() != nullptr && (!play_ || play_->phase == Play::Talking)) {
        const SplitId id = line.next()->step.split;
        const bool isUsed = analysis().strategy()[analysis().graph().move(id).from] == id;
        say("Next: " + qs(choiceText(stances, line.next()->split, id)) +
                (isUsed ? "." : ". The score does not use this split yet."),
            colors().muted);
    }
    transcript_->scrollToBottom();
}

void ConversationPanel::displayRemark() {
    const bool isAllTies = beEve_->isChecked() && leavesEveGuessing(analysis());
    remark_->setText(isAllTies ? "This protocol leaves Eve with ties: the most that you can do is "
                                 "to guess among the likeliest."
                               : qs(passedOver(analysis())));
    remark_->setHidden(remark_->text().isEmpty());
    leaky_->setVisible(isAllTies && !shown().isInLesson);
}

void ConversationPanel::display() {
    if (!isVisible()) return;
    const LineOfPlay& line = play_ ? play_->line : shown().line;
    const bool awaitsAccusation = play_ && play_->phase == Play::Accusing;
    displayTranscript(line);
    start_->setText(pace_.isActive() ? "Pause" : "Play");
    for (QPushButton* button : {start_, step_}) button->setEnabled(!awaitsAccusation);
    verdict_->setHidden(verdict_->text().isEmpty());
    card_->setHidden(isSecret());
    hidden_->setVisible(isSecret());
    if (!isSecret())
        card_->setPosition(line.position(), shown().unit, play_ ? play_->secret : none);

    clearLayout(suspects_);
    // Many suspects take the place of the belief, which is hidden anyway.
    belief_->setHidden(awaitsAccusation && line.position().players() > mostSuspectsInARow);
    if (awaitsAccusation) displaySuspects(line);
}

/// Of many, nobody remembers who said what, so each button has its player's last words.
void ConversationPanel::displaySuspects(const LineOfPlay& line) {
    const int players = line.position().players(),
              inARow = players > mostSuspectsInARow ? 2 : players;
    QBoxLayout* buttons = nullptr;
    for (int player = 0; player < players; ++player) {
        QStringList said;
        for (const Turn& turn : line.played()) {
            if (turn.speaker() == player)
                said += qs(answerText(*shown().stances, turn.split, turn.step));
        }
        const QString name = qs(playerName(player));
        QPushButton* button = makeButton(
            "accuse",
            players <= mostSuspectsInARow || said.isEmpty() ? name : name + ": " + said.back(),
            "Accuse " + name + ", who said " + (said.isEmpty() ? "nothing" : said.join(", ")),
            "speaker");
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        onClick(button, [this, player] { accuse(player); });
        if (player % inARow == 0) suspects_->addLayout(buttons = row({}, 4));
        buttons->addWidget(button);
    }
    // Once they are laid out. In a low window they lie below the transcript's end.
    QTimer::singleShot(30, buttons, [buttons] { scrollIntoView(buttons->itemAt(0)->widget()); });
}

}  // namespace splitgame::app
