#include "views/score_bar.h"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>

#include "base/text.h"
#include "ceiling/landmarks.h"
#include "constructions/constructions.h"
#include "hints/hints.h"
#include "notation/card_text.h"
#include "protocol/account.h"
#include "study/workload.h"

namespace splitgame::app {

namespace {

/// Figures change with every step of a drag. What stands beside them must not twitch.
void keepWidth(QWidget* widget) {
    widget->setMinimumWidth(std::max(widget->minimumWidth(), widget->sizeHint().width()));
}

/// For the uniform start of more than two players.
QList<Gauge::Mark> crowdMarks(const Position& start) {
    static std::map<int, Rational> votes;
    const auto [entry, isNew] = votes.try_emplace(start.players());
    if (isNew) entry->second = Analysis(vote(start.players())).successProbability().value;
    const Rational& voting = entry->second;
    QList<Gauge::Mark> marks{
        {"vote", qs(shortText(voting, 7)), voting.get_d(),
         "Each player in turn says a bit: the holder the secret, and the others a coin toss."}};
    if (const double limit = droppingOutLimit(start.portions()); limit > voting.get_d() + 1e-9) {
        marks.push_back({"dropping out", qs(estimateText(limit, 4)), limit,
                         "After the vote, those who hold nothing leave one by one, on both sides "
                         "alike. This is the limit of endless patience.",
                         false, true});
    } else {
        marks[0].source += " With this many players, dropping out afterwards adds nothing.";
    }
    return marks;
}

}  // namespace

ScoreBar::ScoreBar(Workspace& workspace, QWidget* controls, QWidget* compact)
    : View(workspace, Change::Analysis | Change::Lateness | Change::Estimate | Change::Line |
                          Change::Hints | Change::Parts | Change::Bounds),
      score_(makeLabel({}, "score")),
      lineEarns_(makeLabel({}, "value")),
      lineReach_(makeLabel({}, "small")),
      line_(holding(column({{}, lineEarns_, lineReach_, {}}, 1))),
      controls_(controls),
      gauge_(new Gauge) {
    score_->setObjectName("score");
    lineEarns_->setObjectName("lineEarns");
    lineReach_->setObjectName("lineReach");
    line_->setToolTip(
        plainTip("The score if the players keep to the selected line, even where something else "
                 "pays more; and about what it would be if the best known play followed wherever "
                 "that work stops now. The splits stay as they are, so this can be less than what "
                 "a split could reach."));
    QLabel* caption = makeLabel("Success probability", "small",
                                "The chance that the announced bit is right and that Eve accuses "
                                "the wrong player. Proved, except during a drag.");
    row_ = new YieldingRow(padded(row({holding(column({caption, score_}, 0)),
                                       line_,
                                       {gauge_, 1000},
                                       {},
                                       controls,
                                       compact},
                                      14),
                                  16, 6),
                           {gauge_, line_, controls});
    row_->setStandIn(controls, compact);
    // As high without the gauge as with it, so that the stage never moves.
    sized(row_, [this] { row_->setMinimumHeight(gauge_->minimumHeight() + 2 * px(6)); });
    setLayout(row({row_}));
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    sized(this, [this] { releaseWidths(); });
    // A release changes no snapshot, so the bar looks again until the drag is over.
    afterDrag_.setSingleShot(true);
    afterDrag_.setInterval(250);
    afterDrag_.callOnTimeout(this, [this] { invalidate(Change::Analysis | Change::Line); });
    score_->setContextMenuPolicy(Qt::ActionsContextMenu);
    score_->addAction("Copy Every Digit", this, [this] {
        QGuiApplication::clipboard()->setText(qs(fullText(analysis().successProbability())));
    });
}

void ScoreBar::releaseWidths() {
    score_->setMinimumWidth(0);
    line_->setMinimumWidth(0);
}

void ScoreBar::showScore() {
    const ProvedValue value = analysis().successProbability();
    const std::optional<double>& estimate = shown().estimate;
    score_->setText(estimate ? qs(estimateText(*estimate, 7)) : qs(scoreText(value)));
    score_->setToolTip(
        plainTip(estimate ? "An estimate. The proof follows." : qs(fullText(value))));
    keepWidth(score_);
    score_->setEnabled(!shown().isLate);
    gauge_->setScore(estimate.value_or(value.value.get_d()));
}

/// Only what the score does not say already.
void ScoreBar::showLine(bool isDragging) {
    constexpr double noticeable = 1e-4, rounding = 1e-9;
    const LineOfPlay& line = shown().line;
    const Rational earns = scoreOf(line, analysis());
    const bool canWeigh = shown().hintsReady && isQuickToDraw(analysis()) &&
                          !shown().isOverTheLimit() &&
                          (!shown().roundLimit || isProvedWhileDragged(analysis().protocol())) &&
                          !analysis().graph().splitsAt(Graph::start).empty();
    const double reach =
        canWeigh ? couldReach(Advisor::shared(), analysis(), line, shown().roundLimit) : 0;
    const bool canGain = reach > earns.get_d() + noticeable;
    const bool earnsLess = earns.get_d() < analysis().approximateRate(Graph::start) - rounding;

    const QString figure =
        earns.get_den() < 100 ? qs(earns.get_str()) : "≥ " + qs(decimal(earns, 5, Rounding::Down));
    lineEarns_->setText(earnsLess ? "This line earns " + figure : "");
    lineEarns_->setVisible(earnsLess);
    const QString subject = earnsLess ? "and " : "With these numbers, it\n";
    lineReach_->setText(canGain ? subject + "could reach ≈ " + qs(fixedText(reach, 4)) : "");
    keepWidth(line_);
    const bool hasNews = earnsLess || canGain || (isDragging && !line_->isHidden());
    row_->setWanted(line_,
                    hasNews && line.root() == analysis().protocol().start && shown().shows.line);
}

void ScoreBar::refresh(Changes changes) {
    // Outside a drag, a shorter figure gives its room back to the gauge.
    const bool isDragging =
        QGuiApplication::mouseButtons() != Qt::NoButton && !(changes & Change::Tab);
    if (isDragging) afterDrag_.start();
    if ((changes & Change::Analysis) && !isDragging) {
        releaseWidths();
        score_->clear();  // A label's size hint keeps the old minimum until its text changes.
    }
    showScore();
    if (changes & (Change::Line | Change::Hints | Change::Parts | Change::Bounds))
        showLine(isDragging);
    if (changes & (Change::Analysis | Change::Parts | Change::Bounds | Change::Hints)) showMarks();
}

void ScoreBar::showMarks() {
    const Position& start = analysis().protocol().start;
    const Rational silence = start.stopPayoff() / start.mass();
    QList<Gauge::Mark> marks{
        {"silence", qs(shortText(silence, 7)), silence.get_d(), "What stopping at once earns."}};
    if (Baseline(start).isTwoBit()) {
        for (const Landmark& published : {twoBitLandmark, cyclicLandmark, recordLandmark}) {
            marks.push_back({published.label, published.text, published.value,
                             QString("Published by ") + published.source, false,
                             published.year > twoBitLandmark.year});
        }
    }
    if (start.players() > 2 && start.sharesRayWith(Position::uniform(start.players())))
        marks += crowdMarks(start);
    const RoundLimit limit = shown().roundLimit;
    // The published protocols that pass TwoBit have no longest play.
    if (limit) marks.removeIf(std::mem_fn(&Gauge::Mark::isMinor));
    if (const RateBounds* bounds = boundsOf(start, limit)) {
        const QString best = qs(decimal(bounds->bestKnown.value, 7, Rounding::Down)),
                      ceiling = qs(bounds->ceiling.get_den() < 1000
                                       ? bounds->ceiling.get_str()
                                       : decimal(bounds->ceiling, 5, Rounding::Up)),
                      name = limit ? "in " + qs(countText(*limit, "round")) : "best known";
        const double rate = bounds->bestKnown.value.get_d();
        if (limit) {
            marks.removeIf([rate](const Gauge::Mark& mark) { return mark.value > rate - 1e-9; });
            // In a narrow gauge, the best within the limit matters most.
            if (marks.size() > 1)
                marks[analysis().approximateRate(Graph::start) < marks[1].value ? 1 : 0].isMinor =
                    true;
        }
        if ((limit || bounds->bestKnown.value > silence) &&
            bounds->bestKnown.value < bounds->ceiling) {
            const bool isBeaten = bounds->isBeatenBy(analysis().successProbability().value) &&
                                  !shown().scoresOverTheLimit();
            marks.push_back({isBeaten ? (limit ? "beaten" : name + ", now beaten") : name, best,
                             rate, "The best that Splitgame's library or a short search proves.",
                             false, !limit});
        }
        if (bounds->ceiling > silence)
            marks.push_back({"ceiling", ceiling, bounds->ceiling.get_d(),
                             "Proved: no protocol can pass this.", true,
                             limit && marks.size() > 1});
    }
    gauge_->setMarks(marks);
    row_->setWanted(gauge_, marks.size() > 1 && shown().shows.landmarks);
}

}  // namespace splitgame::app
