#include "modes/learning/conversation_panel.h"

#include <QScrollBar>
#include <cmath>

#include "lessons/lesson.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "play/drawing_lots.h"
#include "play/reasoning.h"
#include "widgets/theme.h"

namespace splitgame::app {
namespace {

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
      remark_(makeParagraph("talkRemark", {}, "note")),
      transcript_(named(new QListWidget, "transcript", "The messages")),
      card_(named(new PositionCard(220), "belief", "Eve's belief")),
      verdict_(makeParagraph("verdict")),
      simulation_(new SimulationView(workspace)) {
    transcript_->setWordWrap(true);
    transcript_->setSelectionMode(QAbstractItemView::NoSelection);
    transcript_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    transcript_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    transcript_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setLayout(padded(column({row({withWidth(start_, 66), step_, {}}),
                             remark_,
                             transcript_,
                             verdict_,
                             makeLabel("Eve's belief", "strong", "A star marks the truth"),
                             card_,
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
}

void ConversationPanel::demonstrate(const std::string& event) {
    if (event == events::simulationEnded) simulation_->run();
    if (event == events::conversationEnded && !pace_.isActive()) start_->click();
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
    simulation_->setScript(nullptr);
    reset();
    remark_->setText(qs(passedOver(analysis())));
    remark_->setHidden(remark_->text().isEmpty());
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
    if (!play_ || play_->isOver) {
        begin();
    } else if (const Turn* next = turnToPlay(play_->line, analysis())) {
        const std::optional<int> part = drawPart(next->split, play_->secret, random_);
        if (!part) {
            play_->lastWords += "Here the protocol has no message for " +
                                qs(chanceText(givenUp(next->split))) +
                                " of the plays, and this is one of them.";
            finish("Given up: the score counts this play as lost, to be safe.", false);
            return;
        }
        play_->line.advance(Split(next->split), {next->step.split, *part});
        play_->line = play_->line.continuedIn(analysis());
        showOnStage(play_->line);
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
    const Position& ending = play_->line.position();
    const int announced = bitToAnnounce(ending),
              accused = likeliestHolder(ending.counts(), announced), holder = play_->secret / 2,
              bit = play_->secret % 2;
    const bool isBitRight = announced == bit, playersWin = isBitRight && accused != holder;
    play_->lastWords +=
        {QString("The players announce %1.").arg(announced),
         QString("Eve accuses %1. %2 held a %3.")
             .arg(qs(playerName(accused)), qs(playerName(holder)), QString::number(bit)),
         qs(eveReasoning(ending, announced))};
    const char* lost = isBitRight ? "The players lose: the holder is caught."
                                  : "The players lose: the bit is wrong.";
    finish(playersWin ? "The players win." : lost, playersWin);
}

void ConversationPanel::finish(const QString& verdict, bool isGoodNews) {
    pace_.stop();
    play_->isOver = true;
    setRole(verdict_, isGoodNews ? "good" : "strong");
    verdict_->setText(verdict);
    showOnStage(play_->line);
    display();
    workspace().lesson().report(events::conversationEnded);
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
        say(QString("Unknown to Eve, %1 holds a %2.")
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
    if (line.next() != nullptr && (!play_ || !play_->isOver)) {
        const SplitId id = line.next()->step.split;
        const bool isUsed = analysis().strategy()[analysis().graph().move(id).from] == id;
        say("Next: " + qs(choiceText(stances, line.next()->split, id)) +
                (isUsed ? "." : ". The score does not use this split yet."),
            colors().muted);
    }
    transcript_->scrollToBottom();
}

void ConversationPanel::display() {
    if (!isVisible()) return;
    const LineOfPlay& line = play_ ? play_->line : shown().line;
    displayTranscript(line);
    start_->setText(pace_.isActive() ? "Pause" : "Play");
    verdict_->setHidden(verdict_->text().isEmpty());
    card_->setPosition(line.position(), shown().unit, play_ ? play_->secret : none);
}

}  // namespace splitgame::app
