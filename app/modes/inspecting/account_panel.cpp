#include "modes/inspecting/account_panel.h"

#include "base/text.h"
#include "modes/inspecting/figure_row.h"

namespace splitgame::app {

AccountPanel::AccountPanel(Workspace& workspace)
    : Question(workspace), rows_(column({}, 0)), why_(padded(column({}, 5), 6, 0)) {
    setLayout(column({rows_, why_}, 6));
}

void AccountPanel::refresh(Changes /*changes*/) {
    light({});
    setEnabled(false);
    job().start([of = shown().analysis](const Job::Context& /*job*/) { return Account(*of); },
                [this](const Account& account) { display(account); },
                [this](const QString& reason) {
                    clearLayout(rows_);
                    showSentences(why_, "accountWhy", {sentence(reason).toStdString()});
                });
}

void AccountPanel::display(const Account& account) {
    setEnabled(true);
    clearLayout(rows_);
    for (const AccountRow& entry : accountRows(account)) {
        if (entry.kind == AccountRow::Base) {
            rows_->addWidget(makeFigureRow("accountBase", qs(entry.label), qs(entry.amount)));
            continue;
        }
        QPushButton* button = makeFigureButton("accountRow", qs(entry.label), qs(entry.amount),
                                               "Click to light these places on the stage",
                                               entry.kind == AccountRow::Better ? "good" : "muted");
        button->setCheckable(true);
        onClick(button, [this, button, kind = entry.kind] { choose(button, kind); });
        rows_->addWidget(button);
    }
    rows_->addWidget(makeRule(Qt::Horizontal));
    rows_->addWidget(
        makeFigureRow("accountTotal", "This protocol", qs(estimateText(account.total(), 5))));
    showSentences(why_, "accountWhy", gainSentences(account));
}

void AccountPanel::choose(const QPushButton* chosen, AccountRow::Kind kind) {
    for (QPushButton* button : findChildren<QPushButton*>())
        button->setChecked(button == chosen && chosen->isChecked());
    // The slice has no lights.
    if (analysis().protocol().start.players() > 2) workspace().navigation().go(Destination::Graph);
    if (!chosen->isChecked()) {
        light({});
    } else if (kind == AccountRow::GivenUp) {
        light({.caption = "Share of plays given up here", .amounts = massGivenUp(analysis())});
    } else {
        const int index = kind - AccountRow::Better;
        light({.caption = QString("Plays that end here or one answer later, and do ") +
                          std::array{"better", "the same", "worse"}[index],
               .amounts = massEnding(
                   analysis(), std::array{Verdict::Better, Verdict::Same, Verdict::Worse}[index])});
    }
}

}  // namespace splitgame::app
