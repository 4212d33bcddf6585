#include "modes/inspecting/compare_panel.h"

#include "base/text.h"
#include "shipped/library.h"

namespace splitgame::app {

ComparePanel::ComparePanel(Workspace& workspace)
    : Question(workspace, Change::Analysis | Change::Labels | Change::Versions),
      other_(makeCombo("compareWith", "Compare with", {})),
      summary_(makeParagraph("compareSummary", {}, "small")),
      table_(new QGridLayout) {
    other_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    sized(table_, [this] {
        table_->setVerticalSpacing(px(4));
        table_->setHorizontalSpacing(px(14));
    });
    table_->setColumnStretch(0, 1);
    setLayout(column({other_, table_, summary_}));
    connect(other_, &QComboBox::activated, this, [this] {
        wanted_ = other_->currentData().toString();
        compareWithChosen();
        this->workspace().navigation().go(Destination::Board);
    });
}

void ComparePanel::chooseVersion(const QString& id) {
    wanted_ = id;
    invalidate();
}

void ComparePanel::refresh(Changes /*changes*/) {
    other_->clear();
    choices_.clear();
    const int players = analysis().protocol().start.players();
    // A choice that was made for another number of players does not carry over.
    if (std::exchange(players_, players) != players && shown().versions->find(wanted_) == nullptr)
        wanted_.clear();
    int first = none;
    for (const auto& open : workspace().studies()) {
        if (open.get() == &study()) continue;
        if (first == none && open->protocol().start.players() == players) first = other_->count();
        other_->addItem(workspace().snapshot()->tabs[workspace().indexOf(open.get())].name,
                        QString("tab %1").arg(open->state().id));
        choices_.emplace_back([of = open->analysis()] { return of; });
    }

    for (const Version& version : shown().versions->all()) {
        other_->addItem("Version: " + (version.name.isEmpty() ? version.score + ", " + version.cause
                                                              : version.name),
                        version.id);
        choices_.emplace_back([version] { return version.load(); });
    }
    // With no tab of this game open, the best known protocol is the natural one to compare with.
    std::string natural = analysis().summary().positions > 10'000 ? "rounds-4" : "best";
    if (players > 2) natural = "best-" + std::to_string(players);
    try {
        for (const LibraryEntry& entry : library()) {
            if (first == none && entry.id == natural) first = other_->count();
            other_->addItem("Library: " + qs(entry.title), qs(entry.id));
            choices_.emplace_back([&entry] { return entry.load(); });
        }
    } catch (const InputError& error) {
        notices().complain("open the library", error.what());
    }
    other_->setCurrentIndex(other_->findData(wanted_) >= 0 ? other_->findData(wanted_)
                                                           : std::max(0, first));
    compareWithChosen();
}

void ComparePanel::compareWithChosen() {
    job().cancel();
    clearLayout(table_);
    summary_->setText(choices_.empty() ? "Open a second protocol." : "Comparing…");
    if (choices_.empty()) return;
    job().start(
        [mine = shown().analysis,
         load = choices_[other_->currentIndex()]](const Job::Context& context) {
            throwIfStopped(context.stop);
            const AnalysisPtr other = load();
            throwIfStopped(context.stop);
            return Findings{other, {Account(*mine), Account(*other)}};
        },
        [this](const Findings& findings) {
            const bool haveBoards = findings.other->protocol().start.players() == 2 &&
                                    analysis().protocol().start.players() == 2;
            light(
                {.caption = other_->currentText(), .other = haveBoards ? findings.other : nullptr});
            showAccounts(findings);
            const bool sameStart =
                Ray(findings.other->protocol().start) == Ray(analysis().protocol().start);
            const int others = findings.other->protocol().start.players();
            summary_->setText(
                QString(haveBoards
                            ? "The board shows one over the other, and its key says which is which."
                            : "Only protocols for two players can be laid over each other.") +
                (others != analysis().protocol().start.players()
                     ? QString(" The other is for %1 players, so its score is of another game.")
                           .arg(others)
                     : (sameStart ? "" : " The two have different starts.")));
        },
        [this](const QString& reason) {
            light({});
            summary_->setText(sentence(reason));
        });
}

void ComparePanel::showAccounts(const Findings& findings) {
    const QStringList names{"",
                            "Score",
                            "Positions",
                            "Rounds on average",
                            Baseline(analysis().protocol().start).isTwoBit()
                                ? "Plays that beat 1/3"
                                : "Plays that beat silence",
                            "What they add",
                            "What the rest lose"};
    clearLayout(table_);
    // The last three are measured against a baseline, which another start does not share.
    const int lines =
        findings.other->protocol().start.sharesRayWith(analysis().protocol().start) ? 7 : 4;
    for (int line = 0; line < lines; ++line)
        table_->addWidget(makeLabel(names[line], "small"), line, 0);
    for (int side = 0; side < 2; ++side) {
        const Analysis& of = side == 0 ? analysis() : *findings.other;
        const Account& account = findings.accounts[side];
        const QStringList figures{
            side == 0 ? "This" : "The other",
            "≥ " + qs(decimal(of.successProbability().value, 7, Rounding::Down)),
            qs(groupedText(of.summary().positions)),
            qs(digitsText(of.summary().expectedRounds, 3)),
            qs(chanceText(account.better.share)),
            qs(fixedText(account.better.amount, 5)),
            qs(fixedText(account.worse.amount + account.givenUp.amount, 5))};
        for (int line = 0; line < lines; ++line) {
            QLabel* label = makeLabel(figures[line], line == 0 ? "small" : "value");
            label->setObjectName(side == 0 ? "compareThis" : "compareOther");
            table_->addWidget(label, line, side + 1, Qt::AlignRight);
        }
    }
}

}  // namespace splitgame::app
