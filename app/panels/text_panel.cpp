#include "panels/text_panel.h"

#include <QFontDatabase>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTextBlock>

#include "formats/reader.h"
#include "formats/writer.h"
#include "layout/card_text.h"
#include "protocol/editing.h"
#include "support/size.h"
#include "ui/theme.h"

namespace splitgame::app {
namespace {

/// The text is read again after every pause in typing, which must not be felt.
constexpr int mostEditableSplits = 3000;

}  // namespace

TextPanel::TextPanel(Workspace& workspace)
    : Panel(workspace),
      editor_(named(new QPlainTextEdit, "protocolText", "The protocol as text")),
      status_(makeParagraph("textStatus", {}, "muted")),
      discard_(makeButton("discardText", "Discard my typing",
                          "Show the last protocol that could be read")) {
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setPixelSize(13);
    editor_->setFont(font);
    editor_->setLineWrapMode(QPlainTextEdit::NoWrap);
    editor_->setTabChangesFocus(true);
    editor_->installEventFilter(this);
    setLayout(padded(column({{editor_, 1}, row({{status_, 1}, discard_})}, 4), 14, 8));
    pause_.setSingleShot(true);
    pause_.setInterval(350);
    connect(editor_, &QPlainTextEdit::textChanged, this, [this] {
        if (isUpdating_) return;
        document().setUnfinishedText(editor_->toPlainText());
        pause_.start();
    });
    connect(&pause_, &QTimer::timeout, this, &TextPanel::takeText);
    connect(&workspace, &Workspace::aboutToSave, this, [this] {
        if (pause_.isActive()) takeText();
    });
    connect(editor_, &QPlainTextEdit::cursorPositionChanged, this, &TextPanel::selectAtCursor);
    connect(&workspace, &Workspace::selectionChanged, this, [this] {
        if (isVisible()) markLines();
    });
    connect(&Theme::instance(), &Theme::changed, this, &TextPanel::markLines);
    connect(discard_, &QPushButton::clicked, this, [this] {
        document().setUnfinishedText({});
        refresh();
    });
}

bool TextPanel::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride) return false;
    // Once the typing is in the protocol, Undo belongs to the document.
    const auto* key = static_cast<QKeyEvent*>(event);
    return (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)) &&
           !document().unfinishedText();
}

void TextPanel::refresh() {
    if (isUpdating_) return;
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

void TextPanel::takeText() {
    pause_.stop();
    const QScopedValueRollback updating(isUpdating_, true);
    try {
        std::vector<int> lines;
        const Protocol typed = readProtocol(editor_->toPlainText().toStdString(), {}, &lines);
        document().setUnfinishedText({});
        splitLines_ = std::move(lines);
        error_.reset();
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

void TextPanel::markLines() {
    QList<QTextEdit::ExtraSelection> marks;
    const auto markLine = [&](int line, const QColor& color) {
        QTextEdit::ExtraSelection mark{
            QTextCursor(editor_->document()->findBlockByNumber(line - 1)), {}};
        mark.format.setBackground(mix(colors().panel, color, 0.14));
        mark.format.setProperty(QTextFormat::FullWidthSelection, true);
        marks += mark;
        return mark.cursor;
    };
    const NodeId node = document().selectedNode();
    const SplitId id = node == none || document().isStale() ? none : leadingSplit(analysis(), node);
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

void TextPanel::selectAtCursor() {
    if (isUpdating_ || !editor_->hasFocus() || document().unfinishedText()) return;
    const auto line = std::ranges::find(splitLines_, editor_->textCursor().blockNumber() + 1);
    if (line != splitLines_.end())
        document().select(document().protocol().splits.at(line - splitLines_.begin()).whole());
}

}  // namespace splitgame::app
