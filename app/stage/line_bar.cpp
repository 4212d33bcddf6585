#include "stage/line_bar.h"

#include <QKeyEvent>

#include "hints/hints.h"
#include "notation/words.h"
#include "support/size.h"
#include "ui/theme.h"

namespace splitgame::app {

LineBar::LineBar(Workspace& workspace, Moves& moves)
    : Panel(workspace),
      moves_(moves),
      trail_(holding(row({}, 0))),
      score_(makeLabel(
          {}, "small",
          "The score if the players keep to this line, even where something else pays more, "
          "and about what it would be with the best known play from here on.")) {
    named(this, "line", "The line of play");
    setRole(this, "line");
    setFocusPolicy(Qt::StrongFocus);
    score_->setObjectName("lineScore");
    withLeastSize(trail_, 0, 27)->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    trail_->layout()->setSizeConstraint(QLayout::SetNoConstraint);
    trail_->installEventFilter(this);
    setLayout(padded(row({{trail_, 1}, score_}, 10), 10, 6));
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    refreshOn(&Workspace::selectionChanged);
    refreshOn(&Workspace::hintsChanged);
}

bool LineBar::eventFilter(QObject* /*watched*/, QEvent* event) {
    // Later, since the bar may be in the midst of laying out its turns.
    if (event->type() == QEvent::Resize)
        QMetaObject::invokeMethod(this, &LineBar::showTurns, Qt::QueuedConnection);
    return false;
}

void LineBar::resizeEvent(QResizeEvent* /*event*/) {
    showScore();
}

void LineBar::keyPressEvent(QKeyEvent* event) {
    const QPoint step = arrowStep(event->key());
    event->setAccepted(!step.isNull());
    if (step.x() != 0) moves_.walk(step.x());
    if (step.y() != 0) moves_.stepAside(-step.y());
}

void LineBar::refresh() {
    showScore();
    showTurns();
}

QString LineBar::wordsAt(int depth) const {
    const LineOfPlay& line = document().line();
    if (depth == 0)
        return line.root() == analysis().protocol().start
                   ? "Start"
                   : "From " + qs(positionText(line.root(), document().unit()));
    const Turn& turn = line.turns()[depth - 1];
    // What has yet to be said could go either way.
    return QString("%1. ").arg(depth) +
           qs(depth > line.depth() ? splitText(turn.split) : turnText(turn.split, turn.step.part));
}

void LineBar::showTurns() {
    if (!isVisible()) return;
    const LineOfPlay& line = document().line();
    const int last = sizeOf(line.turns());
    const QFontMetrics metrics(uiFont(px(13), QFont::DemiBold));
    const auto widthOf = [&](int depth) {
        return metrics.horizontalAdvance(wordsAt(depth)) + px(20);
    };
    const int room = std::min(trail_->width(), width()) - widthOf(0) - px(28);
    const auto endFrom = [&](int first) {
        int end = first;
        for (int used = 0; end <= last && (used += widthOf(end)) <= room;) ++end;
        return end;
    };
    first_ = std::clamp(first_, std::max(1, line.depth() - 20), std::max(1, line.depth()));
    while (first_ < line.depth() && endFrom(first_) <= std::min(line.depth() + 1, last)) ++first_;
    while (first_ > 1 && endFrom(first_ - 1) > last) --first_;
    const int end = std::max(endFrom(first_), line.depth() + 1);

    auto* layout = static_cast<QBoxLayout*>(trail_->layout());
    clearLayout(layout);
    for (int depth = 0; depth < end; depth = depth == 0 ? first_ : depth + 1) {
        if (depth == first_ && first_ > 1) layout->addWidget(makeLabel("…", "muted"));
        QToolButton* button =
            makeToolButton("turn", wordsAt(depth),
                           "Go to " + qs(positionText(line.positionAt(depth), document().unit())) +
                               ". The arrow keys walk the line.",
                           depth > line.depth() ? "ahead" : "turn");
        button->setAccessibleName(wordsAt(depth));
        setPlayer(button, depth == 0 ? none : line.turns()[depth - 1].speaker());
        button->setCheckable(true);
        button->setChecked(depth == line.depth());
        button->setFocusPolicy(Qt::NoFocus);
        connect(button, &QToolButton::clicked, this, [this, depth] {
            setFocus();
            moves_.walk(depth - document().line().depth());
            showTurns();
        });
        layout->addWidget(button);
    }
    if (end <= last) layout->addWidget(makeLabel("…", "muted"));
    layout->addStretch();
    QStringList spoken;
    for (int depth = std::max(0, line.depth() - 20); depth <= std::min(last, line.depth() + 1);
         ++depth)
        spoken += wordsAt(depth);
    setAccessibleDescription(spoken.join(' '));
}

void LineBar::showScore() {
    const LineOfPlay& line = document().line();
    const LineScore score = scoreOf(line, analysis());
    QString text = "this line earns " + (score.earns.get_den() < 10'000
                                             ? qs(score.earns.get_str())
                                             : "≥ " + qs(decimal(score.earns, 4, Rounding::Down)));
    // The turns come first where the bar is short.
    score_->setVisible(width() > px(520));
    if (width() > px(800) && workspace().hintsReady() && !line.position().isZero()) {
        const Advisor& advisor = Advisor::shared();
        const Turn* next = line.next();
        const double best = advisor.estimateRate(line.position()) -
                            (next == nullptr ? 0 : estimateLoss(advisor, next->split));
        const double gain = score.reach * (best - score.rateAtPlace);
        if (gain > 1e-4)
            text += QString(", and could reach ≈ %1").arg(score.earns.get_d() + gain, 0, 'f', 4);
    }
    score_->setText(text);
}

}  // namespace splitgame::app
