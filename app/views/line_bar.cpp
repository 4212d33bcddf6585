#include "views/line_bar.h"

#include <QKeyEvent>

#include "notation/words.h"
#include "support/size.h"
#include "widgets/theme.h"

namespace splitgame::app {

LineBar::LineBar(Workspace& workspace, Moves& moves)
    : View(workspace), moves_(moves), trail_(holding(row({}, 0))) {
    named(this, "line", "The line of play");
    setRole(this, "line");
    setFocusPolicy(Qt::StrongFocus);
    withLeastSize(trail_, 0, 27)->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    trail_->layout()->setSizeConstraint(QLayout::SetNoConstraint);
    trail_->installEventFilter(this);
    setLayout(padded(row({trail_}), 10, 6));
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    refreshOn(&Workspace::selectionChanged);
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
    if (step.x() != 0) moves_.walk(step.x());
    if (step.y() != 0) moves_.stepAside(-step.y());
}

void LineBar::refresh() {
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

}  // namespace splitgame::app
