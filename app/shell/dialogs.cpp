#include "shell/dialogs.h"

#include <QPlainTextEdit>

#include "formats/reader.h"
#include "widgets/theme.h"
#include "widgets/widgets.h"

namespace splitgame::app {
QDialog* makeDialog(const char* id, const QString& title, QWidget* parent) {
    auto* dialog = new QDialog(parent);
    dialog->setObjectName(id);
    dialog->setWindowTitle(title);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    return dialog;
}

QBoxLayout* buttonsFor(QDialog* dialog, QPushButton* confirm) {
    QPushButton* cancel = makeButton("cancel", "Cancel");
    cancel->setAutoDefault(false);
    confirm->setDefault(true);
    QObject::connect(cancel, &QPushButton::clicked, dialog, &QDialog::reject);
    QObject::connect(confirm, &QPushButton::clicked, dialog, &QDialog::accept);
    return row({{}, cancel, confirm});
}

void showNewGameDialog(Workspace& workspace, QWidget* parent) {
    QDialog* dialog = makeDialog("newGame", "New Game", parent);
    QSpinBox* players = makeSpin("newPlayers", "Players", 2, maxPlayers);
    QSpinBox* each = makeSpin("newEntry", "Each entry", 1, 9999,
                              "The scale changes nothing in the game. A larger one has more whole "
                              "numbers to split into.");
    Field* start =
        named(new Field, "newStart", "Start position",
              "Two entries for each player: the mass of holding a 0, and of holding a 1");
    QLabel* problem = makeParagraph("newProblem", {}, "error");
    QPushButton* confirm = makeButton("confirm", "Start", {}, "primary");
    const auto fill = [=] {
        start->setText(qs(Position::uniform(players->value(), each->value()).text()));
    };
    for (QSpinBox* spin : {players, each})
        QObject::connect(spin, &QSpinBox::valueChanged, dialog, fill);
    QObject::connect(start, &Field::textChanged, dialog, [=] {
        try {
            problem->setText(
                readPosition(start->text().toStdString()).isZero() ? "The start has no mass." : "");
        } catch (const ReadError& error) {
            problem->setText(sentence(qs(error.cause())));
        }
        confirm->setEnabled(problem->text().isEmpty());
    });
    each->setValue(12);
    withLeastSize(problem, 340, 36);
    problem->setAlignment(Qt::AlignTop);
    QPushButton* ladder =
        makeButton("newFromLadder", "The Ladder…",
                   "Begin with a protocol that passes the published record (Ctrl+Shift+N)");
    ladder->setAutoDefault(false);
    onClick(ladder, [&workspace, dialog, parent] {
        dialog->reject();
        showLadderDialog(workspace, parent);
    });
    QBoxLayout* buttons = buttonsFor(dialog, confirm);
    buttons->insertWidget(0, ladder);
    dialog->setLayout(
        padded(column({row({makeLabel("Players", "muted"),
                            {players, 1},
                            makeLabel("Each entry", "muted"),
                            {each, 1}},
                           10),
                       makeLabel("Or type any start", "muted"), start, problem, buttons},
                      8),
               18, 16));
    QObject::connect(dialog, &QDialog::accepted, &workspace, [&workspace, start] {
        workspace.add(analyse({.start = readPosition(start->text().toStdString())}));
    });
    start->setFocus();
    start->selectAll();
    dialog->open();
}

void showTitleDialog(Workspace& workspace, QWidget* parent) {
    QDialog* dialog = makeDialog("titleDialog", "Title and Note", parent);
    Study& study = workspace.study();
    Field* title = named(new Field(qs(study.protocol().title)), "protocolTitle", "Title");
    auto* note = named(new QPlainTextEdit(qs(study.protocol().note)), "protocolNote", "Note");
    note->setTabChangesFocus(true);
    dialog->setLayout(
        padded(column({makeLabel("Title", "muted"), title, makeLabel("Note", "muted"), note,
                       buttonsFor(dialog, makeButton("confirm", "OK", {}, "primary"))},
                      8),
               18, 16));
    QObject::connect(dialog, &QDialog::accepted, &study, [&study, title, note] {
        Protocol edited = study.protocol();
        edited.title = title->text().trimmed().toStdString();
        edited.note = note->toPlainText().trimmed().toStdString();
        study.edit("Title and Note", edited);
    });
    resizeWithinScreen(dialog, {460, 280});
    title->selectAll();
    dialog->open();
}

}  // namespace splitgame::app
