#include "views/text_view.h"

#include <QFontDatabase>
#include <QScrollBar>
#include <QTextBlock>

#include "formats/writer.h"
#include "notation/card_text.h"
#include "notation/stance_words.h"
#include "study/workload.h"
#include "widgets/theme.h"

namespace splitgame::app {

TextView::TextView(Workspace& workspace)
    : View(workspace, Change::Protocol | Change::Typing | Change::Line | Change::Unit),
      editor_(named(new QPlainTextEdit, "protocolText", "The protocol as text")),
      played_(makeParagraph("textPlayed", {}, "strong")),
      status_(makeParagraph("textStatus", {}, "muted")),
      discard_(makeButton("discardText", "Discard my typing",
                          "Show the last protocol that could be read")) {
    editor_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    editor_->setLineWrapMode(QPlainTextEdit::NoWrap);
    editor_->setTabChangesFocus(true);
    editor_->installEventFilter(this);
    setLayout(padded(column({{editor_, 1}, played_, row({{status_, 1}, discard_})}, 4), 14, 8));
    connect(editor_, &QPlainTextEdit::textChanged, this,
            [this] { study().type(editor_->toPlainText()); });
    connect(editor_, &QPlainTextEdit::cursorPositionChanged, this, &TextView::selectAtCursor);
    connect(&Theme::instance(), &Theme::changed, this, [this] { invalidate(Change::Line); });
    onClick(discard_, [this] { study().discardTyping(); });
}

bool TextView::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride) return false;
    // Once the typing is in the protocol, Undo belongs to the study.
    const auto* key = static_cast<QKeyEvent*>(event);
    return (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)) &&
           !study().unfinishedText();
}

std::optional<Drawing> TextView::drawing() const {
    const QStringList lines = editor_->toPlainText().trimmed().split('\n');
    QList<QStringList> rows;
    for (const QString& line : lines.mid(0, mostRowsInADrawing)) rows += QStringList{line};
    return drawingOf("Text", rows, lines.size());
}

void TextView::refresh(Changes changes) {
    if (changes & (Change::Protocol | Change::Typing)) showText();
    markLines();
}

void TextView::showText() {
    const std::shared_ptr<const Typing>& typing = shown().typing;
    const bool isTooLong = !typing && sizeOf(shown().protocol->splits) > mostSplitsAsText;
    QString text, status;
    splitLines_.clear();
    if (typing) {
        text = typing->text;
        splitLines_ = typing->splitLines;
        status = typing->state == Typing::Refused ? typing->error : "The graph follows the text.";
        if (typing->isOvertaken)
            status +=
                "\nThis text is older than your last move. Once it can be read, it replaces that "
                "move.";
    } else {
        Protocol written = *shown().protocol;
        if (isTooLong)
            written.splits.erase(written.splits.begin() + mostSplitsAsText, written.splits.end());
        text = qs(writeProtocol(written, &splitLines_));
        status =
            isTooLong
                ? "The first " + qs(countText(mostSplitsAsText, "split")) +
                      " only. To edit so long a text, save it and use an editor; this "
                      "window notices the change."
                : "Edit freely: one split on each line, and # before a note. The graph follows.";
    }
    if (text != editor_->toPlainText()) {
        const QSignalBlocker blocker(editor_);
        const int scrolled = editor_->verticalScrollBar()->value();
        editor_->setPlainText(text);
        editor_->verticalScrollBar()->setValue(scrolled);
    }
    editor_->setReadOnly(isTooLong);
    // The last verdict stands until the next, so that nothing blinks with each key.
    if (typing && typing->state == Typing::Pending) return;
    status_->setText(status);
    setRole(status_, isRefused() ? "error" : "muted");
    discard_->setVisible(isRefused());
}

void TextView::markLines() {
    QList<QTextEdit::ExtraSelection> marks;
    const auto markLine = [&](int line, const QColor& color) {
        QTextEdit::ExtraSelection mark{
            QTextCursor(editor_->document()->findBlockByNumber(line - 1)), {}};
        mark.format.setBackground(mix(colors().panel, color, 0.14));
        mark.format.setProperty(QTextFormat::FullWidthSelection, true);
        marks += mark;
        return mark.cursor;
    };
    const SplitId id = shown().isStale ? none : shown().selectedSplit();
    // The file has each split once, so the line may meet it the other way round.
    const Turn* next = shown().line.next();
    played_->setHidden(isRefused());
    const QString how = next == nullptr
                            ? ""
                            : qs(mirrorText(next->split.whole(),
                                            analysis().graph().split(next->step.split).whole()));
    played_->setText("At " + qs(positionText(shown().selection(), shown().unit)) + ": " +
                     (next == nullptr
                          ? "the players stop."
                          : qs(choiceText(*shown().stances, next->split, next->step.split)) +
                                (how.isEmpty() ? ", by the marked line."
                                               : ", by the marked line, " + how + ".")));
    if (isRefused()) {
        QTextEdit::ExtraSelection squiggle{markLine(shown().typing->errorPlace.y(), colors().error),
                                           {}};
        squiggle.cursor.movePosition(
            QTextCursor::Right, QTextCursor::MoveAnchor,
            std::min(shown().typing->errorPlace.x() - 1, squiggle.cursor.block().length() - 2));
        squiggle.cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
        squiggle.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        squiggle.format.setUnderlineColor(colors().error);
        marks += squiggle;
    } else if (id != none && id < sizeOf(splitLines_)) {
        const QTextCursor line = markLine(splitLines_[id], colors().focus);
        if (!editor_->hasFocus()) editor_->setTextCursor(line);
    }
    editor_->setExtraSelections(marks);
}

void TextView::selectAtCursor() {
    if (!editor_->hasFocus() || study().unfinishedText()) return;
    const auto line = std::ranges::find(splitLines_, editor_->textCursor().blockNumber() + 1);
    if (line == splitLines_.end() || shown().isStale) return;
    const auto id = static_cast<SplitId>(line - splitLines_.begin());
    if (id == shown().selectedSplit()) return;
    const bool isHere = analysis().graph().move(id).from == shown().selectedNode();
    const std::optional<LineOfPlay> there =
        isHere ? shown().line : shown().lines().to(analysis().graph().split(id).whole());
    if (there) select(there->goingOnWith(analysis(), id));
}

}  // namespace splitgame::app
