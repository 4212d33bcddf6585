#include "inspecting/summary_panel.h"

namespace splitgame::app {

SummaryPanel::SummaryPanel(Workspace& workspace) : Panel(workspace) {
    QBoxLayout* rows = column({makeLabel("This protocol", "heading")}, 4);
    const auto add = [rows](const char* id, const QString& name, const QString& tip) {
        QLabel* value = makeLabel({}, "strong", tip);
        value->setObjectName(id);
        rows->addLayout(row({makeLabel(name, "muted", tip), {}, value}));
        return value;
    };
    payoff_ = add("summaryPayoff", "Wins", "The payoff: the mass with which the players win");
    positions_ = add("summaryPositions", "Reaches", "Mirror images and multiples count once");
    splits_ = add("summarySplits", "Uses",
                  "A split is in use once it beats stopping, which may take some splits below it");
    rounds_ = add("summaryRounds", "Takes", "A round is one message");
    setLayout(padded(rows, 14, 10));
}

void SummaryPanel::refresh() {
    const Summary& summary = analysis().summary();
    const WinsAt wins(analysis().protocol().start, document().unit());
    const auto written = std::ssize(analysis().protocol().splits);
    payoff_->setText(wins.atLeast(analysis().successProbability()) +
                     (document().unit() == Unit::Percent ? "" : " of " + wins.whole()));
    positions_->setText(qs(countText(summary.positions, "position")) +
                        (summary.cycles > 0 ? ", " + qs(countText(summary.cycles, "cycle")) : ""));
    splits_->setText((summary.splits < written ? QString("%1 of ").arg(summary.splits) : "") +
                     qs(countText(written, "split")));
    rounds_->setText(summary.rounds
                         ? "at most " + qs(countText(*summary.rounds, "round"))
                         : QString("%1 rounds on average").arg(summary.expectedRounds, 0, 'g', 3));
}

}  // namespace splitgame::app
