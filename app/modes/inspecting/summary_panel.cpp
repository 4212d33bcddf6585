#include "modes/inspecting/summary_panel.h"

#include "base/text.h"

namespace splitgame::app {

SummaryPanel::SummaryPanel(Workspace& workspace)
    : View(workspace), figures_(makeParagraph("summary", {}, "small")) {
    figures_->setToolTip(
        plainTip("Mirror images and multiples count once. A split is in use once it beats "
                 "stopping, which may take some splits below it. A round is one message."));
    setLayout(padded(row({figures_}), 14, 8));
}

void SummaryPanel::refresh(Changes /*changes*/) {
    const Summary& summary = analysis().summary();
    const auto written = std::ssize(analysis().protocol().splits);
    QStringList figures{qs(countText(summary.positions, "position"))};
    if (summary.splits < written)
        figures +=
            QString("%1 of %2 in use").arg(summary.splits).arg(qs(countText(written, "split")));
    if (summary.cycles > 0) figures += qs(countText(summary.cycles, "cycle"));
    figures += summary.rounds
                   ? "at most " + qs(countText(*summary.rounds, "round"))
                   : QString("%1 rounds on average").arg(qs(digitsText(summary.expectedRounds, 3)));
    figures_->setText(figures.join(" · "));
}

}  // namespace splitgame::app
