#include "views/line_bar.h"

#include <QKeyEvent>

#include "support/size.h"
#include "widgets/theme.h"

namespace splitgame::app {

namespace {

QString countersAfter(const LineOfPlay& line, int depth) {
    return depth < sizeOf(line.turns()) ? qs(countersText(line.turns()[depth].split)) : QString();
}

}  // namespace

LineBar::LineBar(Workspace& workspace)
    : View(workspace, Change::Line | Change::Unit),
      trail_(holding(row({}, 0))),
      before_(makeToolButton("earlierTurns", "…", "Go to the step before these", "ahead")),
      after_(makeToolButton("laterTurns", "…", "Go to the step after these", "ahead")) {
    for (QToolButton* more : {before_, after_}) {
        more->setFocusPolicy(Qt::NoFocus);
        onClick(more, [this, more] {
            setFocus();
            select(shown().line.atDepth(steps_[more == before_ ? first_ - 1 : end_].first));
        });
    }
    auto* turns = static_cast<QBoxLayout*>(trail_->layout());
    turns->addWidget(before_);
    turns->addWidget(after_);
    turns->addStretch();
    named(this, "line", "The line of play");
    setRole(this, "line");
    setFocusPolicy(Qt::StrongFocus);
    withLeastSize(trail_, 0, 27)->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    trail_->layout()->setSizeConstraint(QLayout::SetNoConstraint);
    trail_->installEventFilter(this);
    setLayout(padded(row({trail_}), 10, 6));
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

bool LineBar::eventFilter(QObject* /*watched*/, QEvent* event) {
    // Later, since the bar may be in the midst of laying out its turns.
    if (event->type() == QEvent::Resize)
        QMetaObject::invokeMethod(this, &LineBar::showTurns, Qt::QueuedConnection);
    return false;
}

void LineBar::keyPressEvent(QKeyEvent* event) {
    const QPoint step = arrowStep(event->key());
    event->setAccepted(!step.isNull());
    if (step.x() != 0) moves().walk(step.x());
    if (step.y() != 0) moves().stepAside(-step.y());
}

void LineBar::refresh(Changes /*changes*/) {
    steps_ = foldedTurns(*shown().stances, shown().line);
    steps_.insert(steps_.begin(), FoldedTurn());
    showTurns();
}

QString LineBar::wordsFor(const FoldedTurn& step) const {
    const LineOfPlay& line = shown().line;
    const Stances& stances = *shown().stances;
    const int depth = step.first;
    if (depth == 0)
        return line.root() == analysis().protocol().start
                   ? "Start"
                   : "From " + qs(positionText(line.root(), shown().unit));
    const Turn& turn = line.turns()[depth - 1];
    // What has yet to be said could go either way. Further on, names tell how this line goes.
    const bool isOpen =
        depth > line.depth() && ((depth == line.depth() + 1 && step.smallSteps() == 0) ||
                                 stances.nameOf(turn.step) == MessageKind::Other);
    QString words =
        QString("%1. ").arg(depth) +
        qs(isOpen ? choiceText(stances, turn.split, turn.step.split) : moveText(stances, turn));
    if (step.smallSteps() > 0 && stances.nameOf(turn.step) == MessageKind::Other) {
        // A message without a name does not say where the climb leads.
        const Turn& next = line.turns()[depth];
        if (const auto stance = stances.at(next.step.split, next.speaker(),
                                           PairEntries(next.split.whole()).entries))
            words += qs(", then " + stanceText(*stance));
    }
    if (step.smallSteps() > 0) words += QString(" ↗%1").arg(step.smallSteps());
    if (const QString counters = countersAfter(line, step.last); !isOpen && !counters.isEmpty())
        words += " · " + counters;
    return words;
}

/// The buttons stay, and only their words change: making one under a style sheet is slow.
void LineBar::addButton() {
    QToolButton* button = makeToolButton("turn", {}, {});
    button->setCheckable(true);
    button->setFocusPolicy(Qt::NoFocus);
    const int index = sizeOf(buttons_);
    onClick(button, [this, index] {
        setFocus();
        select(shown().line.atDepth(stepOf(index).first));
        invalidate(Change::Line);
    });
    static_cast<QBoxLayout*>(trail_->layout())->insertWidget(index == 0 ? 0 : index + 1, button);
    buttons_ += button;
}

void LineBar::showTurn(QToolButton& button, const FoldedTurn& step) const {
    const LineOfPlay& line = shown().line;
    const int depth = step.first;
    QString tip = qs(positionText(line.positionAt(depth), shown().unit)) +
                  "\nClick to go there. The arrow keys walk the line.";
    if (step.smallSteps() > 0)
        tip += qs("\n↗ stands for " + countText(step.smallSteps(), "small step") + " after it.\n" +
                  smallStepsText(*shown().stances, line, step) + ".");
    if (depth > 0 && !countersAfter(line, step.last).isEmpty())
        tip +=
            "\nA and B are Alice's and Bob's counters. A backer's is a rung.\nOne who waits keeps "
            "the count, and stands near ½.";
    button.setText(wordsFor(step));
    button.setAccessibleName(button.text());
    button.setToolTip(plainTip(tip));
    setRole(&button, depth > line.depth() ? "ahead" : "turn");
    setPlayer(&button, depth == 0 ? none : line.turns()[depth - 1].speaker());
    button.setChecked(depth == line.depth());
    // A button that appears under a pressed mouse is never told that the mouse has left.
    if (button.underMouse() && !button.rect().contains(button.mapFromGlobal(QCursor::pos())))
        button.setAttribute(Qt::WA_UnderMouse, false);
}

void LineBar::showTurns() {
    if (!isVisible()) return;
    const int last = sizeOf(steps_) - 1,
              place = static_cast<int>(
                  std::ranges::find(steps_, shown().line.depth(), &FoldedTurn::first) -
                  steps_.begin());
    const QFontMetrics metrics(uiFont(px(13), QFont::DemiBold));
    const auto widthOf = [&](int step) {
        return metrics.horizontalAdvance(wordsFor(steps_[step])) + px(20);
    };
    const int room = std::min(trail_->width(), width()) - widthOf(0) - px(56);
    const auto endFrom = [&](int first) {
        int end = first;
        for (int used = 0; end <= last && (used += widthOf(end)) <= room;) ++end;
        return end;
    };
    first_ = std::clamp(first_, std::max(1, place - 20), std::max(1, place));
    while (first_ < place && endFrom(first_) <= std::min(place + 1, last)) ++first_;
    while (first_ > 1 && endFrom(first_ - 1) > last) --first_;
    end_ = std::max(endFrom(first_), place + 1);

    before_->setVisible(first_ > 1);
    after_->setVisible(end_ <= last);
    const int count = std::max(1, 1 + end_ - first_);
    while (buttons_.size() < count) addButton();
    for (int index = 0; index < buttons_.size(); ++index) {
        QToolButton* button = buttons_[index];
        if (index < count) showTurn(*button, stepOf(index));
        button->setVisible(index < count);
    }

    QStringList spoken;
    for (int step = std::max(0, place - 20); step <= std::min(last, place + 1); ++step)
        spoken += wordsFor(steps_[step]);
    setAccessibleDescription(spoken.join(' '));
}

}  // namespace splitgame::app
