#include "modes/inspecting/bounds_panel.h"

#include <fmt/format.h>

#include "base/text.h"
#include "ceiling/landmarks.h"
#include "ceiling/polynomial_check.h"
#include "formats/polynomial_reader.h"
#include "formats/read_error.h"
#include "lessons/lesson.h"
#include "modes/inspecting/figure_row.h"
#include "modes/inspecting/players_view.h"
#include "modes/inspecting/sizes_view.h"

namespace splitgame::app {

namespace {

QString standingOf(const Rational& rate, const RateBounds& bounds) {
    const double lead = Rational(rate - bounds.bestKnown.value).get_d();
    const QString distance = qs(smallNumberText(std::abs(lead)));
    if (lead < -RateBounds::rounding) return "≈ " + distance + " below the best known";
    if (!bounds.isFinal) return "as good as a quick search finds";
    return bounds.isBeatenBy(rate) ? "better than the best known by ≈ " + distance
                                   : "as good as the best known";
}

}  // namespace

BoundsPanel::BoundsPanel(Workspace& workspace)
    : View(workspace, Change::Line | Change::Bounds),

      pages_(new Segments(
          {{"boundsGap", "Known", "Where this protocol stands, the published bounds, and ours"},
           {"boundsPolynomial", "Polynomial", "Try a ceiling of your own"},
           {"boundsPlayers", "Players", "Both bounds by the number of players"},
           {"boundsSizes", "Size", "The best known score by splits and by rounds"}})),
      standing_(makeParagraph("standing", {}, "strong")),
      otherGame_(makeParagraph("otherGame",
                               "This protocol has another start. The list below is for two "
                               "players and even odds.",
                               "muted")),
      history_(column({}, 0)) {
    sheets_ = {holding(column({standing_, otherGame_, history_}, 10)), makePolynomialPage(),
               new PlayersView, new SizesView(workspace)};
    setLayout(column({pages_, sheets_[0], sheets_[1], sheets_[2], sheets_[3]}, 8));
    connect(pages_, &Segments::clicked, this, &BoundsPanel::turnTo);
    turnTo(0);
}

void BoundsPanel::turnTo(int page) {
    pages_->setChosen({page});
    for (int index = 0; index < std::ssize(sheets_); ++index)
        sheets_[index]->setVisible(index == page);
}

QWidget* BoundsPanel::makePolynomialPage() {
    polynomial_ = named(new Field(paperPolynomial), "polynomial", "A polynomial in a, b, c and d");
    check_ = makeButton("checkPolynomial", "Check", "Prove or refute it, in exact arithmetic",
                        "primary");
    verdict_ = makeParagraph("polynomialVerdict");
    verdict_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    connect(check_, &QPushButton::clicked, this, &BoundsPanel::check);
    connect(polynomial_, &Field::returnPressed, this, &BoundsPanel::check);
    connect(polynomial_, &Field::textEdited, this, &BoundsPanel::forgetCheck);
    return holding(
        column({makeParagraph("polynomialHelp",
                              "A ceiling is a function of the position (a, b, c, d) that no split "
                              "raises and that is at least what stopping pays. "
                              "Try a polynomial, read on positions of mass 1.",
                              "muted"),
                polynomial_, row({check_, {}}), verdict_},
               8));
}

void BoundsPanel::offerPolynomial(const QString& text) {
    turnTo(text.isEmpty() ? 0 : 1);
    if (text.isEmpty()) return;
    polynomial_->setText(text);
    forgetCheck();
}

void BoundsPanel::forgetCheck() {
    checking_.cancel();
    check_->setText("Check");
    verdict_->clear();
}

void BoundsPanel::refresh(Changes /*changes*/) {
    const RateBounds* ours = boundsOf(Position::uniform(2));
    if (ours != nullptr && history_->count() == 0) listHistory(*ours);
    const Position& start = analysis().protocol().start;
    otherGame_->setVisible(!start.sharesRayWith(Position::uniform(2)));
    const Rational own = analysis().successProbability().value;
    const RateBounds* bounds = boundsOf(start);
    if (bounds == nullptr || own >= bounds->ceiling) {
        standing_->setText(bounds == nullptr ? "Looking up the bounds…"
                                             : "No protocol does better than this one.");
        return;
    }
    standing_->setText(
        QString("This protocol is %1, and ≈ %2 below the ceiling, which none can pass.")
            .arg(standingOf(own, *bounds),
                 qs(smallNumberText(Rational(bounds->ceiling - own).get_d()))));
}

void BoundsPanel::listHistory(const RateBounds& ours) {
    for (const bool isUpper : {false, true}) {
        history_->addWidget(
            makeLabel(isUpper ? "No protocol passes" : "A protocol reaches", "strong"));
        const auto add = [this](const QString& when, const QString& figure, const QString& source) {
            history_->addWidget(makeFigureRow("pastBound", when, figure));
            history_->addLayout(
                padded(column({makeParagraph("pastSource", source, "small")}), 6, 0));
            history_->addSpacing(px(5));
        };
        for (const Landmark& bound : publishedBounds) {
            if (bound.isUpper != isUpper) continue;
            add(QString::number(bound.year),
                QString(bound.text).contains('/')
                    ? QString("%1 ≈ %2").arg(bound.text).arg(qs(fixedText(bound.value, 5)))
                    : qs(digitsText(bound.value, 10)),
                bound.source);
        }
        add("now",
            qs(isUpper ? decimal(ours.ceiling, 7, Rounding::Up)
                       : decimal(ours.bestKnown.value, 7, Rounding::Down)),
            isUpper ? "Splitgame's ceiling" : "Splitgame's library");
        history_->addSpacing(px(8));
    }
}

void BoundsPanel::check() {
    const auto report = [this](const QString& text, const char* role) {
        check_->setText(checking_.isRunning() ? "Cancel" : "Check");
        setRole(verdict_, role);
        verdict_->setText(text);
    };
    if (checking_.isRunning()) {
        forgetCheck();
        return;
    }
    checking_.start(
        [text = polynomial_->text().toStdString()](const Job::Context& job) {
            try {
                return checkPolynomial(readPolynomial(text), job.stop);
            } catch (const ReadError& error) {
                // The field has only one line.
                throw InputError(fmt::format("{} (column {})", error.cause(), error.column()));
            }
        },
        [this, report](const PolynomialVerdict& verdict) {
            report(qs(verdict.explanation),
                   verdict.outcome == PolynomialVerdict::Proved ? "good" : "strong");
            if (verdict.split)
                workspace().addResult(analyse({"The refuting split",
                                               verdict.explanation,
                                               verdict.split->whole(),
                                               {*verdict.split}}));
            if (verdict.anchor)
                workspace().addResult(
                    analyse({"The refuting anchor", verdict.explanation, *verdict.anchor, {}}));
            if (verdict.outcome == PolynomialVerdict::Undecided) return;
            workspace().lesson().report(verdict.outcome == PolynomialVerdict::Proved
                                            ? events::polynomialProved
                                            : events::polynomialRefuted);
        },
        [report](const QString& reason) { report(sentence(reason), "error"); });
    report("Checking…", "muted");
}

}  // namespace splitgame::app
