#include "stage/score_bar.h"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>

#include "ceiling/landmarks.h"
#include "notation/card_text.h"
#include "shipped/upper_bounds.h"

namespace splitgame::app {

ScoreBar::ScoreBar(Workspace& workspace, QWidget* controls, QWidget* compact)
    : Panel(workspace), score_(makeLabel({}, "score")), controls_(controls), gauge_(new Gauge) {
    score_->setObjectName("score");
    QLabel* caption = makeLabel("Success probability", "small",
                                "The chance that the announced bit is right and that Eve accuses "
                                "the wrong player. Always proved.");
    row_ = new YieldingRow(
        padded(
            row({holding(column({caption, score_}, 0)), {gauge_, 1000}, {}, controls, compact}, 14),
            16, 6),
        {gauge_, controls});
    row_->setStandIn(controls, compact);
    setLayout(row({row_}));
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    score_->setContextMenuPolicy(Qt::ActionsContextMenu);
    score_->addAction("Copy Every Digit", this, [this] {
        QGuiApplication::clipboard()->setText(fullText(analysis().successProbability()));
    });
}

void ScoreBar::setLarge(bool large) {
    setRole(score_, large ? "huge" : "score");
}

void ScoreBar::refresh() {
    const Position& start = analysis().protocol().start;
    const ProvedValue value = analysis().successProbability();
    score_->setText(qs(scoreText(value)));
    score_->setToolTip(plainTip(fullText(value)));
    score_->setEnabled(!document().isStale());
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
    row_->setWanted(gauge_, marks.size() > 1);
}

}  // namespace splitgame::app
