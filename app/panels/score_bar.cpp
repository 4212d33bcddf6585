#include "panels/score_bar.h"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>

#include "ceiling/landmarks.h"
#include "ceiling/upper_bounds.h"
#include "formats/exports.h"
#include "layout/card_text.h"

namespace splitgame::app {

ScoreBar::ScoreBar(Workspace& workspace)
    : Panel(workspace),
      score_(makeLabel({}, "title")),
      details_(makeLabel({}, "muted")),
      gauge_(new Gauge) {
    score_->setObjectName("score");
    details_->setObjectName("scoreDetails");
    details_->setMinimumWidth(1);
    QLabel* caption = makeLabel("Success probability", "muted",
                                "The chance that the announced bit is right and that Eve accuses "
                                "the wrong player. Always proved.");
    setLayout(padded(row({column({caption, score_}, 0), details_, {gauge_, 1}}, 18), 16, 7));
    score_->setContextMenuPolicy(Qt::ActionsContextMenu);
    score_->addAction("Copy Every Digit", this, [this] {
        QGuiApplication::clipboard()->setText(fullText(analysis().successProbability()));
    });
}

void ScoreBar::setLarge(bool large) {
    score_->setStyleSheet(large ? "font-size: 42px" : "");
}

void ScoreBar::resizeEvent(QResizeEvent* /*event*/) {
    details_->setVisible(width() > 760);
}

void ScoreBar::refresh() {
    const Position& start = analysis().protocol().start;
    const ProvedValue value = analysis().successProbability();
    const Summary& summary = analysis().summary();
    score_->setText(qs(scoreText(value)));
    score_->setToolTip(plainTip(fullText(value)));
    score_->setEnabled(!document().isStale());
    const QString length = summary.rounds ? qs(countText(*summary.rounds, "round"))
                                          : qs(countText(summary.cycles, "cycle"));
    const auto written = std::ssize(analysis().protocol().splits);
    const QString counts =
        summary.splits < written
            ? QString("%1 of %2 in use").arg(summary.splits).arg(qs(countText(written, "split")))
            : qs(countText(written, "split")) + " · " + length;
    details_->setText(
        QString("payoff %1 of %2\n%3")
            .arg(lowerText(value.times(start.mass())), qs(shortText(start.mass())), counts));
    details_->setToolTip(plainTip(
        QString("The strategy has %1, and takes %2 rounds on average. "
                "A split is in use once it beats stopping, which may take some splits below it.")
            .arg(qs(countText(summary.positions, "position")))
            .arg(summary.expectedRounds, 0, 'g', 4)));
    gauge_->setScore(value.value.get_d());
    if (std::exchange(markedFor_, Ray(start)) == Ray(start)) return;
    showMarks(std::nullopt);
    bounds_.ask(
        start,
        [this](const RateBounds& bounds) {
            showMarks(bounds);
            if (!bounds.problem.empty() && !std::exchange(hasWarned_, true))
                emit workspace().noticed({.text = sentence(qs(bounds.problem)), .isError = true});
        },
        [this](const QString& reason) {
            workspace().complain("look up the known bounds", reason);
        });
}

void ScoreBar::showMarks(const std::optional<RateBounds>& bounds) {
    const Position& start = analysis().protocol().start;
    const Rational silence = start.stopPayoff() / start.mass();
    QList<Gauge::Mark> marks{
        {"silence", qs(shortText(silence, 7)), silence.get_d(), "What stopping at once earns."}};
    if (start.reduced() == Position::uniform(2)) {
        for (const Landmark& published : {twoBitLandmark, cyclicLandmark, recordLandmark}) {
            marks.push_back({published.label, published.text, published.value,
                             QString("Published by ") + published.source, false,
                             published.year > twoBitLandmark.year});
        }
    }
    if (bounds) {
        const QString best = qs(decimal(bounds->bestKnown.value, 5, Rounding::Down)),
                      ceiling = qs(bounds->ceiling.get_den() < 1000
                                       ? bounds->ceiling.get_str()
                                       : decimal(bounds->ceiling, 5, Rounding::Up));
        if (bounds->bestKnown.value > silence && bounds->bestKnown.value < bounds->ceiling) {
            marks.push_back({"best known", best, bounds->bestKnown.value.get_d(),
                             "The best that Splitgame's library or a short search proves."});
        }
        if (bounds->ceiling > silence)
            marks.push_back({"ceiling", ceiling, bounds->ceiling.get_d(),
                             UpperBounds::isQuoted(start) ? QString("Published by ") + brodySource
                                                          : "Proved: no protocol can pass this.",
                             true});
    }
    gauge_->setMarks(marks);
}

}  // namespace splitgame::app
