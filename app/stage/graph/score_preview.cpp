#include "stage/graph/score_preview.h"

#include "document/moves.h"
#include "notation/card_text.h"

namespace splitgame::app {

ScorePreview::ScorePreview(Workspace& workspace)
    : workspace_(workspace),
      caption_(makeLabel({}, "muted")),
      score_(makeLabel({}, "strong")),
      reason_(makeLabel({}, "muted")) {
    setRole(this, "float");
    setAttribute(Qt::WA_TransparentForMouseEvents);
    score_->setObjectName("previewScore");
    setLayout(padded(column({caption_, score_, reason_}, 1), 10, 6));
    connect(&workspace, &Workspace::draftChanged, this, &ScorePreview::refresh);
    connect(&workspace, &Workspace::analysisChanged, this, &ScorePreview::refresh);
    hide();
}

void ScorePreview::refresh() {
    const std::optional<Draft>& draft = workspace_.draft();
    if (!draft) {
        analysing_.cancel();
        hide();
        return;
    }
    const AnalysisPtr before = workspace_.document().analysis();
    score_->setEnabled(before->graph().size() <
                       1000);  // A large one takes long enough to look stale.
    analysing_.start(
        [before, move = *draft](const Job::Context& job) {
            return analyse(withDraft(*before, move), job.stop);
        },
        [this, before, split = draft->split,
         changes = draft->replaces != none](const AnalysisPtr& after) {
            caption_->setText(changes ? "Score after Change, which keeps the play below"
                                      : "Score after this split");
            const Rational change =
                after->successProbability().value - before->successProbability().value;
            score_->setEnabled(true);
            score_->setText(qs(scoreText(after->successProbability())) +
                            (change == 0 ? "  (no change)" : "  (" + changeText(change) + ")"));
            setRole(score_, change > 0 ? "good" : (change < 0 ? "error" : "strong"));
            const WinsAt wins(split.whole(), workspace_.document().unit());
            const Rational perMass = 1 / split.whole().mass();
            reason_->setText(QString("The parts win %1 so far; stopping wins %2")
                                 .arg(wins.atLeast(after->valueOf(split).times(perMass)),
                                      wins.atLeast({split.whole().stopPayoff() * perMass})));
            show();
        });
}

}  // namespace splitgame::app
