#include "views/score_bar.h"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>

#include "ceiling/landmarks.h"
#include "hints/hints.h"
#include "notation/card_text.h"
#include "protocol/account.h"
#include "shipped/upper_bounds.h"

namespace splitgame::app {

namespace {

/// Figures change with every step of a drag. What stands beside them must not twitch.
void keepWidth(QWidget* widget) {
    widget->setMinimumWidth(std::max(widget->minimumWidth(), widget->sizeHint().width()));
}

}  // namespace

ScoreBar::ScoreBar(Workspace& workspace, QWidget* controls, QWidget* compact)
    : View(workspace),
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
                 "that work stops now."));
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
    connect(&workspace, &Workspace::scoreKnown, this, [this](const Analysis& next) {
        showScore(next, false);
        score_->repaint();
    });
    connect(&workspace, &Workspace::estimateChanged, this, [this] {
        showScore(analysis(), document().isStale());
        if (this->workspace().estimate()) score_->repaint();
    });
    for (const auto signal : {&Workspace::selectionChanged, &Workspace::hintsChanged})
        connect(&workspace, signal, this, &ScoreBar::showLine);
    const auto startAfresh = [this] {
        hasShownLine_ = false;
        for (QWidget* widget : std::initializer_list<QWidget*>{score_, line_})
            widget->setMinimumWidth(0);
    };
    connect(&workspace, &Workspace::currentChanged, this, startAfresh);
    sized(this, startAfresh);
    score_->setContextMenuPolicy(Qt::ActionsContextMenu);
    score_->addAction("Copy Every Digit", this, [this] {
        QGuiApplication::clipboard()->setText(fullText(analysis().successProbability()));
    });
}

void ScoreBar::showScore(const Analysis& of, bool isStale) {
    const ProvedValue value = of.successProbability();
    const std::optional<double>& estimate = workspace().estimate();
    score_->setText(estimate ? "≈ " + QString::number(*estimate, 'f', 7) : qs(scoreText(value)));
    score_->setToolTip(plainTip(estimate ? "An estimate. The proof follows." : fullText(value)));
    keepWidth(score_);
    score_->setEnabled(!isStale);
    gauge_->setScore(estimate.value_or(value.value.get_d()));
}

/// From when the line first has something of its own to say.
void ScoreBar::showLine() {
    constexpr int mostNodesToWeigh = 1000;
    constexpr double noticeable = 1e-4;
    const Rational earns = scoreOf(document().line(), analysis());
    const bool canWeigh = workspace().hintsReady() &&
                          analysis().graph().size() <= mostNodesToWeigh &&
                          !analysis().graph().splitsAt(Graph::start).empty();
    const double reach =
        canWeigh ? couldReach(Advisor::shared(), analysis(), document().line()) : 0;
    const bool canGain = reach > earns.get_d() + noticeable;
    lineEarns_->setText("This line earns " + (earns.get_den() < 10'000
                                                  ? qs(earns.get_str())
                                                  : "≥ " + qs(decimal(earns, 5, Rounding::Down))));
    lineReach_->setText(canGain ? "and could reach ≈ " + QString::number(reach, 'f', 4)
                                : (canWeigh ? "and has no open end" : ""));
    const bool isFromTheStart = document().line().root() == analysis().protocol().start;
    hasShownLine_ =
        hasShownLine_ || canGain || earns.get_d() < analysis().approximateRate(Graph::start) - 1e-9;
    keepWidth(line_);
    row_->setWanted(line_, isFromTheStart && hasShownLine_ && workspace().shows().line);
    row_->setWanted(gauge_, hasMarks_ && workspace().shows().landmarks);
}

void ScoreBar::refresh() {
    const Position& start = analysis().protocol().start;
    // Outside a drag, a shorter figure gives its room back to the gauge.
    if (QGuiApplication::mouseButtons() == Qt::NoButton) {
        score_->setMinimumWidth(0);
        score_->clear();  // A label's size hint keeps the old minimum until its text changes.
    }
    showScore(analysis(), document().isStale());
    showLine();
    const bool isSameGame = std::exchange(markedFor_, Ray(start)) == Ray(start);
    if (!isSameGame) known_.reset();
    showMarks(known_);
    if (isSameGame) return;
    bounds_.ask(
        start,
        [this](const RateBounds& bounds) {
            showMarks(known_ = bounds);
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
    if (Baseline(start).isTwoBit()) {
        for (const Landmark& published : {twoBitLandmark, cyclicLandmark, recordLandmark}) {
            marks.push_back({published.label, published.text, published.value,
                             QString("Published by ") + published.source, false,
                             published.year > twoBitLandmark.year});
        }
    }
    if (bounds) {
        const QString best = qs(decimal(bounds->bestKnown.value, 7, Rounding::Down)),
                      ceiling = qs(bounds->ceiling.get_den() < 1000
                                       ? bounds->ceiling.get_str()
                                       : decimal(bounds->ceiling, 5, Rounding::Up));
        if (bounds->bestKnown.value > silence && bounds->bestKnown.value < bounds->ceiling) {
            const bool isBeaten = bounds->isBeatenBy(analysis().successProbability().value);
            marks.push_back({isBeaten ? "best known, now beaten" : "best known", best,
                             bounds->bestKnown.value.get_d(),
                             "The best that Splitgame's library or a short search proves.", false,
                             true});
        }
        if (bounds->ceiling > silence)
            marks.push_back({"ceiling", ceiling, bounds->ceiling.get_d(),
                             "Proved: no protocol can pass this.", true});
    }
    gauge_->setMarks(marks);
    hasMarks_ = marks.size() > 1;
    row_->setWanted(gauge_, hasMarks_ && workspace().shows().landmarks);
}

}  // namespace splitgame::app
