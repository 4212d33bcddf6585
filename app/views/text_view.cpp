#include "views/text_view.h"

#include <QFontDatabase>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTextBlock>

#include "formats/reader.h"
#include "formats/writer.h"
#include "notation/card_text.h"
#include "notation/words.h"
#include "support/size.h"
#include "widgets/theme.h"

namespace splitgame::app {
namespace {

/// The text is read again after every pause in typing, which must not be felt.
constexpr int mostEditableSplits = 3000;

}  // namespace

TextView::TextView(Workspace& workspace)
    : View(workspace),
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
    pause_.setSingleShot(true);
    pause_.setInterval(350);
    connect(editor_, &QPlainTextEdit::textChanged, this, [this] {
        if (isUpdating_) return;
        document().setUnfinishedText(editor_->toPlainText());
        pause_.start();
    });
    connect(&pause_, &QTimer::timeout, this, &TextView::takeText);
    connect(&workspace, &Workspace::typingWanted, this, [this] {
        if (pause_.isActive()) takeText();
    });
    connect(editor_, &QPlainTextEdit::cursorPositionChanged, this, &TextView::selectAtCursor);
    connect(&workspace, &Workspace::selectionChanged, this, [this] {
        if (isVisible()) markLines();
    });
    connect(&Theme::instance(), &Theme::changed, this, &TextView::markLines);
    connect(discard_, &QPushButton::clicked, this, [this] {
        document().setUnfinishedText({});
        typed_.reset();
        refresh();
    });
    connect(&workspace, &Workspace::currentChanged, this, [this] { typed_.reset(); });
}

void TextView::showEvent(QShowEvent* event) {
    View::showEvent(event);
    markLines();
}

bool TextView::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride) return false;
    // Once the typing is in the protocol, Undo belongs to the document.
    const auto* key = static_cast<QKeyEvent*>(event);
    return (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)) &&
           !document().unfinishedText();
}

void TextView::refresh() {
    if (isUpdating_) return;
    // The analysis of a long text comes later, when the user may be typing again.
    if (typed_ == document().protocol()) {
        markLines();
        return;
    }
    typed_.reset();
    {
        const QScopedValueRollback updating(isUpdating_, true);
        Protocol shown = document().protocol();
        const bool isTooLong = sizeOf(shown.splits) > mostEditableSplits;
        if (isTooLong)
            shown.splits.erase(shown.splits.begin() + mostEditableSplits, shown.splits.end());
        splitLines_.clear();
        const QString text =
            document().unfinishedText().value_or(qs(writeProtocol(shown, &splitLines_)));
        const int scrolled = editor_->verticalScrollBar()->value();
        if (text != editor_->toPlainText()) editor_->setPlainText(text);
        editor_->verticalScrollBar()->setValue(scrolled);
        editor_->setReadOnly(isTooLong);
        error_.reset();
        discard_->hide();
        setRole(status_, "muted");
        status_->setText(
            isTooLong
                ? "The first " + qs(countText(mostEditableSplits, "split")) +
                      " only. To edit so long a text, save it and use an editor; this window "
                      "notices the change."
                : "Edit freely: one split on each line, and # before a note. The graph follows.");
    }
    if (document().unfinishedText()) takeText();
    markLines();
}

void TextView::takeText() {
    pause_.stop();
    const QScopedValueRollback updating(isUpdating_, true);
    try {
        std::vector<int> lines;
        const Protocol typed = readProtocol(editor_->toPlainText().toStdString(), {}, &lines);
        document().setUnfinishedText({});
        splitLines_ = std::move(lines);
        error_.reset();
        typed_ = typed;
        document().edit("Edit Text", typed);
        status_->setText("The graph follows the text.");
    } catch (const InputError& error) {
        const auto* placed = dynamic_cast<const ReadError*>(&error);
        error_ = placed != nullptr ? QPoint(placed->column(), placed->line()) : QPoint(1, 1);
        status_->setText(error.what());
    }
    setRole(status_, error_ ? "error" : "muted");
    discard_->setVisible(error_.has_value());
    markLines();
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
    const SplitId id = document().isStale() ? none : document().selectedSplit();
    // The file has each split once, so the line may meet it the other way round.
    const Turn* next = document().line().next();
    const QString how = next == nullptr
                            ? ""
                            : qs(mirrorText(next->split.whole(),
                                            analysis().graph().split(next->step.split).whole()));
    played_->setText("At " + qs(positionText(document().selection(), document().unit())) + ": " +
                     (next == nullptr
                          ? "the players stop."
                          : qs(splitText(next->split)) +
                                (how.isEmpty() ? ", by the marked line."
                                               : ", by the marked line, " + how + ".")));
    if (error_) {
        QTextEdit::ExtraSelection squiggle{markLine(error_->y(), colors().error), {}};
        squiggle.cursor.movePosition(
            QTextCursor::Right, QTextCursor::MoveAnchor,
            std::min(error_->x() - 1, squiggle.cursor.block().length() - 2));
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
    if (isUpdating_ || isOutdated() || !editor_->hasFocus() || document().unfinishedText()) return;
    const auto line = std::ranges::find(splitLines_, editor_->textCursor().blockNumber() + 1);
    if (line == splitLines_.end() || document().isStale()) return;
    const auto id = static_cast<SplitId>(line - splitLines_.begin());
    if (id == document().selectedSplit()) return;
    const bool isHere = analysis().graph().move(id).from == document().selectedNode();
    const std::optional<LineOfPlay> there =
        isHere ? document().line() : document().lines().to(analysis().graph().split(id).whole());
    if (there) document().select(there->goingOnWith(analysis(), id));
}

}  // namespace splitgame::app
