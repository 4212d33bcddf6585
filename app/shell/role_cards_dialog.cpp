#include "base/paths.h"
#include "dice/deck_words.h"
#include "modes/learning/class_sheets.h"
#include "shell/class_dialogs.h"
#include "shell/dialogs.h"
#include "support/size.h"
#include "widgets/widgets.h"

namespace splitgame::app {

void showRoleCardsDialog(Workspace& workspace, FileActions& files, QWidget* parent) {
    if (!workspace.isProvedOrSaysSo()) return;
    QDialog* dialog = makeDialog("roleCards", "Role Cards", parent);
    QSpinBox* sides =
        makeSpin("cardSides", "Sides of the die", 2, DiceOptions::mostSides,
                 "Two rolls of a common die make 36, and two of a ten-sided die make 100");
    sides->setValue(DiceOptions().sides);
    QSpinBox* rounds =
        makeSpin("cardRounds", "Most rounds", 0, DiceOptions::mostRounds, "Longer plays are cut");
    rounds->setSpecialValueText("as needed");
    QLabel* result = makeParagraph("cardResult");
    result->setAlignment(Qt::AlignTop);
    QPushButton* save = makeButton("confirm", "Save as PDF…", {}, "primary");
    dialog->setLayout(padded(column({makeParagraph("cardKind",
                                                   "The cards come with the rules, slips for "
                                                   "dealing the secret, Eve's sheet and a tally.",
                                                   "muted"),
                                     row({makeLabel("Sides of the die"),
                                          withWidth(sides, 80),
                                          {},
                                          makeLabel("Most rounds"),
                                          withWidth(rounds, 110)}),
                                     {withLeastSize(result, 440, 130), 1},
                                     buttonsFor(dialog, save)},
                                    12),
                             18, 16));

    struct Rounding {
        Job job;
        Deck deck;
        /// Enter reports a number again, and must go on to save.
        std::pair<int, int> askedFor;
    };
    const auto work = std::make_shared<Rounding>();
    const auto round = [=, analysis = workspace.study().analysis()] {
        const std::pair asked(sides->value(), rounds->value());
        if (std::exchange(work->askedFor, asked) == asked) return;
        save->setEnabled(false);
        setRole(result, "muted");
        result->setText("Searching for the best faces…");
        const DiceOptions options{
            sides->value(), rounds->value() > 0 ? std::optional(rounds->value()) : std::nullopt};
        work->job.start(
            [=](const Job::Context& job) { return deckFor(*analysis, options, job.progress); },
            [result, save, &deck = work->deck](Deck found) {
                deck = std::move(found);
                setRole(result, "");
                result->setText(
                    deck.cards.empty()
                        ? "There are no cards, since no message of this protocol does better than "
                          "stopping at once. The library has protocols to play, such as TwoBit."
                        : qs(countText(sizeOf(deck.cards), "card") + ". " + earningsText(deck)));
                save->setEnabled(!deck.cards.empty());
            },
            [result](const QString& reason) {
                setRole(result, "error");
                result->setText(sentence(reason));
            });
    };
    for (QSpinBox* spin : {sides, rounds})
        QObject::connect(spin, &QSpinBox::valueChanged, dialog, round);
    QObject::connect(
        dialog, &QDialog::accepted, dialog, [&files, work, title = workspace.study().name()] {
            files.exportBytes(files.askToSave("Save the Role Cards", "PDF", "pdf", "cards"),
                              [deck = work->deck, title](const Progress& progress) {
                                  return roleCardsPdf(deck, title, progress);
                              });
        });
    QObject::connect(dialog, &QDialog::finished, dialog, [work] { work->job.cancel(); });
    round();
    dialog->open();
}

}  // namespace splitgame::app
