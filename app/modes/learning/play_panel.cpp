#include "modes/learning/play_panel.h"

#include "play/reasoning.h"
#include "shipped/library.h"

namespace splitgame::app {

PlayPanel::PlayPanel(Workspace& workspace)
    : View(workspace, Change::Analysis | Change::Parts),
      view_(new PlayView(workspace)),
      roles_(new Segments(
          {{"playEve", "Be Eve", "See only the messages, and accuse someone yourself"},
           {"playAlice", "Be Alice", "Get a secret, and roll the die that the plan asks for"}})),
      advice_(makeParagraph("playAdvice", {}, "prose")),
      remark_(makeParagraph("playRemark",
                            "This protocol leaves Eve with ties: the most that you can do is to "
                            "guess among the likeliest.",
                            "note")),
      leaky_(makeButton("playLeaky", "Open one that leaks, for two players",
                        "One in which an Eve who thinks beats one who guesses")) {
    QPushButton* present =
        makeButton("playPresent", "Show it to a room", "The same play fills the screen (F11)");
    QPushButton* cards = makeButton("playCards", "Print role cards…",
                                    "For playing this protocol at a table, with a die");
    setLayout(padded(column({row({roles_, {}}),
                             advice_,
                             remark_,
                             leaky_,
                             makeRule(Qt::Horizontal),
                             present,
                             cards,
                             {}},
                            10),
                     14, 10));
    connect(roles_, &Segments::clicked, this,
            [this](int role) { playAs(role == 0 ? SceneSpec::Eve : SceneSpec::Alice); });
    connect(present, &QPushButton::clicked, this, &PlayPanel::presentingWanted);
    connect(cards, &QPushButton::clicked, this, &PlayPanel::cardsWanted);
    onClick(leaky_, [this] {
        try {
            this->workspace().add(libraryEntry("leaky").load());
            view_->setFocus();
        } catch (const InputError& error) {
            notices().complain("open the library", error.what());
        }
    });
}

void PlayPanel::playAs(SceneSpec::Kind role) {
    view_->playAs(role);
    view_->setFocus();
    invalidate();
}

void PlayPanel::refresh(Changes /*changes*/) {
    const bool isEve = view_->role() == SceneSpec::Eve;
    roles_->setChosen({isEve ? 0 : 1});
    advice_->setText(
        isEve ? "A secret is dealt, and the players follow the open protocol. Listen, and "
                "then vote on who held it. Space goes on."
              : "You get Alice's secret. At her turns, roll the die as the plan says, or choose "
                "an answer yourself. Space goes on.");
    const bool isAllTies = isEve && leavesEveGuessing(analysis());
    remark_->setVisible(isAllTies);
    leaky_->setVisible(isAllTies && !shown().isInLesson);
}

}  // namespace splitgame::app
