#include "views/score_preview.h"

#include "base/text.h"
#include "notation/card_text.h"
#include "study/workload.h"

namespace splitgame::app {

ScorePreview::ScorePreview(Workspace& workspace, QWidget* over,
                           std::function<QList<QRect>()> ghostAreas)
    : QFrame(over),
      workspace_(workspace),
      ghostAreas_(std::move(ghostAreas)),
      caption_(makeLabel({}, "muted")),
      score_(makeLabel({}, "strong")),
      reason_(makeLabel({}, "muted")) {
    setObjectName("scorePreview");
    setRole(this, "float");
    over->installEventFilter(this);
    setAttribute(Qt::WA_TransparentForMouseEvents);
    score_->setObjectName("previewScore");
    setLayout(padded(column({caption_, score_, reason_}, 1), 10, 6));
    // A large protocol takes long enough for the old figure to look stale.
    workspace.watch(this, Change::Editor,
                    [this] { score_->setEnabled(isQuickToDraw(workspace_.analysis())); });
    workspace.watch(this, Change::Preview | Change::Unit,
                    [this] { refresh(*workspace_.snapshot()); });
    // By then the views have drawn the split.
    connect(&workspace, &Workspace::settled, this, &ScorePreview::giveWay);
    hide();
}

void ScorePreview::refresh(const Snapshot& shown) {
    setVisible(shown.preview && shown.shows.score);
    if (!shown.preview) {
        corner_ = 0;
        return;
    }
    const auto& [draft, after] = *shown.preview;
    caption_->setText("Score after this split");
    if (draft.replaces != none && shown.shows.position)
        caption_->setText(draft.placing == Draft::Above
                              ? "Score with this split put in above"
                              : "Score after Change, which keeps the play below");
    const Rational change =
        after->successProbability().value - shown.analysis->successProbability().value;
    score_->setEnabled(true);
    score_->setText(qs(scoreText(after->successProbability())) +
                    (change == 0 ? "  (no change)" : "  (" + qs(changeText(change)) + ")"));
    setRole(score_, change > 0 ? "good" : (change < 0 ? "error" : "strong"));
    const Position& whole = draft.split.whole();
    const WinsAt wins(whole, shown.unit);
    const Rational perMass = 1 / whole.mass();
    reason_->setText(QString("The parts win %1 so far; stopping wins %2")
                         .arg(wins.atLeast(after->valueOf(draft.split).times(perMass)),
                              wins.atLeast({whole.stopPayoff() * perMass})));
}

bool ScorePreview::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) giveWay();
    return false;
}

void ScorePreview::giveWay() {
    if (isHidden()) return;
    layout()->invalidate();
    adjustSize();
    // The views' own controls lie along the bottom.
    const QRect room = parentWidget()->rect().adjusted(px(10), px(10), -px(10), -px(44));
    const auto boxAt = [&](int corner) {
        return QRect(QPoint(corner % 2 == 0 ? room.left() : room.right() - width(),
                            corner < 2 ? room.bottom() - height() : room.top()),
                     size());
    };
    const QList<QRect> areas = ghostAreas_();
    const auto coveredAt = [&](int corner) {
        qint64 covered = 0;
        for (const QRect& area : areas) {
            const QRect both = area.intersected(boxAt(corner));
            covered += static_cast<qint64>(both.width()) * both.height();
        }
        return covered;
    };
    // It moves only for a better place, so that it rests while a slider is dragged.
    for (int corner = 0; corner < 4; ++corner) {
        if (coveredAt(corner) < coveredAt(corner_)) corner_ = corner;
    }
    setGeometry(boxAt(corner_));
}

}  // namespace splitgame::app
