#include "modes/building/curve_panel.h"

#include "formats/reader.h"
#include "modes/building/formula_box.h"
#include "notation/formula_text.h"
#include "protocol/account.h"
#include "support/size.h"

namespace splitgame::app {

CurvePanel::CurvePanel(Workspace& workspace)
    : View(workspace, Change::Line | Change::Estimate | Change::Hints),
      players_(
          new Segments({{"curveAlice", "Alice",
                         "Move the point sideways: the chance of 1, if Alice holds the bit"},
                        {"curveBob", "Bob",
                         "Move the point up and down: the chance of 1, if Bob holds the bit"}})),
      startAxes_(new Segments(
          {{"curveBias", "Coin", "Move the start: the chance that the secret is 1"},
           {"curveHolder", "Holder", "Move the start: the chance that Alice holds the secret"}})),
      field_(named(new Field, "coordinate", "The coordinate x",
                   "Type a fraction or a decimal, and press Enter")),
      chart_(new Chart("curve", "The score along the coordinate")),
      words_(makeParagraph("curveWords", {}, "small")),
      best_(makeButton("goToBest", "Best", "Go to the best place along this coordinate")),
      figure_(makeButton("curveFigure", "Figure…", "Export this curve for a paper")),
      formula_(new FormulaBox(workspace.notices())) {
    field_->selectsOnClick = true;
    field_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    withLeastSize(chart_, 150, 170);
    sized(chart_, [this] { chart_->setMaximumHeight(px(380)); });
    setLayout(
        padded(column({row({players_, startAxes_, makeLabel("x =", "muted"), {field_, 1}, best_}),
                       {chart_, 1000},
                       row({{words_, 1}, figure_}),
                       formula_,
                       {}},
                      4),
               14, 6));
    for (Segments* axes : {players_, startAxes_}) {
        connect(axes, &Segments::clicked, this, [this](int axis) {
            axis_ = axis;
            traced_.reset();
            trace();
        });
    }
    connect(field_, &Field::returnPressed, this, &CurvePanel::takeTyped);
    connect(chart_, &Chart::clickedAt, this, [this](double x, double reach) {
        if (!traced_) return;
        const bool isOnTheBest =
            traced_->best && std::abs(traced_->best->at.get_d() - x) < 2 * reach;
        const Rational place = simplestNear(std::max(0.0, x), reach);
        if (isOnTheBest || (place > traced_->range.from && place < traced_->range.to))
            goTo(isOnTheBest ? traced_->best->at : place);
    });
    onClick(best_, [this] { goTo(traced_->best->at); });
    onClick(figure_, [&workspace] { workspace.navigation().go(Destination::CurveFigure); });
}

std::optional<Drawing> CurvePanel::drawing() const {
    if (!traced_) return std::nullopt;
    Plot plot = chart_->plot();
    // A paper has no "now", and the top of a curve needs no mark there.
    if (traced_->best) plot.series.removeAt(1);
    plot.series.back().name = "x = " + qs(shortText(value()));
    // On the screen its ends are cut off, to show its top.
    plot.yRange.reset();
    return drawingOf("Curve", plot, chart_->zoom().value_or(Axes::fitting(plot)));
}

CurvePanel::Traced CurvePanel::alongOdds(const StudyState& state, int player,
                                         const std::stop_token& stop) {
    const auto family =
        std::make_shared<const Family>(Family::ofWork(state.analysis, state.line, stop));
    if (!family->canMove(0) && !family->canMove(1))
        throw InputError(
            "this point lies on the start, and moves only with it. Select the start, or the end of "
            "a segment");
    if (!family->canMove(player)) player = 1 - player;
    const Coordinate coordinate = family->coordinateOf(player);
    const ScoreCurve curve = family->curveAlong(coordinate, stop);
    Traced traced{
        .plot = {.xTitle =
                     QString("x: the chance of 1, if %1 holds the bit").arg(qs(playerName(player))),
                 .series = {{"score"},
                            {"best",
                             Plot::Violet,
                             Plot::Dots,
                             {{curve.best.at.get_d(), curve.best.score}}}}},
        .range = family->rangeOf(coordinate),
        .family = family,
        .axis = player,
        .best = curve.best,
        .risesTowards = curve.risesTowards};
    std::vector<double> scores;
    for (const auto& [at, score] : curve.points) {
        traced.plot.series[0].points += QPointF(at.get_d(), score);
        scores.push_back(score);
    }
    // Near its ends a curve often falls so far that its top would look flat.
    std::ranges::sort(scores);
    const double top = curve.best.score, usualDrop = top - scores[scores.size() / 2],
                 now = family->analysis().approximateRate(Graph::start),
                 low = std::min(
                     now, std::max(scores.front(), usualDrop > 1e-9 ? top - 3 * usualDrop : 0)),
                 margin = std::max(1e-6, (top - low) / 10);
    traced.plot.yRange = {low - margin, top + margin};
    if (const Baseline baseline(state.analysis->protocol().start); baseline.isTwoBit())
        traced.plot.levels = {{"1/3", baseline.rate().get_d()}};
    return traced;
}

CurvePanel::Traced CurvePanel::alongTheStart(const StudyState& state, int axis,
                                             const std::stop_token& stop) {
    const auto along = static_cast<StartAxis>(axis);
    Traced traced{.plot = {.xTitle = "x: the " + qs(axisText(along)),
                           .series = {{"score"},
                                      {"ceiling", Plot::Violet},
                                      {state.roundLimit
                                           ? "best in " + qs(countText(*state.roundLimit, "round"))
                                           : "best known",
                                       Plot::Faint}}},
                  .axis = axis};
    for (const StartPoint& point :
         curveOfTheStart(*state.analysis, along, stop, state.roundLimit)) {
        for (int series = 0; const double height : {point.score, point.ceiling, point.bestKnown}) {
            traced.plot.series[series++].points += QPointF(point.at.get_d(), height);
        }
    }
    return traced;
}

Rational CurvePanel::value() const {
    return isAtTheStart() ? coordinateOf(analysis().protocol().start, static_cast<StartAxis>(axis_))
                          : oddsOf(shown().selection(), axis_);
}

/// A drag chooses the odds that it moves. A new selection chooses those that its message moved,
/// unless they have reached the edge.
void CurvePanel::chooseAxis(Changes changes) {
    const LineOfPlay& line = shown().line;
    const LineOfPlay before = std::exchange(before_, line);
    const bool isSamePoint = !(changes & Change::Tab) && before.depth() == line.depth() &&
                             ((changes & Change::Analysis) || before.position() == line.position());
    const int old = axis_;
    const auto hasMoved = [&](int player) {
        return oddsOf(before.position(), player) != oddsOf(line.position(), player);
    };
    if (!isSamePoint) {
        axis_ = isAtTheStart() ? 0 : std::clamp(line.played().back().speaker(), 0, 1);
        if (!isAtTheStart() && value().get_den() == 1) axis_ = 1 - axis_;
    } else if (!isAtTheStart() && hasMoved(0) != hasMoved(1)) {
        axis_ = hasMoved(0) ? 0 : 1;
    }
    if (!isSamePoint || axis_ != old) traced_.reset();
}

void CurvePanel::refresh(Changes changes) {
    chooseAxis(changes);
    // While a large protocol is dragged, its proofs need the processors.
    if (!shown().estimate) trace();
    best_->setEnabled(best_->isEnabled() && traced_.has_value());
}

void CurvePanel::trace() {
    isCurrent_ = false;
    formula_->outdate();
    if (!traced_) chart_->setPlot({.placeholder = "Tracing the curve…"});
    display();
    job().start(
        [state = StudyState{.analysis = shown().analysis,
                            .line = shown().line,
                            .roundLimit = shown().roundLimit},
         axis = axis_](const Job::Context& job) {
            return state.line.depth() == 0 ? alongTheStart(state, axis, job.stop)
                                           : alongOdds(state, axis, job.stop);
        },
        [this](Traced traced) {
            axis_ = traced.axis;
            traced_ = std::move(traced);
            isCurrent_ = true;
            if (traced_->family) formula_->showFor(traced_->family, axis_);
            display();
        },
        [this](const QString& reason) {
            traced_.reset();
            chart_->setPlot({.placeholder = sentence(reason)});
            display();
        });
}

void CurvePanel::display() {
    const Family* family = traced_ ? traced_->family.get() : nullptr;
    players_->setHidden(isAtTheStart() || analysis().protocol().start.players() > 2);
    startAxes_->setVisible(isAtTheStart());
    for (Segments* axes : {players_, startAxes_}) axes->setChosen({axis_});
    for (const int player : {0, 1})
        players_->setAvailable(player, family == nullptr || family->canMove(player));
    field_->setEnabled(traced_.has_value());
    field_->display(qs(shortText(value(), 24)));
    setRole(field_, "");
    best_->setVisible(!isAtTheStart());
    best_->setEnabled(family != nullptr && traced_->best->at != value());
    figure_->setVisible(traced_.has_value());
    formula_->setVisible(family != nullptr);
    setRole(words_, "small");
    words_->clear();
    if (!traced_) return;

    Plot plot = traced_->plot;
    plot.yTitle = "Success probability";
    const Analysis& own = isCurrent_ && family != nullptr ? family->analysis() : analysis();
    plot.series +=
        {"now", Plot::Gold, Plot::Dots, {{value().get_d(), own.approximateRate(Graph::start)}}};
    chart_->setPlot(std::move(plot));
    if (family == nullptr) {
        words_->setText(
            "A click moves the start, and the protocol follows. This curve has no formula, and its "
            "best known is an estimate.");
        return;
    }
    const QString top = traced_->risesTowards ? QString("It rises all the way towards x = %1.")
                                                    .arg(qs(shortText(*traced_->risesTowards, 13)))
                                              : QString("Best near x = %1, with %2.")
                                                    .arg(qs(shortText(traced_->best->at, 13)),
                                                         qs(estimateText(traced_->best->score, 7)));
    words_->setText(top + " A click on the curve sets x." +
                    (family->leavesOutVariations() ? " The other variations are left out." : ""));
}

void CurvePanel::goTo(const Rational& place) {
    isAtTheStart() ? moves().moveStart(static_cast<StartAxis>(axis_), place)
                   : moves().moveOdds(axis_, place);
}

void CurvePanel::takeTyped() {
    if (!traced_) return;
    const auto& [from, to] = traced_->range;
    QString problem;
    try {
        const Rational typed = readNumber(field_->text().toStdString());
        // Only an ending may lie on the edge, which the move itself knows.
        const bool isOnTheEdge =
            !isAtTheStart() && typed.get_den() == 1 && (typed == from || typed == to);
        if ((typed > from && typed < to) || isOnTheEdge) {
            // That ends the typing, so Undo is the protocol's again.
            field_->setText(field_->text());
            field_->selectAll();
            goTo(typed);
            return;
        }
        problem = QString("Here x must lie between %1 and %2.")
                      .arg(qs(shortText(from)), qs(shortText(to)));
    } catch (const ReadError& error) {
        problem = sentence(qs(error.cause()));
    }
    setRole(field_, "wrong");
    setRole(words_, "smallError");
    words_->setText(problem);
}

}  // namespace splitgame::app
