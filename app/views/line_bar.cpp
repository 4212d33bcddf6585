#include "views/line_bar.h"

#include <QKeyEvent>

#include "notation/words.h"
#include "support/size.h"
#include "widgets/theme.h"

namespace splitgame::app {

LineBar::LineBar(Workspace& workspace)
    : View(workspace, Change::Line | Change::Unit),
      trail_(holding(row({}, 0))),
      before_(makeLabel("…", "muted")),
      after_(makeLabel("…", "muted")) {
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
    showTurns();
}

QString LineBar::wordsAt(int depth) const {
    const LineOfPlay& line = shown().line;
    if (depth == 0)
        return line.root() == analysis().protocol().start
                   ? "Start"
                   : "From " + qs(positionText(line.root(), shown().unit));
    const Turn& turn = line.turns()[depth - 1];
    // What has yet to be said could go either way.
    return QString("%1. ").arg(depth) +
           qs(depth > line.depth() ? splitText(turn.split) : turnText(turn.split, turn.step.part));
}

/// The buttons stay, and only their words change: making one under a style sheet is slow.
void LineBar::addButton() {
    QToolButton* button = makeToolButton("turn", {}, {});
    button->setCheckable(true);
    button->setFocusPolicy(Qt::NoFocus);
    const int index = sizeOf(buttons_);
    onClick(button, [this, index] {
        setFocus();
        select(shown().line.atDepth(depthOf(index)));
        invalidate(Change::Line);
    });
    static_cast<QBoxLayout*>(trail_->layout())->insertWidget(index == 0 ? 0 : index + 1, button);
    buttons_ += button;
}

void LineBar::showTurn(QToolButton& button, int depth) const {
    const LineOfPlay& line = shown().line;
    button.setText(wordsAt(depth));
    button.setAccessibleName(button.text());
    button.setToolTip(plainTip("Go to " + qs(positionText(line.positionAt(depth), shown().unit)) +
                               ". The arrow keys walk the line."));
    setRole(&button, depth > line.depth() ? "ahead" : "turn");
    setPlayer(&button, depth == 0 ? none : line.turns()[depth - 1].speaker());
    button.setChecked(depth == line.depth());
    // A button that appears under a pressed mouse is never told that the mouse has left.
    if (button.underMouse() && !button.rect().contains(button.mapFromGlobal(QCursor::pos())))
        button.setAttribute(Qt::WA_UnderMouse, false);
}

void LineBar::showTurns() {
    if (!isVisible()) return;
    const LineOfPlay& line = shown().line;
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

    before_->setVisible(first_ > 1);
    after_->setVisible(end <= last);
    const int count = std::max(1, 1 + end - first_);
    while (buttons_.size() < count) addButton();
    for (int index = 0; index < buttons_.size(); ++index) {
        QToolButton* button = buttons_[index];
        if (index < count) showTurn(*button, depthOf(index));
        button->setVisible(index < count);
    }

    QStringList spoken;
    for (int depth = std::max(0, line.depth() - 20); depth <= std::min(last, line.depth() + 1);
         ++depth)
        spoken += wordsAt(depth);
    setAccessibleDescription(spoken.join(' '));
}

}  // namespace splitgame::app
